#include "core/data/scenario.hpp"

#include <array>

#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "core/data/date.hpp"
#include "core/data/variable.hpp"

namespace creditcycle {
namespace {

/// How the built-in example's columns are made from those of the Federal Reserve's supervisory files.
constexpr std::array<std::pair<std::string_view, std::string_view>, 2> kSupervisoryFormulas{
    {{"vix", "Market Volatility Index (Level)"}, {"bbb spread", "BBB corporate yield - 10-year Treasury yield"}}};

/// The formula over a scenario's columns that continues one column of the history.
Variable continuation(const std::string& column, const SeriesSet& set, Notes& notes) {
  const Names names = names_of(set.series);
  if (find_name(names, column) >= 0) return {column, names};
  for (const auto& [known, formula] : kSupervisoryFormulas) {
    if (fold(column) != known || find_name(names, kSupervisoryFormulas[0].second) < 0) continue;
    notes.push_back({"scenario", cat(set.name, ": ", in_quotes(column), " is taken to be ", in_quotes(formula), ".")});
    return {std::string(formula), names};
  }
  throw InputError(cat(set.series.front().file, ": the scenario ", in_quotes(set.name), " has no column ",
                       in_quotes(column),
                       ". Add it under the name that it has in the macro history, or choose other variables."));
}

/// A scenario that starts within a period takes the rest of that period from the history.
void prepend_history(Series& series, const std::vector<Series>& history, int months) {
  const int column = find_name(names_of(history), series.name);
  if (column < 0 || series.days.empty() || history[column].months != series.months) return;
  const Series& past = history[column];
  const Day start =
      series.months > 0 ? Period::containing(series.days.front(), series.months).first_day() : series.days.front();
  const auto first =
      std::lower_bound(past.days.begin(), past.days.end(), Period::containing(start, months).first_day());
  const auto end = std::lower_bound(past.days.begin(), past.days.end(), start);
  series.values.insert(series.values.begin(), past.values.begin() + (first - past.days.begin()),
                       past.values.begin() + (end - past.days.begin()));
  series.days.insert(series.days.begin(), first, end);
}

std::vector<Variable> variables_of(const Study& study, const std::vector<Series>& history) {
  std::vector<Variable> variables;
  variables.reserve(study.variables.size());
  for (const std::string& text : study.variables) variables.emplace_back(text, names_of(history));
  return variables;
}

/// Appends one period's values to the scenario, or says why it cannot.
Observation append_period(Scenario& scenario, const std::vector<Variable>& variables, Period period, Period label,
                          const Variable::Lookup& lookup) {
  Vector values(std::ssize(variables));
  for (Index v = 0; v < values.size(); ++v) {
    Observation observation = variables[v].at(period, lookup);
    if (!observation.value) return observation;
    values[v] = *observation.value;
  }
  scenario.periods.push_back(label.label());
  scenario.macro.conservativeResize(std::ssize(scenario.periods), values.size());
  scenario.macro.bottomRows(1) = values.transpose();
  return {0, {}};
}

Scenario align_scenario(SeriesSet set, const std::vector<Series>& history, const Study& study, bool take_last,
                        Notes& notes) {
  const int months = period_length(study.periods);
  const std::vector<Variable> variables = variables_of(study, history);
  Day first_day = std::numeric_limits<Day>::max();
  Day last_day = std::numeric_limits<Day>::min();
  for (Series& series : set.series) {
    if (series.days.empty()) continue;
    first_day = std::min(first_day, series.days.front());
    last_day = std::max(last_day, series.days.back());
    prepend_history(series, history, months);
  }
  if (first_day > last_day)
    throw InputError(cat("The scenario ", in_quotes(set.name), " has no values. Fill them in."));
  const Period first = Period::containing(first_day, months);
  const int length = Period::containing(last_day, months).index - first.index + 1;
  if (length > kMostPeriods) {
    throw InputError(cat(set.series.front().file, ": the scenario ", in_quotes(set.name), " has more than ",
                         kMostPeriods, " periods. Shorten it."));
  }

  std::vector<std::optional<Variable>> continued(history.size());
  for (const Variable& variable : variables) {
    for (const int column : variable.columns()) {
      if (!continued[column]) continued[column] = continuation(history[column].name, set, notes);
    }
  }
  const auto own = [&](int column, Period period) { return aggregate(set.series[column], period, take_last); };
  const auto lookup = [&](int column, Period period) {
    return period.index < first.index ? aggregate(history[column], period, take_last)
                                      : continued[column]->at(period, own);
  };
  Scenario scenario{set.name, {}, {}};
  for (int t = 0; t < length; ++t) {
    const Observation outcome = append_period(scenario, variables, first.shifted(t), first.shifted(t), lookup);
    if (outcome.value) continue;
    const bool can_drop = (t == length - 1 && !scenario.periods.empty()) || (t == 0 && length > 1 && outcome.in_part);
    if (!can_drop) {
      throw InputError(cat("The scenario ", in_quotes(set.name), " has no values for ", first.shifted(t).label(), ": ",
                           outcome.gap, ". Fill in the gap; a scenario must run without one."));
    }
    notes.push_back({"scenario", cat(set.name, ": ", first.shifted(t).label(), " is left out: ", outcome.gap, ".")});
  }
  return scenario;
}

}  // namespace

AlignedScenarios align_scenarios(const std::vector<SeriesSet>& sets, const std::vector<Series>& history,
                                 const Study& study, const std::string& aggregate) {
  AlignedScenarios aligned;
  for (const SeriesSet& set : sets) {
    aligned.scenarios.push_back(align_scenario(set, history, study, aggregate == "last", aligned.notes));
  }
  return aligned;
}

Scenario replay(const std::vector<Series>& history, const Study& study, const std::string& aggregate_by,
                const std::string& first, const std::string& last, const std::string& start) {
  const int months = period_length(study.periods);
  const Period from = Period::containing(read_date_option(first, "replay").day, months);
  const int length = Period::containing(read_date_option(last, "replay").last_day(), months).index - from.index + 1;
  if (length < 1 || length > kMostPeriods) {
    throw InputError(
        cat("A replay from ", first, " to ", last, " must run forward, for at most ", kMostPeriods, " periods."),
        "replay");
  }
  const Period label =
      Period::from_label(start).value_or(Period::from_label(study.periods.back()).value_or(from).shifted(1));
  const std::vector<Variable> variables = variables_of(study, history);
  const auto lookup = [&](int column, Period period) {
    return aggregate(history[column], period, aggregate_by == "last");
  };
  Scenario scenario{
      length == 1 ? cat(from.label(), " again") : cat(from.label(), " to ", from.shifted(length - 1).label(), " again"),
      {},
      {}};
  for (int t = 0; t < length; ++t) {
    const Observation outcome = append_period(scenario, variables, from.shifted(t), label.shifted(t), lookup);
    if (!outcome.value) {
      throw InputError(cat(from.shifted(t).label(), " cannot be replayed: ", outcome.gap, ". Choose other periods."),
                       "replay");
    }
  }
  return scenario;
}

Scenario hold_last(const Study& study, int periods) {
  const auto last = Period::from_label(study.periods.back());
  if (!last || periods < 1 || periods > kMostPeriods) {
    throw InputError(cat("A scenario needs dated periods before it, and from 1 to ", kMostPeriods, " of its own."));
  }
  Scenario scenario{cat("Baseline (", last->label(), " goes on)"), {}, study.macro.bottomRows(1).replicate(periods, 1)};
  for (int t = 1; t <= periods; ++t) scenario.periods.push_back(last->shifted(t).label());
  return scenario;
}

}  // namespace creditcycle
