#pragma once

#include "core/models/model.hpp"

namespace creditcycle {

/// c(i, j) = Φ⁻¹(probability that grade i ends worse than j). Infinite where nothing ends on one side; tied where a
/// destination is never reached; NaN in a row without data. Rows may be counts or probabilities.
Matrix thresholds_of(const Matrix& rows);

/// The matrix with P(worse than j | i) = Φ(thresholds(i, j) + shifts[i]). A positive shift is a move toward default.
Matrix shifted_matrix(const Matrix& thresholds, const Vector& shifts);

/// Transition matrix in a period whose credit cycle stands at `z` (high is good), given for each grade:
///   P(worse than j | i) = Φ((c[i,j] - √ρ z) / √(1 - ρ))      Belkin, Suchower and Forest (1998)
Matrix conditional_matrix(const Matrix& thresholds, double rho, const Vector& z);
Matrix conditional_matrix(const Matrix& thresholds, double rho, double z);

/// What one row of counts says about a common shift of its thresholds.
struct ShiftEvidence {
  double score = 0;        ///< slope of the log likelihood
  double information = 0;  ///< its expected curvature
};
ShiftEvidence shift_evidence(const Matrix& counts, const Matrix& thresholds, Index grade, double shift);

/// The form that the models without memory share:
///   P(worse than j | i, m) = Φ(thresholds[i,j] + (m - centre)·slopes[i])
class ProbitPredictor : public Predictor {
 public:
  /// Starts as the long-run matrix, whatever the macro values.
  explicit ProbitPredictor(const FitInput& input);

  /// Sets one grade's row from thresholds that hold where the macro values are `at`.
  void set_grade(Index grade, const Vector& thresholds, const Vector& slopes, const Vector& at);

  /// With the same slopes, and each threshold such that its mean tail over the fitted periods is the long-run tail.
  [[nodiscard]] ProbitPredictor calibrated(const FitInput& input) const;

  [[nodiscard]] Matrix matrix(const Vector& macro) const override;
  [[nodiscard]] Vector pd(const Vector& macro) const override;
  /// NaN for a grade without data.
  [[nodiscard]] const Matrix& slopes() const { return slopes_; }

 private:
  [[nodiscard]] double shift(Index grade, const Vector& macro) const;

  Matrix thresholds_;
  Matrix slopes_;
  Vector centre_;
};

}  // namespace creditcycle
