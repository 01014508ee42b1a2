#include "core/data/series.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "core/base/message.hpp"
#include "core/base/text.hpp"
#include "core/base/types.hpp"

namespace creditcycle {
namespace {

/// The longest that markets close for holidays, in days from one quote to the next.
constexpr int kLongestHoliday = 11;
/// Working days that may be missing where a daily series begins or ends, as they are around New Year.
constexpr int kHolidaysAtEnds = 2;

/// Some 8,000 years.
constexpr Day kFarthestDay = 3'000'000;

/// Days between the observations of a daily or weekly series: their lower quartile, so that holidays do not count.
int usual_step(const Series& series) {
  std::vector<int> steps;
  for (std::size_t k = 1; k < std::min<std::size_t>(series.days.size(), 40); ++k) {
    steps.push_back(series.days[k] - series.days[k - 1]);
  }
  std::sort(steps.begin(), steps.end());
  return steps.empty() ? 1 : steps[steps.size() / 4];
}

int working_days(Day first, Day last) {
  int count = 0;
  for (Day day = first; day <= last; ++day) count += static_cast<int>(!is_weekend(day));
  return count;
}

/// The first day of a stretch of the period that the observations [first, end) leave uncovered.
std::optional<Day> first_hole(const Series& series, Period period, std::size_t first, std::size_t end) {
  const std::vector<Day>& days = series.days;
  if (series.months > 0) {
    Period part = Period::containing(period.first_day(), series.months);
    for (std::size_t k = first; k < end && days[k] <= part.last_day(); ++k) part = part.shifted(1);
    return part.first_day() > period.last_day() ? std::nullopt : std::optional(part.first_day());
  }
  const int step = usual_step(series);
  const int longest = std::max(kLongestHoliday, 2 * step);
  const auto is_uncovered = [&](Day from, Day to, bool series_goes_on) {
    if (series_goes_on) return to - from + 1 >= longest;
    return step >= 5 ? to - from + 1 >= step : working_days(from, to) > kHolidaysAtEnds;
  };
  if (is_uncovered(period.first_day(), days[first] - 1, first > 0)) return period.first_day();
  for (std::size_t k = first + 1; k < end; ++k) {
    if (days[k] - days[k - 1] > longest) return days[k - 1] + 1;
  }
  if (is_uncovered(days[end - 1] + 1, period.last_day(), end < days.size())) return days[end - 1] + 1;
  return std::nullopt;
}

/// Names the empty cell, if there is one. All empty cells before a series begins get the same words.
std::string describe_gap(const Series& series, Period period, Day from) {
  const auto& gaps = series.gap_days;
  auto gap = std::lower_bound(gaps.begin(), gaps.end(), from);
  if (gap == gaps.end() || *gap > period.last_day()) return "";
  const bool before_start = !series.days.empty() && *gap < series.days.front();
  if (before_start) gap = std::lower_bound(gaps.begin(), gaps.end(), series.days.front()) - 1;
  return cat(place(series.file, series.gap_rows[gap - gaps.begin()], series.name), " has no value",
             before_start && gap != gaps.begin() ? ", nor have earlier dates" : "");
}

const Series& at_frequency_for(const Series& series, Period period, bool take_last) {
  const bool finer_serves = !series.finer.empty() && (take_last || series.months > period.months);
  return finer_serves ? at_frequency_for(series.finer.front(), period, take_last) : series;
}

/// A year that is not the calendar's cuts through the series' own periods, which count by the months that they share.
Observation over_fiscal_year(const Series& series, Period period, bool take_last) {
  const Period last_month = Period::containing(period.last_day(), 1);
  const Day first = series.days.empty() ? 0 : series.days.front();
  const Period first_month = Period::containing(first, 1);
  const bool has_same_years =
      series.months == 12 && (last_month.index - first_month.index) % 12 == 0 && first != first_month.first_day();
  if (has_same_years) return aggregate(series, Period{12, period.index}, take_last);
  const int months = take_last ? 1 : period.months;
  double sum = 0;
  for (int back = 0; back < months; ++back) {
    const Observation part =
        aggregate(series, Period::containing(last_month.shifted(-back).first_day(), series.months), false);
    if (!part.value) return {std::nullopt, part.gap, true};
    sum += *part.value;
  }
  return {sum / months, {}};
}

}  // namespace

void Series::check_shape() const {
  const auto require = [&](bool holds, const std::string& rule) {
    if (!holds) throw InputError(cat("The series ", in_quotes(name), " ", rule, "."));
  };
  require(days.size() == values.size(), cat("has ", count_of(days.size(), "day"), " and ",
                                            count_of(values.size(), "value"), ". Give one value for each day"));
  require(gap_days.size() == gap_rows.size(), "needs one row in gapRows for each day in gapDays");
  require(months == 0 || months == 1 || months == 3 || months == 6 || months == 12,
          "must have 0, 1, 3, 6 or 12 as its months");
  require(std::is_sorted(days.begin(), days.end()) && std::is_sorted(gap_days.begin(), gap_days.end()),
          "must have its days in rising order");
  require(days.empty() || (days.front() >= -kFarthestDay && days.back() <= kFarthestDay),
          "must count its days from 1 January 1970");
}

bool is_history_name(const std::string& name) {
  return has_word(name, {"actual", "actuals", "historic", "historical", "history", "observed"});
}

std::string frequency_name(const Series& series) {
  if (series.months > 0) return period_noun(series.months) + "ly";
  return usual_step(series) >= 5 ? "weekly" : "daily";
}

void join_series(std::vector<Series>& all, Series more) {
  const auto same =
      std::find_if(all.begin(), all.end(), [&](const Series& series) { return series.name == more.name; });
  if (same == all.end()) {
    all.push_back(std::move(more));
    return;
  }
  const std::string both = cat(same->file, " and ", more.file, " both have a column ", in_quotes(more.name));
  if (same->months != more.months)
    throw InputError(cat(both, ", at different frequencies. Rename one, or leave one file out."));
  std::map<Day, double> joined;
  for (const Series* part : {&*same, &more}) {
    for (std::size_t k = 0; k < part->days.size(); ++k) {
      const Day day = more.months > 0 ? Period::containing(part->days[k], more.months).first_day() : part->days[k];
      if (joined.emplace(day, part->values[k]).first->second == part->values[k]) continue;
      throw InputError(
          cat(both, ", with different values for ", day_label(day), ". Rename one, or leave one file out."));
    }
  }
  same->days.clear();
  same->values.clear();
  for (const auto& [day, value] : joined) {
    same->days.push_back(day);
    same->values.push_back(value);
  }
  if (same->fault.empty()) same->fault = more.fault;
  for (Series& finer : more.finer) join_series(same->finer, std::move(finer));
}

void add_frequency(Series& series, Series more) {
  if (series.months == more.months) {
    throw InputError(cat(series.file, " has two series ", in_quotes(series.name),
                         " that nothing tells apart. Give each its own name."));
  }
  if (more.months > series.months) {
    more.finer = {std::move(series)};
    series = std::move(more);
  } else if (series.finer.empty()) {
    series.finer.push_back(std::move(more));
  } else {
    add_frequency(series.finer.front(), std::move(more));
  }
}

Observation aggregate(const Series& given, Period period, bool take_last) {
  const Series& series = at_frequency_for(given, period, take_last);
  if (!series.fault.empty()) throw InputError(series.fault);
  if (series.months > period.months) {
    throw InputError(cat(series.file, ", column ", in_quotes(series.name), ": the series is ", frequency_name(series),
                         ", which is coarser than the ", period_noun(period.months), "ly transitions. Use a ",
                         period_noun(period.months), "ly or finer series, or longer periods."));
  }
  if (series.months > 0 && period.early % series.months != 0) return over_fiscal_year(series, period, take_last);
  const auto& days = series.days;
  const std::size_t first = std::lower_bound(days.begin(), days.end(), period.first_day()) - days.begin();
  const std::size_t end = std::upper_bound(days.begin(), days.end(), period.last_day()) - days.begin();
  const std::optional<Day> hole = first == end ? period.first_day() : first_hole(series, period, first, end);
  if (hole) {
    std::string gap = describe_gap(series, period, *hole);
    if (gap.empty()) {
      gap = cat("column ", in_quotes(series.name), " of ", series.file,
                first == end ? " has no value for that time" : " covers only part of the period");
    } else if (first != end) {
      gap += ", so only part of the period is covered";
    }
    return {std::nullopt, gap, first != end};
  }
  if (take_last) return {series.values[end - 1], {}};
  const double sum = std::accumulate(series.values.data() + first, series.values.data() + end, 0.0);
  return {sum / static_cast<double>(end - first), {}};
}

Observation opening_of(const Series& given, Period period, bool take_last) {
  const Series& series = at_frequency_for(given, period, take_last);
  if (series.months < period.months && series.months <= 3) {
    const int step = std::max(series.months, 1);
    const int steps = 3 / step;
    const Period start = Period::containing(period.first_day(), step);
    double sum = 0;
    for (int back = 1; back <= steps; ++back)
      sum += aggregate(series, start.shifted(-back), false).value.value_or(kNoData);
    if (!std::isnan(sum)) return {sum / steps, {}};
  }
  return aggregate(series, period.shifted(-1), take_last);
}

}  // namespace creditcycle
