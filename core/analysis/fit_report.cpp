#include "core/analysis/fit_report.hpp"

namespace creditcycle {
namespace {

/// Each column's mean over the rows in which `observed` has data.
Vector mean_where_observed(const Matrix& values, const Matrix& observed) {
  const auto seen = observed.array().isFinite();
  return (seen.select(values, 0).colwise().sum().array() / seen.cast<double>().colwise().sum()).transpose();
}

ModelReport describe_model(const Study& study, Fit& fit, const Matrix& observed) {
  ModelReport report;
  report.pd = fit.predictor->pds(study.macro);
  report.matrices = fit.predictor->matrices(study.macro);
  report.beta = fit.beta;
  if (fit.factors.size() == 1 && fit.factors.front().grade.empty()) {
    report.rho = fit.factors.front().rho;
    report.z = fit.factors.front().z;
    report.coefficients = fit.factors.front().coefficients;
  }
  report.factors = std::move(fit.factors);
  report.extracted_matrices = std::move(fit.extracted);
  report.tables = std::move(fit.tables);
  report.mean_pd = mean_where_observed(report.pd, observed);
  report.pd_rmse = mean_where_observed((report.pd - observed).cwiseAbs2(), observed).cwiseSqrt();
  return report;
}

/// Says where a model's PDs are, on average, far from what was seen.
void note_bias(const std::string& model, const FitReport& report, Notes& notes) {
  Names far;
  const Vector& fitted = report.models.at(model).mean_pd;
  for (Index i = 0; i < fitted.size(); ++i) {
    const double seen = report.observed_mean_pd[i];
    if (seen > 0 && (fitted[i] > 1.5 * seen || fitted[i] < seen / 1.5)) {
      far.push_back(cat(report.grades[i], " (", format_percent(fitted[i]), " against ", format_percent(seen), ")"));
    }
  }
  if (!far.empty())
    notes.push_back({model, cat("The mean fitted PD is far from the observed one for ", list_of(far), ".")});
}

}  // namespace

FittedModels fit_models(const Study& study, const Names& models, const FitOptions& options,
                        const std::function<void(double)>& progress) {
  const FitInput input(study, options);
  FittedModels result;
  for (const std::string& name : models) {
    const std::size_t done = result.fits.size() + result.failures.size();
    if (progress) progress(static_cast<double>(done) / static_cast<double>(models.size()));
    try {
      result.fits.emplace_back(name, find_model(name).fit(input));
    } catch (const InputError& error) {
      result.failures.push_back({name, error.what(), error.option, error.choices});
      if (result.failures.size() == models.size()) throw;
    }
  }
  return result;
}

FitReport report_fit(const Study& study, const ModelChoice& choice, const std::function<void(double)>& progress) {
  FittedModels fitted = fit_models(study, choice.names(), choice, progress);
  FitReport report{study.grades, study.periods, study.variables};
  for (const Matrix& counts : study.counts) report.observed_matrices.push_back(cohort_matrix(counts));
  report.observed_pd = observed_pd(study.counts);
  report.observed_mean_pd = mean_where_observed(report.observed_pd, report.observed_pd);
  report.obligors = obligors_of(study.counts);
  report.failures = fitted.failures;
  Names never;
  Names empty;
  for (Index i = 0; i < study.live_grades(); ++i) {
    if (report.observed_mean_pd[i] == 0) never.push_back(study.grades[i]);
    if (std::isnan(report.observed_mean_pd[i])) empty.push_back(study.grades[i]);
  }
  if (!empty.empty()) report.notes.push_back({"fit", cat("No data for ", list_of(empty), " in the fitted periods.")});
  if (!never.empty()) {
    report.notes.push_back(
        {"fit", cat("No default was seen from ", list_of(never),
                    ", so every model gives a PD of 0 there. That does not mean that there is no risk.")});
  }
  for (auto& [name, fit] : fitted.fits) {
    report.models[name] = describe_model(study, fit, report.observed_pd);
    report.notes.insert(report.notes.end(), fit.notes.begin(), fit.notes.end());
    note_bias(name, report, report.notes);
  }
  return report;
}

}  // namespace creditcycle
