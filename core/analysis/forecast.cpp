#include "core/analysis/forecast.hpp"

#include "core/base/text.hpp"

namespace creditcycle {
namespace {

void note_scenario(const Study& study, const ScenarioForecast& scenario, Notes& notes) {
  Names beyond;
  for (Index v = 0; v < scenario.outside.cols(); ++v) {
    Names periods;
    for (Index t = 0; t < scenario.outside.rows(); ++t) {
      if (scenario.outside(t, v) != 0) periods.push_back(scenario.periods[t]);
    }
    if (!periods.empty()) beyond.push_back(cat(study.variables[v], " (", describe_periods(periods), ")"));
  }
  if (!beyond.empty()) {
    notes.push_back(
        {"scenario",
         cat(scenario.name, " goes outside the fitted range in ", list_of(beyond), ". The models extrapolate there."),
         true});
  }
  const auto last = Period::from_label(study.periods.back());
  if (last && last->shifted(1).label() != scenario.periods.front()) {
    notes.push_back(
        {"scenario", cat(scenario.name, " starts in ", scenario.periods.front(), ", while the fitted periods end in ",
                         study.periods.back(), ". Cumulative PDs count from the scenario's start.")});
  }
}

}  // namespace

PdPath pd_path(const std::vector<Matrix>& matrices) {
  const Index live = matrices.front().rows();
  const Matrix blank(std::ssize(matrices), live);
  PdPath path{matrices, blank, blank, blank, blank};
  const std::vector<Matrix> states = chain(matrices);
  for (Index t = 0; t < blank.rows(); ++t) {
    const Vector pd = matrices[t].col(live);
    const Matrix alive = t > 0 ? Matrix(states[t - 1].leftCols(live)) : Matrix::Identity(live, live);
    Vector marginal = alive.lazyProduct(Vector(pd.array().isNaN().select(0, pd)));
    marginal = pd.array().isNaN().select(kNoData, marginal);
    path.pd.row(t) = pd.transpose();
    path.cumulative_pd.row(t) = states[t].col(live).transpose();
    path.marginal_pd.row(t) = marginal.transpose();
    path.conditional_pd.row(t) = marginal.cwiseQuotient(alive.rowwise().sum()).transpose();
  }
  return path;
}

void check_scenario(const Scenario& scenario, const Study& study) {
  if (scenario.periods.empty() || scenario.macro.rows() != std::ssize(scenario.periods) ||
      scenario.macro.cols() != study.macro.cols() || !scenario.macro.allFinite()) {
    throw InputError(cat("The scenario ", in_quotes(scenario.name),
                         " needs a number for each of its periods and each of the ",
                         count_of(static_cast<double>(study.variables.size()), "variable"), "."));
  }
}

Forecast forecast(const Study& study, const std::vector<Scenario>& scenarios, const ModelChoice& choice,
                  const std::function<void(double)>& progress) {
  const FittedModels fitted = fit_models(study, choice.names(), choice.without_details(), progress);
  Forecast result{study.grades,
                  study.periods,
                  study.variables,
                  study.macro.colwise().minCoeff().transpose(),
                  study.macro.colwise().maxCoeff().transpose(),
                  {},
                  fitted.failures,
                  {}};
  for (const auto& [name, fit] : fitted.fits)
    result.notes.insert(result.notes.end(), fit.notes.begin(), fit.notes.end());
  for (const Scenario& scenario : scenarios) {
    check_scenario(scenario, study);
    ScenarioForecast& one = result.scenarios.emplace_back(ScenarioForecast{scenario, scenario.macro, {}});
    for (Index v = 0; v < scenario.macro.cols(); ++v) {
      const auto values = scenario.macro.col(v).array();
      one.outside.col(v) = (values > result.highest[v]).cast<double>() - (values < result.lowest[v]).cast<double>();
    }
    for (const auto& [name, fit] : fitted.fits) one.models[name] = pd_path(fit.predictor->matrices(scenario.macro));
    note_scenario(study, one, result.notes);
  }
  const Matrix average = long_run_matrix(study.counts);
  for (Index i = 0; i < average.rows(); ++i) {
    if (!std::isnan(average(i, 0)) || !(average.col(i).array() > 0).any()) continue;
    result.notes.push_back({"scenario",
                            cat("Grade ", study.grades[i],
                                " has no data, so whatever reaches it stays there. "
                                "That understates cumulative PDs."),
                            true});
  }
  return result;
}

}  // namespace creditcycle
