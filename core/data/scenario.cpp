#include "core/data/scenario.hpp"

#include "core/base/limits.hpp"
#include "core/base/message.hpp"
#include "core/base/text.hpp"
#include "core/data/raw_path.hpp"

namespace creditcycle {

AlignedScenarios align_scenarios(const std::vector<SeriesSet>& sets, const std::vector<Series>& history,
                                 const Study& study, const std::string& aggregate,
                                 const std::vector<ColumnMapping>& mapping) {
  const ScenarioContext context(history, study, {aggregate, mapping});
  AlignedScenarios aligned{{}, notes_on_mapping(context)};
  Names unmatched;
  for (const SeriesSet& set : sets)
    aligned.scenarios.push_back(derive(path_of_series(set, context, aligned.notes, unmatched), set.name, context));
  return aligned;
}

Scenario replay(const std::vector<Series>& history, const Study& study, const std::string& aggregate_by,
                const std::string& first, const std::string& last, const std::string& start) {
  const ScenarioContext context(history, study, {aggregate_by, {}});
  const RawPath path = path_of_replay(first, last, Period::from_label(start), context);
  return derive(path, replay_name(path), context);
}

AlignedScenarios hold(const std::vector<Series>& history, const Study& study, const std::string& aggregate,
                      int periods) {
  const ScenarioContext context(history, study, {aggregate, {}});
  const RawPath path = path_of_held(periods, std::nullopt, context);
  const Scenario held = derive(path, held_name(path), context);
  return {{held}, notes_on_holding(held, study)};
}

Scenario hold_last(const Study& study, int periods) {
  const auto last = Period::from_label(study.periods.back());
  if (!last || periods < 1 || periods > kMostPeriods) {
    throw InputError(cat("A scenario needs dated periods before it, and from 1 to ", kMostPeriods, " of its own."));
  }
  const Matrix macro = study.macro.bottomRows(1).replicate(periods, 1);
  Scenario scenario{cat("Baseline (", last->label(), " goes on)"), {}, macro, {}, study.variables};
  for (int t = 1; t <= periods; ++t) scenario.periods.push_back(last->shifted(t).label());
  return scenario;
}

void check_variables(const Scenario& scenario, const Study& study) {
  const auto same = [](const std::string& a, const std::string& b) { return fold(a) == fold(b); };
  const Names& own = scenario.variables;
  // Names that do not fit the figures were left behind by a program that rebuilt those.
  if (std::ssize(own) != scenario.macro.cols() ||
      std::equal(own.begin(), own.end(), study.variables.begin(), study.variables.end(), same))
    return;
  throw InputError(cat("The scenario ", in_quotes(scenario.name), " was made for ", list_of(own),
                       ", but the study has ", study.variables.empty() ? "no variables" : list_of(study.variables),
                       ". Align the scenario with this study."));
}

Notes blend_notes(const std::vector<Scenario>& scenarios, const Vector& weights) {
  Names starts;
  Names each;
  for (Index s = 0; s < std::ssize(scenarios); ++s) {
    if (scenarios[s].periods.empty() || (s < weights.size() && !(weights[s] > 0))) continue;
    add_once(starts, scenarios[s].periods.front());
    each.push_back(cat(scenarios[s].name, " in ", scenarios[s].periods.front()));
  }
  if (starts.size() < 2) return {};
  return {{"scenario",
           cat("The weighted scenarios begin in different periods: ", list_of(each),
               ". Weighted figures add them as if they began together. Give weight only to those with one start."),
           true}};
}

}  // namespace creditcycle
