#pragma once

#include "core/base/types.hpp"

namespace creditcycle {

/// Explanatory variables (a row for each observation), centred and made orthonormal. Estimators work on `basis()`,
/// so that neither a variable's unit nor its offset can change a result.
class Design {
 public:
  explicit Design(const Matrix& x);

  enum class Fault { none, too_few_rows, constant, collinear };
  /// Nothing else may be called unless this is `none`. There must be two more rows than variables.
  [[nodiscard]] Fault fault() const { return fault_; }
  /// The variables that are constant, or that determine each other.
  [[nodiscard]] const Indices& culprits() const { return culprits_; }

  [[nodiscard]] const Vector& centre() const { return centre_; }
  /// Uncorrelated combinations of the variables, each with mean 0 and mean square 1.
  [[nodiscard]] const Matrix& basis() const { return basis_; }
  /// Slopes on the variables = to_slopes() · slopes on the basis.
  [[nodiscard]] const Matrix& to_slopes() const { return to_slopes_; }
  /// 1 / (1 - R²) of each variable on the others.
  [[nodiscard]] Vector variance_inflation() const;

 private:
  Fault fault_ = Fault::none;
  Indices culprits_;
  Vector centre_;
  Vector spread_;
  Matrix basis_;
  Matrix to_slopes_;
};

/// y ≈ mean + (x - centre)·slopes, by ordinary least squares.
struct Regression {
  double mean = 0;
  Vector slopes;
  Vector fitted;
};
Regression regress(const Design& design, const Vector& y);

/// Standard errors of the intercept (first) and the slopes, by the sandwich formula with each row as a cluster and the
/// small-sample factor n / (n - parameters) (HC1). They suit independent rows; for periods, see `PersistentErrors`.
Vector robust_standard_errors(const Design& design, const Vector& residuals);

}  // namespace creditcycle
