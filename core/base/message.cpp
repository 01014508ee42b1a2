#include "core/base/message.hpp"

#include <algorithm>
#include <array>
#include <cstdio>

namespace creditcycle {

std::string format_number(double value, int digits) {
  std::array<char, 40> text{};
  std::snprintf(text.data(), text.size(), "%.*g", digits, value);
  return text.data();
}

std::string format_percent(double fraction) { return format_number(100 * fraction, fraction < 10 ? 3 : 6) + "%"; }

std::string count_of(double count, std::string_view noun) {
  return cat(format_number(count, 10), " ", noun, count == 1 ? "" : "s");
}

std::string in_quotes(std::string_view text) {
  std::size_t length = std::min<std::size_t>(text.size(), 70);
  while (length > 0 && length < text.size() && (text[length] & 0xC0) == 0x80) --length;  // keep characters whole
  std::string shown(text.substr(0, length));
  std::replace_if(
      shown.begin(), shown.end(), [](char c) { return c == '\n' || c == '\r'; }, ' ');
  return cat("\"", shown, length < text.size() ? "…\"" : "\"");
}

std::string list_of(const std::vector<std::string>& items, std::size_t most) {
  std::string text;
  const std::size_t shown = std::min(items.size(), most);
  for (std::size_t k = 0; k < shown; ++k) {
    if (k > 0) text += k + 1 == items.size() ? " and " : ", ";
    text += items[k];
  }
  return shown < items.size() ? cat(text, " and ", items.size() - shown, " more") : text;
}

std::string place(std::string_view file, int row, std::string_view column) {
  return cat(file, ", row ", row, column.empty() ? "" : ", column " + in_quotes(column));
}

}  // namespace creditcycle
