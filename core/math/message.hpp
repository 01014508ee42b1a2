#pragma once

#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

namespace creditcycle {

/// Input that cannot be used. The message names the place and the remedy. Where a setting settles the matter,
/// `option` names it and `choices` lists likely values: the page asks, and the command line names its flag.
class InputError : public std::runtime_error {
 public:
  explicit InputError(const std::string& message, std::string setting = {}, std::vector<std::string> values = {})
      : std::runtime_error(message), option(std::move(setting)), choices(std::move(values)) {}

  std::string option;
  std::vector<std::string> choices;
};

/// A guess or an adjustment that the user must be able to see.
struct Note {
  std::string topic;  ///< "transitions", "macro", "scenario", "backtest", "simulation" or a model's name
  std::string text;
  bool warning = false;
};
using Notes = std::vector<Note>;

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
