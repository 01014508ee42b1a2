#pragma once

#include <algorithm>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace creditcycle {

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
bool all_digits(std::string_view text);

/// Without spaces at either end, no-break and zero-width ones included.
std::string_view trim(std::string_view text);
std::string lower(std::string_view text);
std::string upper(std::string_view text);
/// Typographic dashes, apostrophes and spaces made ASCII, and runs of spaces made one.
std::string plain(std::string_view text);
/// The form in which two spellings of a name are compared: plain, trimmed and lower case.
std::string fold(std::string_view text);
/// Lower-case words: "ratingActionDate" and "RATING_ACTION_DATE" both give rating, action, date.
std::vector<std::string> words(std::string_view text);
/// The words run together: "Paid Off" gives "paidoff".
std::string squash(std::string_view text);

bool strip_prefix(std::string_view& text, std::string_view prefix);
bool strip_suffix(std::string_view& text, std::string_view suffix);

inline bool is_one_of(std::string_view text, std::initializer_list<std::string_view> options) {
  return std::find(options.begin(), options.end(), text) != options.end();
}
bool has_word(std::string_view text, std::initializer_list<std::string_view> options);

/// Position of `item`, or -1.
template <class Items, class Item>
int position_of(const Items& items, const Item& item) {
  const auto found = std::find(items.begin(), items.end(), item);
  return found == items.end() ? -1 : static_cast<int>(found - items.begin());
}

template <class Items, class Item>
void add_once(Items& items, const Item& item) {
  if (position_of(items, item) < 0) items.push_back(item);
}

/// Position of `name`, spelt exactly or else as `fold` has it; or -1.
int find_name(const std::vector<std::string>& names, std::string_view name);

}  // namespace creditcycle
