#include "core/models/factor.hpp"

#include "core/math/linear_algebra.hpp"
#include "core/math/statistics.hpp"
#include "core/models/cycle_extractor.hpp"

namespace creditcycle {
namespace {

/// Defaults over obligors in all periods together, compounded to a year.
double long_run_yearly_pd(const Study& study, const Indices& grades) {
  double defaults = 0;
  double obligors = 0;
  const Matrix totals = total_counts(study.counts);
  for (const Index i : grades) {
    defaults += totals(i, totals.cols() - 1);
    obligors += totals.row(i).sum();
  }
  return obligors > 0 ? -std::expm1(std::log1p(-defaults / obligors) * 12 / period_length(study.periods)) : 0;
}

[[gnu::noinline]] double noted_basel_rho(const Study& study, const Indices& grades, const Note& start, Notes& notes) {
  const double pd = long_run_yearly_pd(study, grades);
  const double rho = basel_rho(pd);
  notes.push_back(
      {start.topic, cat(start.text, "ρ = ", format_number(rho, 4),
                        " by the Basel corporate formula, at a long-run yearly PD of ", format_percent(pd), ".")});
  return rho;
}

/// Settles ρ and leaves the extractor's Z at it.
[[gnu::noinline]] std::optional<double> settle_rho(const FitInput& input, const Indices& grades,
                                                   CycleExtractor& extractor, const Note& start, Notes& notes) {
  const FitOptions& options = input.options;
  double rho = options.rho;
  if (options.rho_method == "basel") {
    rho = noted_basel_rho(input.study, grades, start, notes);
  } else if (options.rho_method != "fixed") {
    const auto root = extractor.search_rho();
    if (root && !root->exact) {
      notes.push_back(
          {start.topic,
           cat(start.text,
               "The variance of Z jumps past 1 at this ρ, as one period's best Z moves to another minimum."),
           true});
    }
    return root ? std::optional(root->rho) : std::nullopt;
  } else if (!(rho > 0 && rho < 1)) {
    throw InputError(cat("ρ is ", rho, ", and must lie strictly between 0 and 1. Try 0.05."), "rho");
  }
  extractor.extract(rho);
  return rho;
}

[[gnu::noinline]] CoefficientTable regression_table(const Study& study, const Design& design, const Vector& z,
                                                    const Regression& regression, const Factor& factor) {
  Names names{"Intercept"};
  names.insert(names.end(), study.variables.begin(), study.variables.end());
  const Vector residuals = z - regression.fitted;
  return coefficient_table(factor.grade, names, factor.coefficients, robust_standard_errors(design, residuals),
                           residuals.size() - std::ssize(names), 1 - sample_variance(residuals) / sample_variance(z));
}

[[gnu::noinline]] void describe_factor(const FitInput& input, const Indices& grades, const Factor& factor,
                                       const Note& start, Fit& fit) {
  const Study& study = input.study;
  if (fit.extracted.empty()) fit.extracted.assign(study.counts.size(), input.average);
  Names at_limit;
  for (Index t = 0; t < factor.z.size(); ++t) {
    if (std::abs(factor.z[t]) >= kZLimit) at_limit.push_back(study.periods[t]);
    const Matrix matrix = conditional_matrix(input.thresholds, factor.rho, factor.z[t]);
    for (const Index i : grades) fit.extracted[t].row(i) = matrix.row(i);
  }
  if (at_limit.empty()) return;
  fit.notes.push_back({start.topic,
                       cat(start.text, "Z is at its limit of ±8 in ", describe_periods(at_limit),
                           ": the model cannot reach what was observed there."),
                       true});
}

}  // namespace

double basel_rho(double yearly_pd) {
  const double weight = std::expm1(-50 * yearly_pd) / std::expm1(-50.0);
  return 0.12 * weight + 0.24 * (1 - weight);
}

bool fit_factor(const FitInput& input, const Indices& grades, const std::string& model, const std::string& grade,
                ProbitPredictor& predictor, Fit& fit) {
  const Study& study = input.study;
  const Note start{model, grade.empty() ? "" : cat("Grade ", grade, ": ")};
  CycleExtractor extractor(study.counts, input.thresholds, grades);
  const auto rho = settle_rho(input, grades, extractor, start, fit.notes);
  if (!rho) return false;

  const Indices& periods = extractor.periods();
  std::optional<Design> own_design;
  if (std::ssize(periods) < study.period_count()) own_design.emplace(select_rows(study.macro, periods));
  const Design& design = own_design ? *own_design : input.design;
  if (design.fault() != Design::Fault::none) {
    fit.notes.push_back(
        {model,
         "Too few periods show any movement to regress Z on the variables, so every grade keeps its long-run row.",
         true});
    return true;
  }
  const Regression regression = regress(design, extractor.z());
  Factor factor{grade, *rho, Vector::Constant(study.period_count(), kNoData), Vector(study.period_count()),
                Vector(regression.slopes.size() + 1)};
  for (Index k = 0; k < std::ssize(periods); ++k) factor.z[periods[k]] = extractor.z()[k];
  for (Index t = 0; t < study.period_count(); ++t) {
    factor.fitted_z[t] = regression.mean + regression.slopes.dot(study.macro.row(t).transpose() - design.centre());
  }
  factor.coefficients[0] = regression.mean - regression.slopes.dot(design.centre());
  factor.coefficients.tail(regression.slopes.size()) = regression.slopes;

  const double a = 1 / std::sqrt(1 - *rho);
  const double b = std::sqrt(*rho) * a;
  const Vector slopes = -b * regression.slopes;
  for (const Index i : grades) {
    predictor.set_grade(i, a * input.thresholds.row(i).transpose().array() - b * regression.mean, slopes,
                        design.centre());
  }
  if (input.options.details) {
    fit.tables.push_back(regression_table(study, design, extractor.z(), regression, factor));
    describe_factor(input, grades, factor, start, fit);
  }
  fit.factors.push_back(std::move(factor));
  return true;
}

}  // namespace creditcycle
