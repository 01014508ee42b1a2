#pragma once

// The wording of errors and notes.

#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "core/base/error.hpp"
#include "core/base/note.hpp"

namespace creditcycle {

/// `value` to so many significant digits.
std::string format_number(double value, int digits = 6);
/// A fraction as a percentage, to three significant digits.
std::string format_percent(double fraction);
/// "1 period" or "3 periods".
std::string count_of(double count, std::string_view noun);
/// A user's text in quotation marks, shortened if it is long.
std::string in_quotes(std::string_view text);
/// "A, B and C", with "and 5 more" past `most` items.
std::string list_of(const std::vector<std::string>& items, std::size_t most = 8);
/// `ratings.csv, row 14, column "BB"`.
std::string place(std::string_view file, int row, std::string_view column = {});

namespace detail {
template <class Part>
void append_part(std::string& text, const Part& part) {
  if constexpr (std::is_floating_point_v<Part>) {
    text += format_number(part);
  } else if constexpr (std::is_integral_v<Part>) {
    text += std::to_string(part);
  } else {
    text += part;
  }
}
}  // namespace detail

/// Joins text and numbers.
template <class... Parts>
[[gnu::noinline]] std::string cat(const Parts&... parts) {
  std::string text;
  (detail::append_part(text, parts), ...);
  return text;
}

}  // namespace creditcycle
