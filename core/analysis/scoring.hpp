#pragma once

#include "core/models/registry.hpp"

namespace creditcycle {

/// Sums from which the two scores follow. Grades that the prediction has no data for are left out.
struct Loss {
  double log = 0;      ///< -Σ N ln(max(P̂, 1e-6))
  double squares = 0;  ///< Σ n (PD̂ - PD)²
  double obligors = 0;

  Loss& operator+=(const Loss& other);
  [[nodiscard]] double log_loss() const { return log / obligors; }
  [[nodiscard]] double pd_rmse() const { return std::sqrt(squares / obligors); }
};

Loss loss_of(const Matrix& counts, const Matrix& predicted);

/// A model fitted to some periods. Where it cannot be, the long-run average of those periods stands in for it.
class TrainedModel {
 public:
  TrainedModel(std::string_view model, const Study& training, const FitOptions& options);

  [[nodiscard]] Matrix matrix(const Vector& macro) const { return predictor_ ? predictor_->matrix(macro) : average_; }
  /// Why the average stands in; empty if it does not.
  [[nodiscard]] const std::string& failure() const { return failure_; }

 private:
  std::shared_ptr<const Predictor> predictor_;
  Matrix average_;
  std::string failure_;
};

/// The periods before `end`, without `left_out`.
Indices training_periods(Index end, Index left_out);

/// Throws unless a period can be held out and still leave enough to fit.
void require_spare_period(const Study& study);

}  // namespace creditcycle
