#include "core/models/timeline.hpp"

#include <numeric>

namespace creditcycle {
namespace {

/// A scenario that ends more than this many periods before the fitted ones is only numbered, and not dated.
constexpr Index kFarBefore = 100;

/// Empty unless the labels are rising periods of this length.
Indices dated_places(const Names& labels, int months) {
  Indices places;
  places.reserve(labels.size());
  for (const std::string& label : labels) {
    const auto period = Period::from_label(label);
    if (!period || period->months != months || (!places.empty() && period->index <= places.back())) return {};
    places.push_back(period->index);
  }
  return places;
}

Indices counting_from(Index first, std::size_t count) {
  Indices places(count);
  std::iota(places.begin(), places.end(), first);
  return places;
}

}  // namespace

bool is_dated(const Names& periods) { return !dated_places(periods, period_length(periods)).empty(); }

Indices places_in_time(const Names& periods) {
  const Indices places = dated_places(periods, period_length(periods));
  return places.empty() ? counting_from(0, periods.size()) : places;
}

Indices places_beside(const Names& fitted, const Scenario& scenario) {
  if (scenario.periods == fitted) return places_in_time(fitted);
  const int months = period_length(fitted);
  Indices places = dated_places(scenario.periods, months);
  const Indices own = dated_places(fitted, months);
  if (!places.empty() && std::ssize(places) == scenario.macro.rows() && !own.empty() &&
      places.back() >= own.front() - kFarBefore)
    return places;
  return counting_from(places_in_time(fitted).back() + 1, scenario.macro.rows());
}

Scenario history_of(const Study& study) {
  Scenario history{"History", study.periods, study.macro};
  history.opening = study.opening;
  return history;
}

}  // namespace creditcycle
