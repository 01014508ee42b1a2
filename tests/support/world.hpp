#pragma once

#include <cmath>

#include "core/creditcycle.hpp"
#include "core/math/random.hpp"

namespace creditcycle::test {

/// A made-up economy with known parameters. Each grade's thresholds shift by x·slopes, a shared shock and its own.
struct WorldOptions {
  int periods = 25;
  int obligors = 1000;        ///< in each grade; with 0, counts are exactly their expected values
  double strength = 1;        ///< multiplies the macro effects
  double unequal_slopes = 0;  ///< how far each grade's slopes lie from the common ones
  double unequal_rates = 0;   ///< grades respond from 1 - this to 1 + this times
  double shared_shock = 0.1;
  double own_shock = 0.07;
  double outliers = 0;  ///< the chance that a row is thrown far off
};

class World {
 public:
  static constexpr int kVariables = 3;

  World(const WorldOptions& options, std::uint32_t seed)
      : options_(options),
        random_(seed, 7),
        thresholds_(thresholds_of(belkin_average_matrix())),
        slopes_(7, kVariables),
        rates_(7) {
    Vector common(kVariables);
    for (Index v = 0; v < kVariables; ++v) common[v] = options.strength * 0.04 * (1 + random_.normal());
    for (Index i = 0; i < slopes_.rows(); ++i) {
      rates_[i] = 1 + options.unequal_rates * (2 * random_.uniform() - 1);
      for (Index v = 0; v < kVariables; ++v)
        slopes_(i, v) = rates_[i] * common[v] + options.unequal_slopes * random_.normal();
    }
  }

  [[nodiscard]] const Matrix& slopes() const { return slopes_; }

  /// Standard normal, with correlation 0.5.
  Vector draw_macro() {
    const double shared = random_.normal();
    Vector macro(kVariables);
    for (Index v = 0; v < kVariables; ++v) macro[v] = (shared + random_.normal()) * std::sqrt(0.5);
    return macro;
  }

  /// The true matrix of a period with these macro values and new shocks.
  Matrix draw_matrix(const Vector& macro) {
    const double shared = options_.shared_shock * random_.normal();
    Vector shifts(slopes_.rows());
    for (Index i = 0; i < shifts.size(); ++i) {
      const double size = random_.uniform() < options_.outliers ? 0.8 : options_.own_shock;
      shifts[i] = slopes_.row(i).dot(macro) + rates_[i] * shared + size * random_.normal();
    }
    return shifted_matrix(thresholds_, shifts);
  }

  Study draw_study() {
    Study study{{"AAA", "AA", "A", "BBB", "BB", "B", "CCC", "D"},
                {},
                {"x", "y", "w"},
                {},
                Matrix(options_.periods, kVariables)};
    for (int t = 0; t < options_.periods; ++t) {
      const Vector macro = draw_macro();
      Matrix counts = draw_matrix(macro);
      for (Index i = 0; i < counts.rows(); ++i) {
        const Vector row = counts.row(i);
        counts.row(i) = options_.obligors > 0 ? random_.multinomial(options_.obligors, row) : Vector(1000 * row);
      }
      study.periods.push_back(std::to_string(1900 + t));
      study.macro.row(t) = macro;
      study.counts.push_back(counts);
    }
    return study;
  }

 private:
  WorldOptions options_;
  Random random_;
  Matrix thresholds_;
  Matrix slopes_;
  Vector rates_;
};

/// How often 90% bands hold the true PD of a three-period future, over `worlds` worlds and all grades.
struct Coverage {
  double pd = 0;
  double cumulative_pd = 0;
};

inline Coverage band_coverage(const std::string& model, const WorldOptions& options, int worlds, int resamples) {
  constexpr int kHorizon = 3;
  constexpr int kFutures = 20;
  BandOptions band_options;
  band_options.model = model;
  band_options.resamples = resamples;
  Coverage inside;
  for (int seed = 0; seed < worlds; ++seed) {
    World world(options, seed);
    const Study study = world.draw_study();
    Scenario scenario{"future", {"1", "2", "3"}, Matrix(kHorizon, World::kVariables)};
    for (Index t = 0; t < kHorizon; ++t) scenario.macro.row(t) = world.draw_macro();
    const ScenarioBands bands = forecast_bands(study, {scenario}, band_options).scenarios.front();
    const auto share_within = [&](const Band& band, const Matrix& truth) {
      const auto within = (truth.array() >= band.low.array() && truth.array() <= band.high.array()).count();
      return static_cast<double>(within) / static_cast<double>(truth.size() * worlds * kFutures);
    };
    for (int future = 0; future < kFutures; ++future) {
      std::vector<Matrix> matrices;
      for (Index t = 0; t < kHorizon; ++t) matrices.push_back(world.draw_matrix(scenario.macro.row(t)));
      const PdPath truth = pd_path(matrices);
      inside.pd += share_within(bands.pd, truth.pd);
      inside.cumulative_pd += share_within(bands.cumulative_pd, truth.cumulative_pd);
    }
  }
  return inside;
}

}  // namespace creditcycle::test
