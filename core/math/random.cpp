#include "core/math/random.hpp"

#include <algorithm>
#include <boost/random/binomial_distribution.hpp>
#include <cmath>

#include "core/math/normal.hpp"

namespace creditcycle {

Random::Random(std::uint32_t seed, std::uint32_t stream) : engine_(std::uint64_t{seed} << 32U | stream) {}

double Random::uniform() { return (static_cast<double>(engine_() >> 12U) + 0.5) * 0x1p-52; }

Index Random::below(Index count) { return static_cast<Index>(uniform() * static_cast<double>(count)); }

double Random::normal() { return normal_quantile(uniform()); }

double Random::heavy_tailed() {
  const double numerator = normal();
  // χ² with 4 degrees of freedom is -2·ln(u·u'), and t with 4 has variance 2.
  const double first = uniform();
  return numerator / std::sqrt(-std::log(first * uniform()));
}

double Random::skewed() { return 1 + std::log(uniform()); }

Vector Random::multinomial(int trials, const Vector& probabilities) {
  Vector counts = Vector::Zero(probabilities.size());
  for (Index j = 0; j < counts.size() && trials > 0; ++j) {
    if (!(probabilities[j] > 0)) continue;
    const double share = probabilities[j] / probabilities.tail(counts.size() - j).sum();
    const int drawn = share < 1 ? boost::random::binomial_distribution<int>(trials, share)(engine_) : trials;
    counts[j] = drawn;
    trials -= drawn;
  }
  return counts;
}

}  // namespace creditcycle
