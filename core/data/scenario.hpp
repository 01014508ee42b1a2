#pragma once

#include "core/data/study.hpp"

namespace creditcycle {

/// Values of a study's variables for consecutive periods.
struct Scenario {
  std::string name;
  Names periods;
  Matrix macro;    ///< by period and variable
  Matrix opening;  ///< as in `Study`
};

struct AlignedScenarios {
  std::vector<Scenario> scenarios;
  Notes notes;
};

/// Brings scenario series to the study's periods and variables. Lags and differences reach back into `history`.
AlignedScenarios align_scenarios(const std::vector<SeriesSet>& sets, const std::vector<Series>& history,
                                 const Study& study, const std::string& aggregate);

/// The variables' values from period `first` to `last`, replayed from period `start` (default: after the study).
Scenario replay(const std::vector<Series>& history, const Study& study, const std::string& aggregate_by,
                const std::string& first, const std::string& last, const std::string& start);

/// The study's last values, held for so many periods after it.
Scenario hold_last(const Study& study, int periods);

}  // namespace creditcycle
