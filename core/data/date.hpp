#pragma once

#include <optional>
#include <string_view>

#include "core/data/period.hpp"

namespace creditcycle {

/// A day, or a whole month, quarter or year.
struct Dated {
  Day day = 0;     ///< the first day
  int months = 0;  ///< 0 for a single day

  [[nodiscard]] Day last_day() const { return months == 0 ? day : Period::containing(day, months).last_day(); }
  bool operator==(const Dated&) const = default;
};

/// The two readings of a date. They are equal unless it is written like 01/02/2020; at least one exists.
struct ParsedDate {
  std::optional<Day> day_first;
  std::optional<Day> month_first;
  int months = 0;
  bool short_year = false;  ///< two digits: 00 to 49 are 2000 to 2049, and the rest 1950 to 1999
  bool serial = false;      ///< a count of days, as Excel stores dates

  [[nodiscard]] bool ambiguous() const { return day_first && month_first && *day_first != *month_first; }
  [[nodiscard]] Dated either() const { return {day_first.value_or(month_first.value_or(0)), months}; }
};

/// The usual spellings of days, months, quarters and years (docs/formats.md lists them).
std::optional<ParsedDate> parse_date(std::string_view text);
/// Whether a cell that nothing names as a date looks like one: a date, and between 1800 and 2200.
bool looks_like_date(std::string_view text);
/// A date without the time of day that may follow it.
std::string_view without_time(std::string_view text);
/// The one date or period mentioned in a title or a file's name. Nothing if there are none or several.
std::optional<Dated> find_date(std::string_view text);

/// A date or a period's number, given as a setting, where no column can settle day-first or month-first.
Dated read_date_option(const std::string& text, const std::string& option, const std::string& order = {});

}  // namespace creditcycle
