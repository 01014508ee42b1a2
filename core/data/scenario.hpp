#pragma once

#include "core/data/study.hpp"

namespace creditcycle {

/// Values of a study's variables for consecutive periods.
struct Scenario {
  std::string name;
  Names periods;
  Matrix macro;     ///< by period and variable
  Matrix opening;   ///< as in `Study`. The first period opens on the history
  Names variables;  ///< those that it was made for. If it is empty, they are taken to be the study's
};

/// A column of the history that scenario files know by another name.
struct ColumnMapping {
  std::string history;
  std::string scenario;  ///< a column of the scenario, or a formula over its columns
};

struct AlignedScenarios {
  std::vector<Scenario> scenarios;
  Notes notes;
};

/// Brings scenario series to the study's periods and variables. Lags and differences reach back into `history`.
AlignedScenarios align_scenarios(const std::vector<SeriesSet>& sets, const std::vector<Series>& history,
                                 const Study& study, const std::string& aggregate,
                                 const std::vector<ColumnMapping>& mapping = {});

/// The variables' values from period `first` to `last`, replayed from period `start` (default: after the study).
Scenario replay(const std::vector<Series>& history, const Study& study, const std::string& aggregate_by,
                const std::string& first, const std::string& last, const std::string& start);

/// The history's columns, held for so many periods at their values in the study's last. Formulas follow from them.
AlignedScenarios hold(const std::vector<Series>& history, const Study& study, const std::string& aggregate,
                      int periods);

/// The study's last row of variables, repeated. That freezes a lag at its old value, which `hold` does not.
Scenario hold_last(const Study& study, int periods);

/// Throws if the scenario was made for other variables than the study's, or for the same in another order.
void check_variables(const Scenario& scenario, const Study& study);

/// A warning if the scenarios that have weight begin in different periods.
Notes blend_notes(const std::vector<Scenario>& scenarios, const Vector& weights);

}  // namespace creditcycle
