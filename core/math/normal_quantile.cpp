// Φ⁻¹ from Taylor series about a table of Boost's values, which spares the logarithm and the root in every call.
// The nodes are the numbers with four binary digits after the leading one, so each is within 1/32 of those it serves.

#include <boost/math/special_functions/erf.hpp>
#include <cstdint>
#include <cstring>
#include <numbers>

#include "core/base/types.hpp"
#include "core/math/boost_errors.hpp"
#include "core/math/normal.hpp"

namespace creditcycle {
namespace {

constexpr unsigned kDroppedBits = 48;
/// The bits of 1/2, which is the first node, without the dropped ones.
constexpr std::uint64_t kFirstNode = 0x3FE0;
constexpr double kLastTabled = 0x1p-25;

using QuantileSeries = std::array<double, 10>;
using QuantileTable = std::array<QuantileSeries, 16 * 24 + 1>;

double node_value(std::uint64_t node) {
  const std::uint64_t bits = node << kDroppedBits;
  double value = 0;
  std::memcpy(&value, &bits, sizeof value);
  return value;
}

double quantile_by_boost(double p) {
  if (p > 0) return -std::numbers::sqrt2 * boost::math::erfc_inv(2 * p);
  return p == 0 ? -kInfinity : kNoData;
}

/// With x = Φ⁻¹(p) and y = x' = 1 / φ(x), y' = x y² gives each coefficient from those before.
QuantileSeries quantile_series(double p) {
  QuantileSeries x{quantile_by_boost(p)};
  QuantileSeries y{std::exp(0.5 * x[0] * x[0]) * std::numbers::sqrt2 / std::numbers::inv_sqrtpi};
  QuantileSeries square{};
  for (std::size_t k = 0; k + 1 < x.size(); ++k) {
    double product = 0;
    for (std::size_t j = 0; j <= k; ++j) square[k] += y[j] * y[k - j];
    for (std::size_t j = 0; j <= k; ++j) product += x[j] * square[k - j];
    x[k + 1] = y[k] / static_cast<double>(k + 1);
    y[k + 1] = product / static_cast<double>(k + 1);
  }
  return x;
}

[[gnu::noinline]] QuantileTable build_quantile_table() {
  QuantileTable table;
  for (std::size_t k = 0; k < table.size(); ++k) table[k] = quantile_series(node_value(kFirstNode - k));
  return table;
}

/// For p up to 1/2.
double lower_quantile(double p) {
  static const QuantileTable table = build_quantile_table();
  if (!(p >= kLastTabled)) return quantile_by_boost(p);
  std::uint64_t bits = 0;
  std::memcpy(&bits, &p, sizeof bits);
  const std::uint64_t node = ((bits >> (kDroppedBits - 1)) + 1) >> 1U;
  const QuantileSeries& c = table[kFirstNode - node];
  const double h = p - node_value(node);
  const double h2 = h * h;
  const double h4 = h2 * h2;
  const double high = (c[6] + c[7] * h) + (c[8] + c[9] * h) * h2;
  return c[0] + (c[1] * h + ((c[2] + c[3] * h) + (c[4] + c[5] * h) * h2 + high * h4) * h2);
}

}  // namespace

double normal_quantile(double p) { return p > 0.5 ? -lower_quantile(1 - p) : lower_quantile(p); }

}  // namespace creditcycle
