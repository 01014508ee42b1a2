#pragma once

#include <memory>

#include "core/data/scenario.hpp"
#include "core/math/regression.hpp"
#include "core/models/check.hpp"

namespace creditcycle {

/// What every analysis needs of a fitted model.
class Predictor {
 public:
  virtual ~Predictor() = default;
  /// The transition matrix at these macro values. A grade without data has a row of NaN.
  [[nodiscard]] virtual Matrix matrix(const Vector& macro) const = 0;
  /// Its default column.
  [[nodiscard]] virtual Vector pd(const Vector& macro) const { return matrix(macro).rightCols(1); }

  /// The same for each row of `macro`.
  [[nodiscard]] std::vector<Matrix> matrices(const Matrix& macro) const;
  [[nodiscard]] Matrix pds(const Matrix& macro) const;

  /// The matrix of each of the scenario's periods. A model with memory carries its state from one to the next.
  [[nodiscard]] virtual std::vector<Matrix> path(const Scenario& scenario) const { return matrices(scenario.macro); }
};

struct FitOptions {
  /// How factor models get ρ: "search" (the default), "basel", or "fixed" at `rho`.
  std::string rho_method;
  double rho = kNoData;
  /// Standard errors, notes and the like. Resampling and simulation do without them; estimates are the same.
  bool details = true;
};

struct Coefficient {
  std::string name;
  double estimate = kNoData;
  double standard_error = kNoData;  ///< clustered by period
  double t = kNoData;
  double p = kNoData;
};

struct CoefficientTable {
  std::string grade;  ///< empty if the table is for all grades
  std::vector<Coefficient> rows;
  /// R², or for likelihood models the share of the deviance that the variables explain.
  double r2 = kNoData;
};

/// A credit cycle, and its regression on the macro variables.
struct Factor {
  std::string grade;  ///< empty if all grades share it
  double rho = kNoData;
  Vector z;             ///< extracted; high is a boom
  Vector fitted_z;      ///< by the regression
  Vector coefficients;  ///< intercept first
};

struct Fit {
  std::shared_ptr<const Predictor> predictor;
  Matrix beta;  ///< macro models: slopes by grade and variable; a positive one raises the PD
  std::vector<Factor> factors;
  std::vector<Matrix> extracted;  ///< factor models: the matrices at the extracted Z
  std::vector<CoefficientTable> tables;
  Notes notes;
};

/// What an estimator is given: the study, and what all of them derive from it.
struct FitInput {
  /// Throws, naming the variables, if they are constant, collinear or too many for the periods.
  FitInput(const Study& data, const FitOptions& settings);

  const Study& study;
  const FitOptions& options;
  Design design;
  Matrix average;     ///< the long-run matrix
  Matrix thresholds;  ///< its thresholds
};

/// t and p values from estimates and their standard errors.
CoefficientTable coefficient_table(const std::string& grade, const Names& names, const Vector& estimates,
                                   const Vector& standard_errors, Index degrees_of_freedom, double r2);

}  // namespace creditcycle
