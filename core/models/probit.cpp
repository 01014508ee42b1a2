#include "core/models/probit.hpp"

#include <algorithm>

#include "core/math/normal.hpp"
#include "core/math/roots.hpp"

namespace creditcycle {
namespace {

constexpr Normal::Point kTop{1, 0, 0};
constexpr Normal::Point kBottom{0, 1, 0};

/// Calls `visit(j, high, low)` for each destination that the grade can reach, with its two shifted thresholds. On a
/// fine scale, most destinations are out of reach.
template <class Visit>
void each_reached(const Matrix& thresholds, Index grade, double shift, const Visit& visit) {
  const Normal normal;
  Normal::Point high = kTop;
  double above = kInfinity;
  for (Index j = 0; j <= thresholds.cols() && above != -kInfinity; ++j) {
    const double below = j < thresholds.cols() ? thresholds(grade, j) : -kInfinity;
    if (below == above) continue;
    const Normal::Point low = below == -kInfinity ? kBottom : normal.at(below + shift);
    visit(j, high, low);
    high = low;
    above = below;
  }
}

}  // namespace

Matrix thresholds_of(const Matrix& rows) {
  const Index boundaries = rows.cols() - 1;
  Matrix thresholds(rows.rows(), boundaries);
  for (Index i = 0; i < rows.rows(); ++i) {
    double tail = 0;
    for (Index j = boundaries - 1; j >= 0; --j) thresholds(i, j) = tail += rows(i, j + 1);
    double head = 0;
    for (Index j = 0; j < boundaries; ++j) {
      head += rows(i, j);
      const bool tied = j > 0 && rows(i, j) == 0;
      thresholds(i, j) = tied ? thresholds(i, j - 1) : normal_quantile(thresholds(i, j), head);
    }
  }
  return thresholds;
}

Matrix shifted_matrix(const Matrix& thresholds, const Vector& shifts) {
  Matrix p = Matrix::Zero(thresholds.rows(), thresholds.cols() + 1);
  for (Index i = 0; i < p.rows(); ++i) {
    each_reached(thresholds, i, shifts[i], [&](Index j, const Normal::Point& high, const Normal::Point& low) {
      p(i, j) = Normal::between(high, low);
    });
    if (std::isnan(shifts[i])) p.row(i).setConstant(kNoData);
  }
  return p;
}

Matrix conditional_matrix(const Matrix& thresholds, double rho, const Vector& z) {
  return shifted_matrix(thresholds / std::sqrt(1 - rho), -std::sqrt(rho / (1 - rho)) * z);
}

Matrix conditional_matrix(const Matrix& thresholds, double rho, double z) {
  return conditional_matrix(thresholds, rho, Vector::Constant(thresholds.rows(), z));
}

ShiftEvidence shift_evidence(const Matrix& counts, const Matrix& thresholds, Index grade, double shift) {
  ShiftEvidence evidence;
  each_reached(thresholds, grade, shift, [&](Index j, const Normal::Point& high, const Normal::Point& low) {
    const double p = Normal::between(high, low);
    const double slope = high.density - low.density;
    if (!(p > 1e-300)) return;
    evidence.score += counts(grade, j) * (slope / p);
    evidence.information += slope * (slope / p);
  });
  evidence.information *= counts.row(grade).sum();
  return evidence;
}

ProbitPredictor::ProbitPredictor(const FitInput& input)
    : thresholds_(input.thresholds),
      slopes_(Matrix::Zero(input.study.live_grades(), input.study.macro.cols())),
      centre_(input.design.centre()) {
  for (Index i = 0; i < slopes_.rows(); ++i) {
    if (std::isnan(thresholds_(i, 0))) slopes_.row(i).setConstant(kNoData);
  }
}

void ProbitPredictor::set_grade(Index grade, const Vector& thresholds, const Vector& slopes, const Vector& at) {
  thresholds_.row(grade) = thresholds.transpose().array() + slopes.dot(centre_ - at);
  slopes_.row(grade) = slopes.transpose();
}

ProbitPredictor ProbitPredictor::calibrated(const FitInput& input) const {
  ProbitPredictor result = *this;
  for (Index i = 0; i < thresholds_.rows(); ++i) {
    const Indices periods = periods_with_obligors(input.study.counts, i);
    Eigen::ArrayXd shifts(std::ssize(periods));
    for (Index k = 0; k < shifts.size(); ++k) shifts[k] = shift(i, input.study.macro.row(periods[k]).transpose());
    for (Index j = 0; j < thresholds_.cols(); ++j) {
      const double long_run = result.thresholds_(i, j) = input.thresholds(i, j);
      if (!std::isfinite(long_run)) continue;
      // On the side of the smaller tail, which keeps its digits.
      const double side = long_run > 0 ? -1 : 1;
      const auto excess = [&](double threshold) {
        return (side * (threshold + shifts)).unaryExpr(&normal_cdf).mean() / normal_cdf(side * long_run) - 1;
      };
      result.thresholds_(i, j) = find_root(excess, long_run - shifts.maxCoeff() - 1, long_run - shifts.minCoeff() + 1);
    }
  }
  return result;
}

double ProbitPredictor::shift(Index grade, const Vector& macro) const {
  // Each term is kept finite, so that no macro values, however wild, can turn an infinite threshold into NaN.
  double sum = 0;
  for (Index v = 0; v < macro.size(); ++v)
    sum += std::clamp(slopes_(grade, v) * (macro[v] - centre_[v]), -1e300, 1e300);
  return sum;
}

Matrix ProbitPredictor::matrix(const Vector& macro) const {
  Vector shifts(slopes_.rows());
  for (Index i = 0; i < shifts.size(); ++i) shifts[i] = shift(i, macro);
  return shifted_matrix(thresholds_, shifts);
}

Vector ProbitPredictor::pd(const Vector& macro) const {
  const Normal normal;
  Vector pd(slopes_.rows());
  for (Index i = 0; i < pd.size(); ++i)
    pd[i] = normal.at(thresholds_(i, thresholds_.cols() - 1) + shift(i, macro)).lower;
  return pd;
}

}  // namespace creditcycle
