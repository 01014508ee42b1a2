#include "core/data/period.hpp"

#include <chrono>

#include "core/base/message.hpp"
#include "core/base/text.hpp"

namespace creditcycle {
namespace {

std::chrono::year_month_day calendar_date(Day day) { return std::chrono::sys_days(std::chrono::days(day)); }

std::chrono::year_month_day calendar_date(int year, int month, int day) {
  return {std::chrono::year(year), std::chrono::month(month), std::chrono::day(day)};
}

Day day_number(std::chrono::year_month_day date) {
  return static_cast<Day>(std::chrono::sys_days(date).time_since_epoch().count());
}

std::string two_digits(unsigned value) { return cat(value < 10 ? "0" : "", value); }

/// Rounds down, since a lag can reach before the period numbered 0.
int floor_divide(int value, int by) { return (value < 0 ? value - by + 1 : value) / by; }

}  // namespace

std::optional<Day> make_day(int year, int month, int day) {
  if (year < 1000 || year > 9999 || month < 1 || month > 12 || day < 1 || day > 31) return std::nullopt;
  const auto date = calendar_date(year, month, day);
  return date.ok() ? std::optional(day_number(date)) : std::nullopt;
}

std::string day_label(Day day) {
  if (const Period year = Period::containing(day, 12); year.is_numbered()) return cat("period ", year.index);
  const auto date = calendar_date(day);
  return cat(Period::containing(day, 1).label(), "-", two_digits(static_cast<unsigned>(date.day())));
}

bool is_weekend(Day day) {
  const std::chrono::weekday weekday{std::chrono::sys_days(std::chrono::days(day))};
  return weekday == std::chrono::Saturday || weekday == std::chrono::Sunday;
}

Period Period::containing(Day day, int months, int early) {
  const auto date = calendar_date(day);
  const int month = static_cast<int>(static_cast<unsigned>(date.month()));
  return {months, floor_divide(static_cast<int>(date.year()) * 12 + month - 1 + early, months), early};
}

std::optional<Period> Period::from_label(std::string_view label) {
  if (label.size() < 4 && all_digits(label)) return Period{12, std::stoi(std::string(label))};
  if (strip_prefix(label, "FY")) {
    const auto last = label.starts_with('F') ? std::nullopt : from_label(label);
    if (!last || last->months != 1) return std::nullopt;
    return Period{12, last->index / 12, 11 - last->index % 12};
  }
  if (label.size() < 4 || label.size() > 7 || !all_digits(label.substr(0, 4))) return std::nullopt;
  const int year = std::stoi(std::string(label.substr(0, 4)));
  if (label.size() == 4) return Period{12, year};
  if (!all_digits(label.substr(5))) return std::nullopt;
  const int months = label[4] == 'Q' ? 3 : 1;
  const Period period{months, year * (12 / months) + std::stoi(std::string(label.substr(5))) - 1};
  return period.label() == label ? std::optional(period) : std::nullopt;
}

Day Period::first_day() const {
  const int month = index * months - early;
  const int year = floor_divide(month, 12);
  return day_number(calendar_date(year, month - 12 * year + 1, 1));
}

std::string Period::label() const {
  const int year = index * months / 12;
  const int part = index % (12 / months) + 1;
  if (months == 12) return early == 0 ? cat(year) : cat("FY", year, "-", two_digits(12 - early));
  return months == 1 ? cat(year, "-", two_digits(part)) : cat(year, months == 3 ? "Q" : "H", part);
}

std::string period_noun(int months) {
  if (months == 12) return "year";
  if (months == 6) return "half-year";
  return months == 3 ? "quarter" : "month";
}

int period_length(const std::vector<std::string>& labels) { return first_period(labels).months; }

Period first_period(const std::vector<std::string>& labels) {
  return labels.empty() ? Period{} : Period::from_label(labels.front()).value_or(Period{});
}

std::string describe_periods(const std::vector<std::string>& labels) {
  std::vector<std::string> runs;
  for (std::size_t first = 0; first < labels.size();) {
    const auto start = Period::from_label(labels[first]);
    std::size_t length = 1;
    while (start && first + length < labels.size() &&
           labels[first + length] == start->shifted(static_cast<int>(length)).label()) {
      ++length;
    }
    if (length == 2) length = 1;
    runs.push_back(length == 1 ? labels[first] : cat(labels[first], " to ", labels[first + length - 1]));
    first += length;
  }
  return list_of(runs);
}

}  // namespace creditcycle
