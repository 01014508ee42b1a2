#include "core/read/cohorts.hpp"

#include <algorithm>
#include <numeric>
#include <span>

#include "core/base/limits.hpp"
#include "core/math/linear_algebra.hpp"

namespace creditcycle {
namespace {

/// A record without its obligor: days since the first date, then the rating's precedence on a day. Sorting events
/// therefore puts the record that counts last among those of its day.
using Event = std::uint32_t;
constexpr unsigned kPrecedenceBits = 6;
static_assert(kMostGrades < 1 << kPrecedenceBits);

int day_of(Event event) { return static_cast<int>(event >> kPrecedenceBits); }
int precedence_of(Event event) { return static_cast<int>(event & ((1U << kPrecedenceBits) - 1)); }

/// Counts cohorts and time at risk, one obligor at a time. States are numbered by precedence: the live grades from
/// best to worst, then withdrawn, then default.
class CohortCounter {
 public:
  CohortCounter(int live, Period first, int periods, Day first_day, Day end)
      : live_(live),
        periods_(periods),
        end_(end - first_day),
        ends_(periods + 1, Matrix::Zero(live, live + 2)),
        stay_changes_(Matrix::Zero(periods + 2, live)),
        moves_(Matrix::Zero(live, live + 2)),
        days_at_risk_(Vector::Zero(live)) {
    for (int t = 0; std::ssize(period_of_day_) <= end_; ++t) {
      period_of_day_.resize(first.shifted(t).last_day() - first_day + 1, t);
    }
  }

  void add_obligor(std::span<Event> events) {
    std::sort(events.begin(), events.end());
    int state = live_;
    int since = 0;
    for (std::size_t k = 0; k < events.size();) {
      const int period = period_of_day_[day_of(events[k])];
      const int start = state;
      bool defaulted = false;
      for (; k < events.size() && period_of_day_[day_of(events[k])] == period; ++k) {
        const Event first_of_day = events[k];
        while (k + 1 < events.size() && day_of(events[k + 1]) == day_of(first_of_day)) ++k;
        conflicts_ += static_cast<int>(events[k] != first_of_day);
        if (state < live_) {
          days_at_risk_[state] += day_of(events[k]) - since;
          ++moves_(state, precedence_of(events[k]));
        }
        state = precedence_of(events[k]);
        since = day_of(events[k]);
        defaulted = defaulted || state > live_;
      }
      if (start < live_ && period <= periods_) {
        --stay_changes_(period, start);
        ++ends_[period](start, defaulted ? live_ + 1 : state);
      }
      if (state < live_ && period <= periods_) ++stay_changes_(period + 1, state);
    }
    if (state < live_) days_at_risk_[state] += end_ - since;
  }

  /// Period 0 holds the first records, and has no cohort.
  void fill(Transitions& transitions) const {
    transitions.withdrawn.resize(periods_, live_);
    Vector unmoved = Vector::Zero(live_);
    for (int t = 1; t <= periods_; ++t) {
      unmoved += stay_changes_.row(t).transpose();
      Matrix counts = without_withdrawals(ends_[t]);
      counts.diagonal() += unmoved;
      transitions.counts.push_back(counts);
      transitions.withdrawn.row(t - 1) = ends_[t].col(live_).transpose();
    }
  }

  [[nodiscard]] Matrix duration_matrix() const {
    Matrix generator = Matrix::Zero(live_ + 1, live_ + 1);
    generator.topRows(live_) = without_withdrawals(moves_);
    for (int i = 0; i < live_; ++i) {
      generator(i, i) = 0;
      generator.row(i) *= days_at_risk_[i] > 0 ? 365.25 / days_at_risk_[i] : 0;
      generator(i, i) = -generator.row(i).sum();
    }
    Matrix matrix = matrix_exponential(generator).topRows(live_).cwiseMax(0);
    for (int i = 0; i < live_; ++i) {
      if (days_at_risk_[i] == 0) matrix.row(i).setConstant(kNoData);
    }
    return matrix;
  }

  [[nodiscard]] int conflicts() const { return conflicts_; }

