#pragma once

#include "core/math/random.hpp"

namespace creditcycle {

/// A series in time, and what it is regressed on beside a constant.
struct NoisySeries {
  Indices places;  ///< rising; a place that is skipped is a gap
  Vector values;
  Matrix x;      ///< a row for each value, with columns of about unit size
  Vector noise;  ///< each value's known sampling variance; none if empty
  /// The usual size of an error beyond that noise, which is the scale of its half-Cauchy prior. With 0, every order of
  /// magnitude is as likely as another.
  double usual_size = 0;
  double coefficient_sd = kInfinity;  ///< of the coefficients' normal prior
  double most_persistence = 1;
};

inline constexpr double kNormal975 = 1.959963984540054;

/// How far an estimate can be trusted.
struct Uncertainty {
  /// Such that the 95% interval is the estimate ± 1.96 of these.
  double standard_error = kNoData;
  double p = kNoData;  ///< two-sided, against a true value of 0
};

struct CycleSummary {
  double standard_deviation = kNoData;
  double persistence = kNoData;  ///< the autocorrelation from one period to the next
  double last = kNoData;
};

/// The errors of a regression in time:
///   value[t] = constant + x[t]·slopes + cycle[t] + own[t] + noise[t]
/// The cycle is AR(1), and the rest is independent from period to period. Few periods cannot pin down the persistence
/// or the two variances, so every answer is averaged over a grid of them, weighted by the restricted likelihood
/// (Patterson and Thompson, 1971), which a Kalman filter gives.
class PersistentErrors {
 public:
  explicit PersistentErrors(NoisySeries series);

  /// For an estimate whose error is Σ influence[t]·(cycle + own + noise)[t].
  [[nodiscard]] Uncertainty uncertainty(double estimate, const Vector& influence) const;
  /// Of cycle + own.
  [[nodiscard]] CycleSummary summary() const;
  /// Values without their noise at other places, from the predictive distribution. After the series' end, the cycle
  /// starts from where it was last seen; anywhere else, from its long-run distribution.
  [[nodiscard]] Vector draw(const Indices& places, const Matrix& x, Random& random) const;

 private:
  /// A point of the grid, and the filter's results there.
  struct Candidate {
    double persistence;
    double cycle_variance;
    double own_variance;
    double weight;
    /// The Cholesky factor of the information in (constant, slopes), with the values' row below it.
    Matrix factor;
    Vector filtered;  ///< the last cycle that each regressor, and then the values, would imply
    double last_variance;

    /// The coefficients' posterior mean, moved by these standard normal deviates.
    [[nodiscard]] Vector coefficients(Vector deviates) const;
    [[nodiscard]] double last_cycle(const Vector& coefficients) const;
  };

  [[nodiscard]] std::vector<double> error_sizes() const;
  /// Runs the filter, and returns the restricted log likelihood.
  double evaluate(Candidate& candidate) const;
  [[nodiscard]] double decay(double persistence, Index t) const;

  NoisySeries series_;
  Matrix rows_;  ///< (1, x[t], value[t])
  std::vector<Candidate> candidates_;
};

}  // namespace creditcycle
