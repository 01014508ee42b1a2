#pragma once

#include <vector>

#include "core/base/types.hpp"

namespace creditcycle {

/// With divisor n - 1.
double sample_variance(const Vector& x);
/// The quantile of sorted values, interpolated between order statistics at positions p·(n + 1).
double sorted_quantile(const std::vector<double>& sorted, double p);

double two_sided_t_probability(double t, double degrees_of_freedom);
double t_quantile(double p, double degrees_of_freedom);

struct Interval {
  double low = kNoData;
  double high = kNoData;
};
/// Clopper and Pearson's exact interval for a binomial probability.
Interval exact_binomial_interval(double events, double trials, double level);

struct TestResult {
  double statistic = kNoData;
  double p = kNoData;
};
/// Shapiro and Wilk's test of normality, with Royston's (1995, AS R94) approximations. No data below four values.
TestResult shapiro_wilk(const Vector& x);
/// Where the k-th smallest of n standard normal values is expected (Blom's positions), k from 0.
double normal_score(Index k, Index n);

/// Autocorrelations at lags 1 to `lags` of a regular series in which NaN marks a gap, and the Ljung-Box test of them.
struct Autocorrelation {
  Vector by_lag;
  TestResult test;
};
Autocorrelation autocorrelation(const Vector& series, Index lags);

}  // namespace creditcycle
