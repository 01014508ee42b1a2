#include "core/data/date.hpp"

#include <array>
#include <span>

#include "core/base/message.hpp"
#include "core/base/text.hpp"

namespace creditcycle {
namespace {

constexpr std::size_t kLongestDate = 60;
constexpr int kExcelDayOf1970 = 25569;

/// A run of digits or of letters.
struct Token {
  char kind;  ///< 'n' number, 'm' month's name, 'q' quarter sign, 's' month sign (2008M09), 'x' anything else
  int value;
  std::size_t digits;
  char before;  ///< the character in front of it
};

int month_number(std::string_view word) {
  // English first, then the German, French, Spanish and Italian names that do not begin the same way.
  static constexpr std::array<std::string_view, 12> kNames{" january januar janvier enero gennaio",
                                                           " february februar février febrero",
                                                           " march märz mrz mars marzo",
                                                           " april avril abril",
                                                           " may mai mayo maggio",
                                                           " june juni juin junio giugno",
                                                           " july juli juillet julio luglio",
                                                           " august août agosto",
                                                           " september septembre settembre",
                                                           " october oktober octobre ottobre",
                                                           " november novembre",
                                                           " december dezember décembre diciembre"};
  if (word.size() < 3 || word == "jui") return 0;
  const std::string start = " " + std::string(word);
  for (int month = 0; month < 12; ++month) {
    if (kNames[month].find(start) != std::string_view::npos) return month + 1;
  }
  return 0;
}

bool is_filler(std::string_view word) {
  return is_one_of(word, {"st",     "nd",      "rd",        "th",       "of",     "fy",       "cy",    "y",    "year",
                          "mon",    "tue",     "wed",       "thu",      "fri",    "sat",      "sun",   "tues", "thurs",
                          "monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"});
}

/// `text` is folded.
std::vector<Token> tokenise(std::string_view text) {
  std::vector<Token> tokens;
  const auto in_word = [](char c) { return is_letter(c) || (c & 0x80) != 0; };
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t start = at;
    const char before = at > 0 ? text[at - 1] : ' ';
    if (is_digit(text[at])) {
      int value = 0;
      for (; at < text.size() && is_digit(text[at]); ++at) value = at - start < 9 ? value * 10 + (text[at] - '0') : 0;
      tokens.push_back({'n', value, at - start, before});
    } else if (in_word(text[at])) {
      while (at < text.size() && in_word(text[at])) ++at;
      const std::string_view word = text.substr(start, at - start);
      if (is_filler(word)) continue;
      const int month = month_number(word);
      char kind = month > 0 ? 'm' : 'x';
      if (is_one_of(word, {"q", "qtr", "quarter", "t"})) kind = 'q';
      if (word == "m") kind = 's';
      tokens.push_back({kind, month, 0, before});
    } else {
      ++at;
    }
  }
  return tokens;
}

bool is_year(const Token& token) { return token.digits == 4 || token.digits == 2; }

std::optional<ParsedDate> dated(const Token& year, int month, int day, int months) {
  if (!is_year(year)) return std::nullopt;
  const bool is_short = year.digits == 2;
  const int century = year.value < 50 ? 2000 : 1900;
  const auto found = make_day(is_short ? century + year.value : year.value, month, day);
  if (!found) return std::nullopt;
  return ParsedDate{found, found, months, is_short};
}

std::optional<ParsedDate> quarter_of(const Token& year, const Token& quarter) {
  if (quarter.digits > 2) return std::nullopt;
  return dated(year, 3 * quarter.value - 2, 1, 3);
}

std::optional<ParsedDate> from_one_number(const Token& number) {
  const int n = number.value;
  if (number.digits == 4) return dated(number, 1, 1, 12);
  if (number.digits == 5 && n >= 10000) return ParsedDate{n - kExcelDayOf1970, n - kExcelDayOf1970, 0, false, true};
  // Fannie Mae writes the month first: 092008.
  if (number.digits == 6 && n < 130000 && n % 10000 >= 1950 && n % 10000 < 2050) {
    return dated({'n', n % 10000, 4, ' '}, n / 10000, 1, 1);
  }
  if (number.digits == 6) return dated({'n', n / 100, 4, ' '}, n % 100, 1, 1);
  if (number.digits == 8) return dated({'n', n / 10000, 4, ' '}, n / 100 % 100, n % 100, 0);
  return std::nullopt;
}

std::optional<ParsedDate> from_two_numbers(const Token& a, const Token& b) {
  const bool decimals = b.before == '.' || b.before == ',';
  if (decimals && (b.value == 0 || a.digits == 5)) return from_one_number(a);
  if (a.digits == 4 && b.digits == 1 && b.before == ':') return quarter_of(a, b);
  if (a.digits == 4 && (b.digits == 2 || (b.digits == 1 && !decimals))) return dated(a, b.value, 1, 1);
  if (b.digits == 4 && (a.digits == 2 || (a.digits == 1 && !decimals))) return dated(b, a.value, 1, 1);
  return std::nullopt;
}

std::optional<ParsedDate> from_three_numbers(const Token& a, const Token& b, const Token& c) {
  // "2.1-30" is a numbered bucket.
  if (b.digits > 2 || (b.before == '.' && c.before == '-')) return std::nullopt;
  if (a.digits == 4) return c.digits <= 2 ? dated(a, b.value, c.value, 0) : std::nullopt;
  if (a.digits > 2) return std::nullopt;
  auto day_first = dated(c, b.value, a.value, 0);
  const auto month_first = dated(c, a.value, b.value, 0);
  if (!day_first && !month_first) return std::nullopt;
  return ParsedDate{day_first ? day_first->day_first : std::nullopt,
                    month_first ? month_first->month_first : std::nullopt, 0, c.digits == 2};
}

std::optional<ParsedDate> from_tokens(std::span<const Token> t) {
  std::string shape;
  for (const Token& token : t) shape += token.kind;
  if (shape == "n") return from_one_number(t[0]);
  if (shape == "nn") return from_two_numbers(t[0], t[1]);
  if (shape == "nnn") return from_three_numbers(t[0], t[1], t[2]);
  if (shape == "nqn") return t[0].digits == 1 ? quarter_of(t[2], t[0]) : quarter_of(t[0], t[2]);
  if (shape == "qnn") return quarter_of(t[2], t[1]);
  if (shape == "nnq") return quarter_of(t[0], t[1]);
  if (shape == "nsn") return dated(t[0], t[2].value, 1, 1);
  if (shape == "mn") return dated(t[1], t[0].value, 1, 1);
  if (shape == "nm" && t[0].digits == 4) return dated(t[0], t[1].value, 1, 1);
  if (shape == "mnn") return dated(t[2], t[0].value, t[1].value, 0);
  if (shape == "nmn") {
    return t[0].digits == 4 ? dated(t[0], t[1].value, t[2].value, 0) : dated(t[2], t[1].value, t[0].value, 0);
  }
  return std::nullopt;
}

bool is_plausible(const ParsedDate& date) {
  const int year = Period::containing(date.either().day, 12).index;
  return year >= 1800 && year <= 2200;
}

}  // namespace

