#include "core/math/regression.hpp"

#include <cmath>

#include "core/math/linear_algebra.hpp"

namespace creditcycle {
namespace {

/// A spread this small against the values themselves is rounding error.
constexpr double kConstantSpread = 1e-13;
/// A variable is collinear when less than this share of its spread is its own.
constexpr double kLeastOwnSpread = 1e-7;

/// The variable `v`, after the earlier ones that determine it. `r` is from their QR decomposition.
[[gnu::noinline]] Indices collinear_with(const Matrix& r, Index v) {
  const Matrix weights = product(inverse_of_upper(r.topLeftCorner(v, v)), r.block(0, v, v, 1));
  Indices variables;
  for (Index other = 0; other < v; ++other) {
    if (std::abs(weights(other, 0)) > 1e-5) variables.push_back(other);
  }
  variables.push_back(v);
  return variables;
}

}  // namespace

Design::Design(const Matrix& x) {
  const auto n = static_cast<double>(x.rows());
  if (x.rows() < x.cols() + 2) {
    fault_ = Fault::too_few_rows;
    return;
  }
  centre_.resize(x.cols());
  spread_.resize(x.cols());
  Matrix scaled(x.rows(), x.cols());
  for (Index v = 0; v < x.cols(); ++v) {
    centre_[v] = x.col(v).mean();
    const Vector centred = x.col(v).array() - centre_[v];
    const double reach = centred.cwiseAbs().maxCoeff();
    if (!(reach > kConstantSpread * std::abs(centre_[v]))) {
      fault_ = Fault::constant;
      culprits_.push_back(v);
      continue;
    }
    spread_[v] = reach * (centred / reach).norm();
    scaled.col(v) = centred / spread_[v];
  }
  if (fault_ != Fault::none) return;
  if (x.cols() == 0) {
    basis_ = scaled;
    return;
  }

  const ThinQr qr = thin_qr(scaled);
  for (Index v = 1; v < x.cols(); ++v) {
    if (std::abs(qr.r(v, v)) > kLeastOwnSpread) continue;
    culprits_ = collinear_with(qr.r, v);
    fault_ = Fault::collinear;
    return;
  }
  basis_ = qr.q * std::sqrt(n);
  to_slopes_ = inverse_of_upper(qr.r);
  for (Index v = 0; v < x.cols(); ++v) to_slopes_.row(v) *= std::sqrt(n) / spread_[v];
}

Vector Design::variance_inflation() const {
  Vector inflation(spread_.size());
  for (Index v = 0; v < inflation.size(); ++v) {
    inflation[v] = (to_slopes_.row(v) * spread_[v]).squaredNorm() / static_cast<double>(basis_.rows());
  }
  return inflation;
}

Regression regress(const Design& design, const Vector& y) {
  const double mean = y.mean();
  const Vector centred = y.array() - mean;
  const Vector on_basis = design.basis().transpose().lazyProduct(centred) / static_cast<double>(y.size());
  return {mean, design.to_slopes().lazyProduct(on_basis), design.basis().lazyProduct(on_basis).array() + mean};
}

Vector robust_standard_errors(const Design& design, const Vector& residuals) {
  const auto n = static_cast<double>(residuals.size());
  const Index variables = design.centre().size();
  Vector variance = Vector::Zero(variables + 1);
  Vector influence(variables + 1);
  for (Index t = 0; t < residuals.size(); ++t) {
    influence.tail(variables) = design.to_slopes().lazyProduct(design.basis().row(t).transpose());
    influence[0] = 1 - design.centre().dot(influence.tail(variables));
    variance += (influence * (residuals[t] / n)).cwiseAbs2();
  }
  return (variance * (n / (n - static_cast<double>(variables) - 1))).cwiseSqrt();
}

}  // namespace creditcycle
