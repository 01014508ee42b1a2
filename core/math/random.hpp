#pragma once

#include <cstdint>
#include <random>

#include "core/base/types.hpp"

namespace creditcycle {

/// Random numbers that are the same in every build: the standard fixes the engine, and the distributions are Boost's.
/// Each (seed, stream) pair is its own sequence, so work can be split between threads in any way.
class Random {
 public:
  Random(std::uint32_t seed, std::uint32_t stream);

  /// In (0, 1).
  double uniform();
  /// From 0 to `count` - 1.
  Index below(Index count);
  double normal();
  /// Student's t with 4 degrees of freedom, scaled to variance 1.
  double heavy_tailed();
  /// One minus a unit exponential: mean 0, variance 1, with its long tail on the negative side.
  double skewed();
  /// How `trials` draws fall into cells with these probabilities.
  Vector multinomial(int trials, const Vector& probabilities);

 private:
  std::mt19937_64 engine_;
};

}  // namespace creditcycle
