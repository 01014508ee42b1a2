#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace creditcycle {

/// Days since 1 January 1970.
using Day = int;

/// Nothing if there is no such date, or the year is not of four digits.
std::optional<Day> make_day(int year, int month, int day);
/// "2008-09-15", or "period 7" among numbered periods.
std::string day_label(Day day);
bool is_weekend(Day day);

/// Periods that are only numbered count as the years 0 to 999, which no date has.
inline constexpr int kNumberedPeriods = 1000;

/// A month, quarter, half year or year.
struct Period {
  int months = 12;  ///< 1, 3, 6 or 12
  int index = 0;    ///< consecutive periods have consecutive indices
  int early = 0;    ///< months by which it ends before the calendar year: 6 for a year from July to June

  static Period containing(Day day, int months, int early = 0);
  /// The inverse of `label`; nothing for the label of an undated matrix.
  static std::optional<Period> from_label(std::string_view label);

  [[nodiscard]] Day first_day() const;
  [[nodiscard]] Day last_day() const { return shifted(1).first_day() - 1; }
  [[nodiscard]] Period shifted(int steps) const { return {months, index + steps, early}; }
  /// The period of this length and year end in which `day` falls.
  [[nodiscard]] Period holding(Day day) const { return containing(day, months, early); }
  [[nodiscard]] bool is_numbered() const { return months == 12 && index < kNumberedPeriods; }
  /// "2008", "2008Q3", "2008-09", "FY2008-06" for the year that ends in June 2008, or "7" for a numbered period.
  [[nodiscard]] std::string label() const;
  bool operator==(const Period&) const = default;
};

/// "year", "quarter" or "month".
std::string period_noun(int months);
/// Length in months of the periods with these labels; 12 if they are undated.
int period_length(const std::vector<std::string>& labels);
/// The first of these periods, which stands for their length and year end; a calendar year if they are undated.
Period first_period(const std::vector<std::string>& labels);
/// Labels in time order, with runs shortened: "2000 to 2004 and 2009".
std::string describe_periods(const std::vector<std::string>& labels);

}  // namespace creditcycle