std::string_view without_time(std::string_view text) {
  const std::size_t colon = text.size() > 10 ? text.find(':', 8) : std::string_view::npos;
  if (colon == std::string_view::npos) return text;
  std::size_t start = colon;
  while (start > 0 && is_digit(text[start - 1])) --start;
  const bool is_time = start > 0 && start < colon && colon - start <= 2 &&
                       (text[start - 1] == ' ' || text[start - 1] == 'T' || text[start - 1] == 't');
  return is_time ? text.substr(0, start - 1) : text;
}

std::optional<ParsedDate> parse_date(std::string_view text) {
  if (text.size() < 4 || text.size() > kLongestDate || text.front() == '-' || text.back() == '%') return std::nullopt;
  if (text.size() == 4 && all_digits(text)) return from_one_number({'n', std::stoi(std::string(text)), 4, ' '});
  const std::string folded = fold(without_time(text));
  std::vector<Token> tokens = tokenise(folded);
  // "2025E" and "2024 (p)" mark estimates and provisional figures.
  if (tokens.size() >= 2 && tokens.front().digits == 4 && tokens.back().kind == 'x' &&
      is_one_of(words(folded.substr(folded.find_last_of("0123456789") + 1) + " x").front(), {"a", "e", "f", "p"})) {
    tokens.pop_back();
  }
  return from_tokens(tokens);
}

bool looks_like_date(std::string_view text) {
  const auto date = parse_date(text);
  return date && is_plausible(*date);
}

std::optional<Dated> find_date(std::string_view text) {
  if (const auto whole = parse_date(text); whole && !whole->ambiguous() && is_plausible(*whole)) return whole->either();
  const std::vector<Token> tokens = tokenise(fold(text));
  std::optional<Dated> found;
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    for (std::size_t length = std::min<std::size_t>(3, tokens.size() - at); length > 0; --length) {
      const auto window = std::span<const Token>(tokens.data() + at, length);
      const auto date = from_tokens(window);
      if (!date || date->serial || date->short_year || !is_plausible(*date)) continue;
      // In "Table 1 2008" and "2008 1y" the 1 is no month.
      if (length == 2 && (window[0].digits == 1 || window[1].digits == 1)) continue;
      if (date->ambiguous() || (found && *found != date->either())) return std::nullopt;
      found = date->either();
      at += length - 1;
      break;
    }
  }
  return found;
}

Dated read_date_option(const std::string& text, const std::string& option, const std::string& order) {
  if (const auto period = Period::from_label(trim(text)); period && period->is_numbered())
    return {period->first_day(), 12};
  const auto date = parse_date(trim(text));
  if (!date || (date->ambiguous() && order.empty())) {
    throw InputError(cat(in_quotes(text), " is not a clear date. Write it as 2008, 2008Q3, 2008-09 or 2008-09-15."),
                     option);
  }
  return order == "month-first" && date->month_first ? Dated{*date->month_first, date->months} : date->either();
}

}  // namespace creditcycle
