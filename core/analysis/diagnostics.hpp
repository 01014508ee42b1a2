#pragma once

#include <functional>

#include "core/analysis/outcomes.hpp"
#include "core/math/statistics.hpp"

namespace creditcycle {

/// The extracted Z against the normal distribution that the one-factor model assumes.
struct Normality {
  Names periods;  ///< from the lowest Z to the highest; empty if Z could not be extracted
  Vector z;
  Vector expected;
  TestResult test;
};

/// Neighbouring grades of which the better one has the higher fitted PD.
struct Inversion {
  std::string better;
  std::string worse;
  Names periods;
};

struct Influence {
  std::string period;
  /// Its share in how far the fitted matrices move, in all, when each period in turn is left out.
  double share = 0;
  std::string grade;  ///< its row that the other periods predict worst
};

struct Diagnostics {
  std::string model;
  Normality normality;
  Vector residuals;  ///< the unexplained shock in each period, in probits; positive is toward default
  Autocorrelation autocorrelation;
  Vector variance_inflation;
  std::vector<Inversion> inversions;
  std::vector<ObservedPd> observed;  ///< by period
  ObservedPd observed_overall;       ///< all periods together
  std::vector<Influence> influence;  ///< greatest first
  CycleSummary unexplained;          ///< of `residuals`, without their sampling noise
  Checks checks;
  Notes notes;
};

Diagnostics diagnose(const Study& study, const std::string& model, const FitOptions& options,
                     const std::function<void(double)>& progress = {});

}  // namespace creditcycle
