#pragma once

#include <array>
#include <cmath>

namespace creditcycle {

/// Two doubles in one SIMD register (a GCC and Clang extension that maps to SSE2, NEON and WebAssembly SIMD).
using Pair = double __attribute__((vector_size(16)));

namespace detail {
inline constexpr int kNodesPerUnit = 32;
inline constexpr int kTableReach = 8;
/// Taylor coefficients of (Φ(-x), φ(x)) about one node, in units of the node spacing.
using NormalSeries = std::array<Pair, 9>;
using NormalTable = std::array<NormalSeries, kNodesPerUnit * kTableReach + 1>;
const NormalTable& normal_table();
Pair far_tail_and_density(double x);
}  // namespace detail

/// The standard normal distribution for inner loops: construct once, call many times.
class Normal {
 public:
  /// (Φ(-|x|), φ(x)). Both come from one polynomial, a lane each, with relative error under 1e-12.
  [[nodiscard, gnu::always_inline]] Pair tail_and_density(double x) const {
    const double size = std::abs(x);
    if (!(size < detail::kTableReach)) return detail::far_tail_and_density(size);
    const double scaled = size * detail::kNodesPerUnit;
    // Adding 2^52 rounds to the nearest whole number, and leaves that number in the low bits.
    const double rounded = scaled + 0x1p52;
    unsigned long long bits = 0;
    __builtin_memcpy(&bits, &rounded, sizeof bits);
    const detail::NormalSeries& c = table_[static_cast<unsigned>(bits)];
    const double offset = scaled - (rounded - 0x1p52);
    const Pair h{offset, offset};
    const Pair h2 = h * h;
    const Pair low = (c[0] + c[1] * h) + (c[2] + c[3] * h) * h2;
    const Pair high = (c[4] + c[5] * h) + (c[6] + c[7] * h + c[8] * h2) * h2;
    return low + high * (h2 * h2);
  }

  /// Both tails and the density at one point, each computed without cancellation.
  struct Point {
    double lower;
    double upper;
    double density;
  };

  [[nodiscard, gnu::always_inline]] Point at(double x) const {
    const Pair value = tail_and_density(x);
    return x < 0 ? Point{value[0], 1 - value[0], value[1]} : Point{1 - value[0], value[0], value[1]};
  }

  /// Probability between two points, taken from whichever side keeps its digits.
  static double between(const Point& high, const Point& low) {
    const double mass = low.lower > 0.5 ? low.upper - high.upper : high.lower - low.lower;
    return mass < 0 ? 0 : mass;
  }

 private:
  const detail::NormalTable& table_ = detail::normal_table();
};

/// Φ(x), the lower tail.
inline double normal_cdf(double x) { return Normal().at(x).lower; }

/// Φ⁻¹(p); infinite at 0 and 1, NaN outside.
double normal_quantile(double p);

/// Φ⁻¹(lower / (lower + upper)), from the smaller of the two masses.
inline double normal_quantile(double lower, double upper) {
  const double total = lower + upper;
  return lower <= upper ? normal_quantile(lower / total) : -normal_quantile(upper / total);
}

}  // namespace creditcycle
