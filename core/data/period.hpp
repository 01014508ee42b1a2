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
/// "2008-09-15".
std::string day_label(Day day);
bool is_weekend(Day day);

/// A calendar month, quarter, half year or year.
struct Period {
  int months = 12;  ///< 1, 3, 6 or 12
  int index = 0;    ///< consecutive periods have consecutive indices

  static Period containing(Day day, int months);
  /// The inverse of `label`; nothing for the label of an undated matrix.
  static std::optional<Period> from_label(std::string_view label);

  [[nodiscard]] Day first_day() const;
  [[nodiscard]] Day last_day() const { return shifted(1).first_day() - 1; }
  [[nodiscard]] Period shifted(int steps) const { return {months, index + steps}; }
  /// "2008", "2008Q3" or "2008-09".
  [[nodiscard]] std::string label() const;
  bool operator==(const Period&) const = default;
};

/// "year", "quarter" or "month".
std::string period_noun(int months);
/// Length in months of the periods with these labels; 12 if they are undated.
int period_length(const std::vector<std::string>& labels);
/// Labels in time order, with runs shortened: "2000 to 2004 and 2009".
std::string describe_periods(const std::vector<std::string>& labels);

}  // namespace creditcycle
