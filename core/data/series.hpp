#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/data/period.hpp"

namespace creditcycle {

/// One macro series, at its own frequency.
struct Series {
  std::string name;
  std::string file;
  int months = 0;         ///< between observations; 0 for daily and weekly series
  std::vector<Day> days;  ///< rising
  std::vector<double> values;
  /// Rows that have a date but no value.
  std::vector<Day> gap_days;
  std::vector<int> gap_rows;
  /// The error for a cell that is neither a number nor missing. It is raised if the series is used.
  std::string fault;
  /// Where the publisher gives the series at a finer frequency too: that series, alone.
  std::vector<Series> finer;

  /// Throws unless the members agree with each other, which a program's own series may not.
  void check_shape() const;
};

/// The series of one scenario.
struct SeriesSet {
  std::string name;
  std::vector<Series> series;
};

/// "Actual", "Historic" and the like, in a scenario column.
bool is_history_name(const std::string& name);

/// Adds `more` to `all`, joining it by date to a series of the same name.
void join_series(std::vector<Series>& all, Series more);

/// Makes `more`, the same series at another frequency, a part of `series`. The coarsest stays in front.
void add_frequency(Series& series, Series more);

/// A value, or why there is none.
struct Observation {
  std::optional<double> value;
  std::string gap;
  bool in_part = false;  ///< the series has some of the period, but not all
};

/// The mean of the series within `period`, or its last value there. The series must cover the whole period, though
/// holidays in a daily series are no gaps. Throws if the series is coarser than the period. Of several frequencies, the
/// coarsest that fits gives the mean, and the finest the last value.
Observation aggregate(const Series& given, Period period, bool take_last);

/// The series as `period` opens: its mean over the quarter before if it is finer than the periods, and otherwise its
/// value in the period before.
Observation opening_of(const Series& given, Period period, bool take_last);

/// "daily", "monthly" and so on.
std::string frequency_name(const Series& series);

}  // namespace creditcycle