 private:
  [[nodiscard]] Matrix without_withdrawals(const Matrix& by_precedence) const {
    Matrix matrix = by_precedence.leftCols(live_ + 1);
    matrix.col(live_) = by_precedence.col(live_ + 1);
    return matrix;
  }

  int live_;
  int periods_;
  int end_;
  std::vector<int> period_of_day_;
  std::vector<Matrix> ends_;  ///< cohort members that have a record in the period
  Matrix stay_changes_;       ///< from one period to the next, in the number of members that have none
  Matrix moves_;
  Vector days_at_risk_;
  int conflicts_ = 0;
};

struct EventsByObligor {
  std::vector<Event> events;
  std::vector<std::uint32_t> ends;
};

/// A counting sort, so that time grows in proportion to the rows.
EventsByObligor group_events(History& history, const Scale& scale, Day first_day, Day end, Notes& notes) {
  const int live = scale.default_state();
  std::vector<int> precedence = scale.states;
  for (int& state : precedence) {
    if (state == live || state == kWithdrawn) state = state == live ? live + 1 : live;
  }
  const auto counts = [&](const Record& r) { return precedence[r.label] >= 0 && history.days[r.date] <= end; };
  EventsByObligor grouped{{}, std::vector<std::uint32_t>(history.obligors + 1)};
  int late = 0;
  for (const auto& block : history.blocks) {
    for (const Record& record : block) {
      grouped.ends[record.obligor + 1] += static_cast<std::uint32_t>(counts(record));
      late += static_cast<int>(history.days[record.date] > end);
    }
  }
  std::partial_sum(grouped.ends.begin(), grouped.ends.end(), grouped.ends.begin());
  grouped.events.resize(grouped.ends.back());
  for (const auto& block : history.blocks) {
    for (const Record& record : block) {
      if (!counts(record)) continue;
      grouped.events[grouped.ends[record.obligor]++] =
          static_cast<Event>(history.days[record.date] - first_day) << kPrecedenceBits | precedence[record.label];
    }
  }
  grouped.ends.pop_back();
  history.blocks.clear();
  if (late > 0)
    notes.push_back({"transitions", cat("Left out for being after the end date: ", count_of(late, "record"), ".")});
  return grouped;
}

}  // namespace

Cohorts build_cohorts(History& history, const Scale& scale, int months, Day end, Notes& notes) {
  const Day first_day = *std::min_element(history.days.begin(), history.days.end());
  const Period first = Period::containing(first_day, months);
  const int periods = Period::containing(end + 1, months).index - first.index - 1;
  const std::string span = cat("the ratings run from ", day_label(first_day), " to ", day_label(end));
  if (periods < 1) {
    throw InputError(cat(history.last_place, ": ", span, ", which holds no complete ", period_noun(months),
                         " after the first rating. Give a later end date, or choose shorter periods."),
                     "end");
  }
  if (periods > kMostPeriods) {
    throw InputError(cat(history.last_place, ": ", span, " (the first is at ", history.first_place, "). That is ",
                         count_of(periods, period_noun(months)), ", and the limit is ", kMostPeriods,
                         ". Correct those dates, give an end date, or choose longer periods."),
                     "end");
  }

  EventsByObligor grouped = group_events(history, scale, first_day, end, notes);
  CohortCounter counter(scale.default_state(), first, periods, first_day, end);
  std::uint32_t start = 0;
  for (const std::uint32_t stop : grouped.ends) {
    counter.add_obligor({grouped.events.data() + start, stop - start});
    start = stop;
  }

  Cohorts cohorts{{scale.grades, {}, {}, {}}, counter.duration_matrix()};
  counter.fill(cohorts.transitions);
  for (int t = 1; t <= periods; ++t) cohorts.transitions.periods.push_back(first.shifted(t).label());
  if (counter.conflicts() > 0) {
    notes.push_back({"transitions", cat(count_of(counter.conflicts(), "same-day conflict"),
                                        " between records of one obligor: a default counts first, then a withdrawal, "
                                        "then the worst grade.")});
  }
  if (first.shifted(periods).last_day() < end) {
    notes.push_back({"transitions", cat(first.shifted(periods + 1).label(), " is left out: the data end on ",
                                        day_label(end), ", before it does.")});
  }
  return cohorts;
}

}  // namespace creditcycle
