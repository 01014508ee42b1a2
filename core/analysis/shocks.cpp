#include "core/analysis/shocks.hpp"

#include <algorithm>

#include "core/math/normal.hpp"
#include "core/models/probit.hpp"

namespace creditcycle {
namespace {

/// The shift at which `evidence_at` has no slope. A weak prior keeps it finite when every obligor stays put.
template <class Evidence>
double best_shift(const Evidence& evidence_at) {
  constexpr double kPriorPrecision = 1;
  double shift = 0;
  for (int step = 0; step < 12; ++step) {
    const ShiftEvidence evidence = evidence_at(shift);
    shift +=
        std::clamp((evidence.score - kPriorPrecision * shift) / (evidence.information + kPriorPrecision), -0.5, 0.5);
  }
  return shift;
}

/// Estimates of shifts with their precisions, by period and grade.
struct NoisyShifts {
  Matrix value;
  Matrix precision;

  NoisyShifts(Index periods, Index grades) : value(Matrix::Zero(periods, grades)), precision(value) {}

  /// The shift, beyond `start`, that best fits one row.
  void estimate(Index t, Index grade, const Matrix& counts, const Matrix& thresholds, double start) {
    const double expected = shift_evidence(counts, thresholds, grade, start).information;
    if (!(expected > 0)) return;
    value(t, grade) =
        best_shift([&](double shift) { return shift_evidence(counts, thresholds, grade, start + shift); });
    precision(t, grade) = expected;
  }

  /// The variance of one grade's true shifts, by the method of moments.
  [[nodiscard]] double true_variance(Index grade) const {
    double variance = 0.01;
    for (int pass = 0; pass < 5; ++pass) {
      double excess = 0;
      double weight = 0;
      for (Index t = 0; t < value.rows(); ++t) {
        if (precision(t, grade) == 0) continue;
        const double noise = 1 / precision(t, grade);
        excess += (value(t, grade) * value(t, grade) - noise) / std::pow(variance + noise, 2);
        weight += 1 / std::pow(variance + noise, 2);
      }
      variance = weight > 0 ? std::max(excess / weight, 0.0) : 0;
    }
    return variance;
  }

  /// The estimates, scaled so that their variance is that of the true shifts.
  [[nodiscard]] Matrix without_noise() const {
    Matrix scaled = value;
    for (Index i = 0; i < value.cols(); ++i) {
      const Eigen::ArrayXd signal = precision.col(i).array() * true_variance(i);
      scaled.col(i).array() *= (signal / (signal + 1)).sqrt();
    }
    return scaled;
  }
};

/// Defaults can swing more than the rest of a row, and they are what bands are drawn for. What the model misses in
/// every period alike (macro-ols overstates rare defaults) is well measured, so it is taken whole.
Matrix default_shocks(const Study& study, const std::vector<Matrix>& thresholds, Matrix shocks) {
  const Index periods = study.period_count();
  const Index live = study.live_grades();
  std::vector<Matrix> outcomes(periods, Matrix(live, 2));
  std::vector<Matrix> last(periods);
  for (Index t = 0; t < periods; ++t) {
    outcomes[t] << study.counts[t].leftCols(live).rowwise().sum(), study.counts[t].col(live);
    last[t] = thresholds[t].rightCols(1);
  }
  NoisyShifts extra(periods, live);
  for (Index i = 0; i < live; ++i) {
    shocks.col(i).array() += best_shift([&](double bias) {
      ShiftEvidence total;
      for (Index t = 0; t < periods; ++t) {
        const ShiftEvidence evidence = shift_evidence(outcomes[t], last[t], i, shocks(t, i) + bias);
        total.score += evidence.score;
        total.information += evidence.information;
      }
      return total;
    });
    for (Index t = 0; t < periods; ++t) extra.estimate(t, i, outcomes[t], last[t], shocks(t, i));
  }
  return shocks + extra.without_noise();
}

}  // namespace

Shocks unexplained_shocks(const Study& study, const Predictor& predictor) {
  const Index periods = study.period_count();
  const Index live = study.live_grades();
  std::vector<Matrix> thresholds;
  NoisyShifts rows(periods, live);
  for (Index t = 0; t < periods; ++t) {
    thresholds.push_back(thresholds_of(predictor.matrix(study.macro.row(t).transpose())));
    for (Index i = 0; i < live; ++i) rows.estimate(t, i, study.counts[t], thresholds[t], 0);
  }

  // A grade too small to show its own shock is still hit by the one that all grades share.
  Shocks shocks{{}, {}, Vector::Zero(periods)};
  Matrix weights = rows.precision;
  for (Index i = 0; i < live; ++i) weights.col(i).array() /= 1 + weights.col(i).array() * rows.true_variance(i);
  NoisyShifts shared(periods, 1);
  for (Index t = 0; t < periods; ++t) {
    const double total = weights.row(t).sum();
    if (total == 0) continue;
    const auto shares = weights.row(t).array() / total;
    shared.value(t, 0) = shocks.shared[t] = (shares * rows.value.row(t).array()).sum();
    shared.precision(t, 0) = 1 / (shares > 0).select(shares.square() / rows.precision.row(t).array(), 0).sum();
  }
  const Vector common = shared.without_noise();
  rows.value.colwise() -= common;
  shocks.row = rows.without_noise().colwise() + common;

  shocks.defaults = default_shocks(study, thresholds, shocks.row);
  return shocks;
}

Matrix apply_shocks(const Matrix& matrix, const Shocks& shocks, Index period, double scale) {
  const Index live = matrix.rows();
  const Matrix thresholds = thresholds_of(matrix);
  Matrix shocked = shifted_matrix(thresholds, scale * shocks.row.row(period).transpose());
  for (Index i = 0; i < live; ++i) {
    const Normal::Point point = Normal().at(thresholds(i, live - 1) + scale * shocks.defaults(period, i));
    const double survivors = shocked.row(i).head(live).sum();
    if (!(survivors > 0)) continue;
    shocked.row(i).head(live) *= point.upper / survivors;
    shocked(i, live) = point.lower;
  }
  return shocked;
}

}  // namespace creditcycle
