#include "core/read/loans/loan_cells.hpp"

#include "core/base/text.hpp"

namespace creditcycle {
namespace {

/// "36 months" as "36" and "months".
std::pair<std::string_view, std::string> split_unit(std::string_view cell) {
  const std::size_t end = cell.find_last_of("0123456789") + 1;
  return {cell.substr(0, end), squash(cell.substr(end))};
}

bool is_currency_code(std::string_view text) {
  return text.size() == 3 && std::all_of(text.begin(), text.end(), [](char c) { return c >= 'A' && c <= 'Z'; });
}

[[gnu::noinline]] std::optional<Number> amount_with_unit(std::string_view cell, DecimalMark mark) {
  if (cell.size() > 4 && cell[3] == ' ' && is_currency_code(cell.substr(0, 3))) cell.remove_prefix(4);
  if (cell.size() > 4 && cell[cell.size() - 4] == ' ' && is_currency_code(cell.substr(cell.size() - 3)))
    cell.remove_suffix(4);
  if (auto number = parse_number(cell, mark)) return number;
  const auto [digits, unit] = split_unit(cell);
  auto number = parse_number(digits, mark);
  if (!number) return std::nullopt;
  if (is_one_of(unit, {"bp", "bps"})) return Number{number->value / 100, true};
  if (unit == "k") return Number{number->value * 1e3};
  if (is_one_of(unit, {"m", "mn", "mm", "mio", "million"})) return Number{number->value * 1e6};
  if (is_one_of(unit, {"bn", "billion"})) return Number{number->value * 1e9};
  return std::nullopt;
}

}  // namespace

std::optional<Number> parse_amount(std::string_view cell, DecimalMark mark) {
  if (cell.size() > 1 && cell.back() == '%' && is_digit(cell[cell.size() - 2])) {
    if (const auto number = parse_number(cell.substr(0, cell.size() - 1), mark)) return Number{number->value, true};
  }
  const auto number = parse_number(cell, mark);
  return number ? number : amount_with_unit(cell, mark);
}

std::optional<double> parse_term(std::string_view cell, DecimalMark mark) {
  const auto [digits, unit] = split_unit(cell);
  const auto number = parse_number(digits, mark);
  if (!number) return std::nullopt;
  if (is_one_of(unit, {"y", "yr", "yrs", "year", "years", "j", "jahre", "ans"})) return number->value;
  if (is_one_of(unit, {"m", "mo", "mos", "mth", "mths", "month", "months", "monate", "mois"}))
    return number->value / 12;
  if (is_one_of(unit, {"w", "week", "weeks"})) return 7 * number->value / kDaysInYear;
  if (is_one_of(unit, {"d", "day", "days", "tage"})) return number->value / kDaysInYear;
  return std::nullopt;
}

bool is_open_ended(std::string_view cell) {
  return is_one_of(squash(cell),
                   {"revolving", "open", "openended", "ondemand", "demand", "perpetual", "evergreen", "ufn", "baw"});
}

std::optional<int> parse_days_past_due(std::string_view cell, DecimalMark mark) {
  constexpr double kMostDays = 1e6;
  if (const auto number = parse_number(cell, mark))
    return static_cast<int>(std::ceil(std::clamp(number->value, 0.0, kMostDays)));
  if (is_missing(cell) || is_one_of(squash(cell), {"current", "notpastdue", "performing"})) return 0;
  const std::size_t start = std::min(cell.find_first_of("0123456789"), cell.size());
  const std::string_view digits = cell.substr(start, cell.find_first_not_of("0123456789", start) - start);
  if (digits.empty() || digits.size() > 5) return std::nullopt;
  const int days = std::stoi(std::string(digits));
  const bool is_more = cell.find_first_of("+>") != std::string_view::npos || has_word(cell, {"over", "more"});
  // The band "30-59" holds loans that are over 30 days late, but for a day.
  const bool is_band = cell.find_first_of("0123456789", start + digits.size()) != std::string_view::npos;
  return (is_more || is_band) && days > 0 && days % 30 == 0 ? days + 1 : days;
}

std::optional<int> parse_stage(std::string_view cell) {
  const std::string squashed = squash(cell);
  std::string_view word = squashed;
  for (const std::string_view prefix : {"ifrs9", "stage", "stufe", "s"}) strip_prefix(word, prefix);
  if (cell.ends_with(".0") || cell.ends_with(",0")) word.remove_suffix(std::min<std::size_t>(word.size(), 1));
  if (is_one_of(word, {"1", "01", "i", "performing"})) return 1;
  if (is_one_of(word, {"2", "02", "ii", "underperforming"})) return 2;
  if (is_one_of(word, {"3", "03", "iii", "nonperforming", "impaired", "creditimpaired", "default", "poci"})) return 3;
  return std::nullopt;
}

std::optional<Repayment> parse_repayment(std::string_view cell) {
  const std::string word = squash(cell);
  const auto holds = [&](std::initializer_list<std::string_view> parts) {
    return std::any_of(parts.begin(), parts.end(), [&](auto part) { return word.find(part) != std::string::npos; });
  };
  if (holds({"bullet", "interestonly", "balloon", "maturity", "endfällig", "endfaellig", "infine", "nonamort", "revolv",
             "overdraft", "lumpsum"}) ||
      is_one_of(word, {"io", "b", "none", "no", "n", "false"})) {
    return Repayment::bullet;
  }
  if (holds({"linear", "linéaire", "straight", "principalequal", "equalprincipal", "constantprincipal", "constantamort",
             "serial", "raten"}) ||
      word == "l") {
    return Repayment::linear;
  }
  if (holds({"annuit", "french", "level", "instal", "amorti", "mortgage", "equalpayment", "principalandinterest"}) ||
      is_one_of(word, {"emi", "pi", "a", "repayment", "yes", "y", "true"})) {
    return Repayment::annuity;
  }
  return std::nullopt;
}

std::optional<bool> parse_yes_no(std::string_view cell) {
  const std::string word = fold(cell);
  if (is_one_of(word, {"1", "1.0", "y", "yes", "true", "t", "x", "ja", "default", "defaulted"})) return true;
  if (is_missing(cell) || is_one_of(word, {"0", "0.0", "n", "no", "false", "f", "nein", "performing"})) return false;
  return std::nullopt;
}

}  // namespace creditcycle
