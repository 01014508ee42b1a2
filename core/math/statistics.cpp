#include "core/math/statistics.hpp"

#include <algorithm>
#include <boost/math/special_functions/beta.hpp>
#include <boost/math/special_functions/gamma.hpp>
#include <cmath>
#include <initializer_list>

#include "core/math/boost_errors.hpp"
#include "core/math/normal.hpp"
#include "core/math/roots.hpp"

namespace creditcycle {
namespace {

double polynomial(std::initializer_list<double> ascending, double x) {
  double value = 0;
  for (auto term = std::rbegin(ascending); term != std::rend(ascending); ++term) value = value * x + *term;
  return value;
}

double beta_quantile(double a, double b, double p) {
  return find_root([&](double x) { return boost::math::ibeta(a, b, x) - p; }, 0, 1);
}

Vector shapiro_wilk_weights(Index n) {
  Vector scores(n);
  for (Index k = 0; k < n; ++k) scores[k] = normal_score(k, n);
  const double u = 1 / std::sqrt(static_cast<double>(n));
  const Index ends = n > 5 ? 2 : 1;
  Vector weights = scores.normalized();
  weights[n - 1] += polynomial({0, 0.221157, -0.147981, -2.071190, 4.434685, -2.706056}, u);
  if (ends == 2) weights[n - 2] += polynomial({0, 0.042981, -0.293762, -1.752461, 5.682633, -3.582633}, u);
  for (Index k = 0; k < ends; ++k) weights[k] = -weights[n - 1 - k];
  const double left_over = 1 - 2 * weights.head(ends).squaredNorm();
  weights.segment(ends, n - 2 * ends) = scores.segment(ends, n - 2 * ends).normalized() * std::sqrt(left_over);
  return weights;
}

}  // namespace

double sample_variance(const Vector& x) {
  return (x.array() - x.mean()).square().sum() / static_cast<double>(x.size() - 1);
}

double sorted_quantile(const std::vector<double>& sorted, double p) {
  if (sorted.empty()) return kNoData;
  const auto n = static_cast<double>(sorted.size());
  const double position = std::clamp(p * (n + 1) - 1, 0.0, n - 1);
  const auto below = static_cast<std::size_t>(position);
  const std::size_t above = std::min(below + 1, sorted.size() - 1);
  return sorted[below] + (position - std::floor(position)) * (sorted[above] - sorted[below]);
}

double two_sided_t_probability(double t, double degrees_of_freedom) {
  if (std::isnan(t) || !(degrees_of_freedom > 0)) return kNoData;
  return boost::math::ibeta(degrees_of_freedom / 2, 0.5, degrees_of_freedom / (degrees_of_freedom + t * t));
}

double t_quantile(double p, double degrees_of_freedom) {
  const double x = beta_quantile(degrees_of_freedom / 2, 0.5, 2 * std::min(p, 1 - p));
  return std::copysign(std::sqrt(degrees_of_freedom * (1 - x) / x), p - 0.5);
}

Interval exact_binomial_interval(double events, double trials, double level) {
  if (!(trials > 0)) return {};
  const double outside = (1 - level) / 2;
  return {events > 0 ? beta_quantile(events, trials - events + 1, outside) : 0,
          events < trials ? beta_quantile(events + 1, trials - events, 1 - outside) : 1};
}

double normal_score(Index k, Index n) {
  return normal_quantile((static_cast<double>(k) + 0.625) / (static_cast<double>(n) + 0.25));
}

TestResult shapiro_wilk(const Vector& x) {
  if (x.size() < 4 || !(sample_variance(x) > 0)) return {};
  Vector sorted = x;
  std::sort(sorted.data(), sorted.data() + sorted.size());
  const auto n = static_cast<double>(x.size());
  const double w =
      std::min(1.0, std::pow(shapiro_wilk_weights(x.size()).dot(sorted), 2) / sample_variance(x) / (n - 1));
  double z = std::log1p(-w);
  if (n < 12) {
    const double bound = polynomial({-2.273, 0.459}, n);
    if (z >= bound) return {w, 0};
    z = (-std::log(bound - z) - polynomial({0.5440, -0.39978, 0.025054, -6.714e-4}, n)) /
        std::exp(polynomial({1.3822, -0.77857, 0.062767, -0.0020322}, n));
  } else {
    z = (z - polynomial({-1.5861, -0.31082, -0.083751, 0.0038915}, std::log(n))) /
        std::exp(polynomial({-0.4803, -0.082676, 0.0030302}, std::log(n)));
  }
  return {w, normal_cdf(-z)};
}

Autocorrelation autocorrelation(const Vector& series, Index lags) {
  const auto n = static_cast<double>(series.array().isFinite().count());
  const double mean = series.array().isFinite().select(series, 0).sum() / n;
  const Vector centred = series.array().isFinite().select(series.array() - mean, 0);
  if (lags < 1 || n <= static_cast<double>(lags) + 1 || !(centred.squaredNorm() > 0)) return {};
  Autocorrelation result{Vector(lags), {0, kNoData}};
  for (Index lag = 1; lag <= lags; ++lag) {
    const Index overlap = series.size() - lag;
    const double r = centred.head(overlap).dot(centred.tail(overlap)) / centred.squaredNorm();
    result.by_lag[lag - 1] = r;
    result.test.statistic += n * (n + 2) * r * r / (n - static_cast<double>(lag));
  }
  result.test.p = boost::math::gamma_q(static_cast<double>(lags) / 2, result.test.statistic / 2);
  return result;
}

}  // namespace creditcycle
