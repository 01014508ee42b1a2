#include "core/analysis/scoring.hpp"

namespace creditcycle {

Loss& Loss::operator+=(const Loss& other) {
  log += other.log;
  squares += other.squares;
  obligors += other.obligors;
  return *this;
}

Loss loss_of(const Matrix& counts, const Matrix& predicted) {
  Loss loss;
  const Index last = counts.cols() - 1;
  for (Index i = 0; i < counts.rows(); ++i) {
    const double n = counts.row(i).sum();
    if (n == 0 || std::isnan(predicted(i, last))) continue;
    loss += {-(counts.row(i).array() * predicted.row(i).array().max(1e-6).log()).sum(),
             n * std::pow(predicted(i, last) - counts(i, last) / n, 2), n};
  }
  return loss;
}

TrainedModel::TrainedModel(std::string_view model, const Study& training, const FitOptions& options) {
  try {
    predictor_ = fit_model(model, training, options).predictor;
  } catch (const InputError& error) {
    failure_ = error.what();
    average_ = long_run_matrix(training.counts);
  }
}

Indices training_periods(Index end, Index left_out) {
  Indices periods;
  for (Index t = 0; t < end; ++t) {
    if (t != left_out) periods.push_back(t);
  }
  return periods;
}

void require_spare_period(const Study& study) {
  if (study.period_count() >= study.macro.cols() + 3) return;
  throw InputError(cat("Holding out a period", study.variables.empty() ? "" : " with " + list_of(study.variables),
                       " needs at least ", study.macro.cols() + 3, " periods, and the data have ", study.period_count(),
                       ". Add periods, or choose fewer variables."));
}

}  // namespace creditcycle
