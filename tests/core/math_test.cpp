#include "core/math/normal.hpp"
#include "core/math/random.hpp"
#include "tests/core/checks.hpp"

namespace creditcycle::test {

TEST(Normal, KeepsTwelveDigitsDownTo1e300) {
  double worst = 0;
  for (int step = -37100; step <= 9000; ++step) {
    const double x = step / 1000.0 + 0.000137;
    const long double exact = std::erfc(-x / std::sqrt(2.0L)) / 2;
    const long double density = std::exp(-0.5L * x * x) / std::sqrt(2 * std::acos(-1.0L));
    worst = std::max({worst, static_cast<double>(std::abs(normal_cdf(x) / exact - 1)),
                      static_cast<double>(std::abs(Normal().at(-x).upper / exact - 1)),
                      static_cast<double>(std::abs(Normal().at(x).density / density - 1))});
  }
  EXPECT_LT(worst, 1e-12);
  EXPECT_LT(normal_cdf(-37.1), 1e-300);
}

TEST(Normal, QuantileKeepsFourteenDigits) {
  double worst = 0;
  for (int step = 1; step < 200000; ++step) {
    const double p = 0.5 * std::pow(2.0, -step / 5003.0);
    const long double x = normal_quantile(p);
    const long double density = std::exp(-0.5L * x * x) / std::sqrt(2 * std::acos(-1.0L));
    const long double miss = (std::erfc(-x / std::sqrt(2.0L)) / 2 - p) / density;
    worst = std::max(worst, static_cast<double>(std::abs(miss / x)));
  }
  EXPECT_LT(worst, 1e-14);
  EXPECT_EQ(normal_quantile(0.5), 0);
  for (const double outside : {-0.1, 1.1, kInfinity, kNoData}) EXPECT_TRUE(std::isnan(normal_quantile(outside)));
}

TEST(Normal, IsRightAtInfinityAndNan) {
  EXPECT_EQ(normal_cdf(-kInfinity), 0);
  EXPECT_EQ(normal_cdf(kInfinity), 1);
  EXPECT_TRUE(std::isnan(normal_cdf(kNoData)));
  EXPECT_EQ(normal_quantile(0), -kInfinity);
  EXPECT_EQ(normal_quantile(1), kInfinity);
  EXPECT_NEAR(normal_quantile(0.975), 1.959963984540054, 1e-14);
  EXPECT_EQ(normal_quantile(1, 1e-30), -normal_quantile(1e-30));
}

// Expected values in this file are SciPy's.
TEST(Statistics, IntervalsAndQuantiles) {
  const Interval interval = exact_binomial_interval(3, 20, 0.95);
  EXPECT_NEAR(interval.low, 0.032070937, 1e-8);
  EXPECT_NEAR(interval.high, 0.378926827, 1e-8);
  EXPECT_NEAR(exact_binomial_interval(0, 500, 0.95).high, 1 - std::pow(0.025, 1.0 / 500), 1e-12);
  EXPECT_NEAR(t_quantile(0.975, 24), 2.063898562, 1e-8);
}

TEST(Statistics, ShapiroWilkOnFewValues) {
  const TestResult test = shapiro_wilk(matrix_of({{2.1, 3.4, 1.9, 5.6, 4.4, 9.7, 2.8}}).transpose());
  EXPECT_NEAR(test.statistic, 0.84873331, 1e-5);
  EXPECT_NEAR(test.p, 0.11966132, 1e-5);
}

TEST(Statistics, LjungBox) {
  const Autocorrelation result = autocorrelation(matrix_of({{1, 3, 2, 5, 4, 6, 8, 7, 9, 12}}).transpose(), 2);
  EXPECT_TRUE(near_list(result.by_lag, {0.525552353506244, 0.3613832853025936}, 1e-8));
  EXPECT_NEAR(result.test.p, 0.05955514432708448, 1e-8);
}

TEST(Random, EveryShapeOfNoiseHasItsDistribution) {
  constexpr int kDraws = 40000;
  // The share below -1: Φ(-1); P(t₄ < -√2); exp(-2).
  for (const auto& [shape, share] :
       {std::pair(&Random::normal, 0.158655), {&Random::heavy_tailed, 0.115100}, {&Random::skewed, 0.135335}}) {
    Random random(1, 0);
    double sum = 0;
    double below = 0;
    for (int k = 0; k < kDraws; ++k) {
      const double x = (random.*shape)();
      sum += x;
      below += static_cast<double>(x < -1);
    }
    EXPECT_NEAR(sum / kDraws, 0, 0.02);
    EXPECT_NEAR(below / kDraws, share, 0.007);
  }
}

}  // namespace creditcycle::test
