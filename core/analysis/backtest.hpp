#pragma once

#include <functional>

#include "core/analysis/fit_report.hpp"

namespace creditcycle {

/// A model's score less the long-run average's, so negative is better; with a 95% interval clustered by period.
struct Difference {
  double estimate = kNoData;
  double standard_error = kNoData;
  double low = kNoData;
  double high = kNoData;
};

struct Score {
  double log_loss = kNoData;
  double pd_rmse = kNoData;
  Difference log_loss_difference;
  Difference pd_rmse_difference;
  Matrix pd;  ///< the predictions, by held-out period and grade
};

struct Backtest {
  Names grades;
  Names periods;
  Names variables;
  /// Each period predicted from all the others. "average" is among the names.
  std::map<std::string, Score> leave_one_out;
  /// Each period of the second half predicted from those before it.
  std::map<std::string, Score> expanding;
  Names expanding_periods;
  std::string leave_one_out_verdict;
  std::string expanding_verdict;
  std::vector<ModelFailure> failures;
  Notes notes;
};

Backtest backtest(const Study& study, const ModelChoice& choice, const std::function<void(double)>& progress = {});

}  // namespace creditcycle
