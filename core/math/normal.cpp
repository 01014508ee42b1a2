#include "core/math/normal.hpp"

#include <numbers>

namespace creditcycle::detail {

Pair far_tail_and_density(double x) {
  return Pair{0.5 * std::erfc(x / std::numbers::sqrt2),
              std::exp(-0.5 * x * x) * std::numbers::inv_sqrtpi / std::numbers::sqrt2};
}

namespace {

/// φ' = -xφ gives the density's Taylor coefficients by (k+1)·d[k+1] = -x·d[k] - d[k-1]; the tail's are their integral.
NormalTable build_normal_table() {
  NormalTable table{};
  for (std::size_t node = 0; node < table.size(); ++node) {
    const double x = static_cast<double>(node) / kNodesPerUnit;
    Pair term = far_tail_and_density(x);
    double previous = 0;
    double unit = 1;
    for (std::size_t k = 0; k < table[node].size(); ++k) {
      table[node][k] = term * unit;
      const double density = term[1];
      term = Pair{-density, -x * density - previous} / static_cast<double>(k + 1);
      previous = density;
      unit /= kNodesPerUnit;
    }
  }
  return table;
}

}  // namespace

const NormalTable& normal_table() {
  static const NormalTable table = build_normal_table();
  return table;
}

}  // namespace creditcycle::detail
