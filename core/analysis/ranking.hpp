#pragma once

#include <functional>

#include "core/models/registry.hpp"

namespace creditcycle {

struct RankingOptions : FitOptions {
  std::string model;
  int most_variables = 2;
  int most_lag = 1;
};

struct RankedSet {
  Names variables;
  double log_loss = kNoData;
  double pd_rmse = kNoData;
};

struct Ranking {
  std::string model;
  Names periods;                ///< those that every candidate covers, on which all sets are scored
  std::vector<RankedSet> sets;  ///< lowest log loss first
  RankedSet average;
  Notes notes;
};

/// Ranks small sets of `candidates.variables` and their lags by leave-one-period-out log loss.
Ranking rank_variables(const Transitions& transitions, const std::vector<Series>& macro, const StudyOptions& candidates,
                       const RankingOptions& options, const std::function<void(double)>& progress = {});

}  // namespace creditcycle
