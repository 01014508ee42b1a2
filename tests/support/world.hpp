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
  /// Autocorrelations from one period to the next, of the variables and of the shared shock.
  double macro_persistence = 0;
  double cycle_persistence = 0;
  bool quarterly = false;           ///< then a period has a quarter of a year's moves
  std::vector<double> slopes = {};  ///< the common ones; drawn at random if empty
};

inline const WorldOptions kIndependent{};
inline const WorldOptions kYearly{.macro_persistence = 0.8, .cycle_persistence = 0.6};
inline const WorldOptions kQuarterly{
    .periods = 100, .macro_persistence = 0.9, .cycle_persistence = 0.8, .quarterly = true};

class World {
 public:
  static constexpr int kVariables = 3;

  World(const WorldOptions& options, std::uint32_t seed)
      : options_(options), random_(seed, 7), slopes_(7, kVariables), rates_(7) {
    Matrix average = belkin_average_matrix();
    if (options.quarterly) average = average / 4 + 0.75 * Matrix::Identity(7, 8);
    thresholds_ = thresholds_of(average);
    Vector common(kVariables);
    for (Index v = 0; v < kVariables; ++v)
      common[v] = options.slopes.empty() ? options.strength * 0.04 * (1 + random_.normal()) : options.slopes[v];
    for (Index i = 0; i < slopes_.rows(); ++i) {
      rates_[i] = 1 + options.unequal_rates * (2 * random_.uniform() - 1);
      for (Index v = 0; v < kVariables; ++v)
        slopes_(i, v) = rates_[i] * common[v] + options.unequal_slopes * random_.normal();
    }
  }

  [[nodiscard]] const Matrix& slopes() const { return slopes_; }

  /// The next period's. Standard normal, with correlation 0.5.
  Vector draw_macro() {
    const double shared = random_.normal();
    Vector shock(kVariables);
    for (Index v = 0; v < kVariables; ++v) shock[v] = (shared + random_.normal()) * std::sqrt(0.5);
    const double kept = options_.macro_persistence;
    return macro_ = macro_.size() == 0 ? shock : Vector(kept * macro_ + std::sqrt(1 - kept * kept) * shock);
  }

  /// The next period's true matrix, with these macro values and new shocks.
  Matrix draw_matrix(const Vector& macro) {
    const double kept = options_.cycle_persistence;
    const double shock = options_.shared_shock * random_.normal();
    cycle_ = std::isnan(cycle_) ? shock : kept * cycle_ + std::sqrt(1 - kept * kept) * shock;
    Vector shifts(slopes_.rows());
    for (Index i = 0; i < shifts.size(); ++i) {
      const double size = random_.uniform() < options_.outliers ? 0.8 : options_.own_shock;
      shifts[i] = slopes_.row(i).dot(macro) + rates_[i] * cycle_ + size * random_.normal();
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
      study.periods.push_back(label(t));
      study.macro.row(t) = macro;
      study.counts.push_back(counts);
    }
    return study;
  }

  /// The periods that follow the study.
  Scenario draw_scenario(int periods) {
    Scenario scenario{"future", {}, Matrix(periods, kVariables)};
    for (int t = 0; t < periods; ++t) {
      scenario.periods.push_back(label(options_.periods + t));
      scenario.macro.row(t) = draw_macro();
    }
    return scenario;
  }

  /// One way in which the scenario could turn out, from where the cycle stands. The cycle is then put back.
  std::vector<Matrix> draw_future(const Scenario& scenario) {
    const double today = cycle_;
    std::vector<Matrix> matrices;
    for (Index t = 0; t < scenario.macro.rows(); ++t) matrices.push_back(draw_matrix(scenario.macro.row(t)));
    cycle_ = today;
    return matrices;
  }

 private:
  [[nodiscard]] std::string label(int t) const {
    return options_.quarterly ? cat(1900 + t / 4, "Q", t % 4 + 1) : cat(1900 + t);
  }

  WorldOptions options_;
  Random random_;
  Matrix thresholds_;
  Matrix slopes_;
  Vector rates_;
  Vector macro_;
  double cycle_ = kNoData;
};

}  // namespace creditcycle::test
