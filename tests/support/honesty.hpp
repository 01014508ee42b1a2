#pragma once

// How often tests, verdicts and bands are right, where the truth is known. The tests and the benchmark share these.

#include "core/analysis/scoring.hpp"
#include "tests/support/world.hpp"

namespace creditcycle::test {

/// The share of true cumulative PDs within the 90% band, by period ahead, over `worlds` worlds and all grades.
inline Vector band_coverage(const std::string& model, const WorldOptions& options, int worlds, int resamples) {
  constexpr int kFutures = 10;
  const int horizon = options.quarterly ? 12 : 3;
  BandOptions band_options;
  band_options.model = model;
  band_options.resamples = resamples;
  Vector inside = Vector::Zero(horizon);
  for (int seed = 0; seed < worlds; ++seed) {
    World world(options, seed);
    const Study study = world.draw_study();
    const Scenario scenario = world.draw_scenario(horizon);
    const Band band = forecast_bands(study, {scenario}, band_options).scenarios.front().cumulative_pd;
    for (int future = 0; future < kFutures; ++future) {
      const Matrix truth = pd_path(world.draw_future(scenario)).cumulative_pd;
      inside += (truth.array() >= band.low.array() && truth.array() <= band.high.array())
                    .cast<double>()
                    .matrix()
                    .rowwise()
                    .mean();
    }
  }
  return inside / (worlds * kFutures);
}

/// The shares of 5% tests that reject, over all of a model's tables.
struct Rejections {
  double of_nulls = 0;
  double of_effects = 0;
};

/// In worlds where the first variable moves thresholds by 0.15 a standard deviation, and the other two do nothing.
inline Rejections rejections(const std::string& model, WorldOptions options, int worlds) {
  options.slopes = {0.15, 0, 0};
  Rejections rejected;
  double tables = 0;
  for (int seed = 0; seed < worlds; ++seed) {
    for (const CoefficientTable& table : fit_model(model, World(options, seed).draw_study()).tables) {
      ++tables;
      for (const Coefficient& row : table.rows) {
        if (row.p < 0.05 && row.name == "x") ++rejected.of_effects;
        if (row.p < 0.05 && (row.name == "y" || row.name == "w")) rejected.of_nulls += 0.5;
      }
    }
  }
  return {rejected.of_nulls / tables, rejected.of_effects / tables};
}

/// The study with one random variable in place of its own.
inline Study with_noise(const Study& real, std::uint32_t seed, double persistence) {
  Study study = with_variables(real, {});
  study.variables = {"noise"};
  study.macro.resize(study.period_count(), 1);
  Random random(seed, 11);
  double value = random.normal();
  for (Index t = 0; t < study.period_count(); ++t)
    study.macro(t, 0) = value = persistence * value + std::sqrt(1 - persistence * persistence) * random.normal();
  return study;
}

}  // namespace creditcycle::test
