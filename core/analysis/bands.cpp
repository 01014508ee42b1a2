#include "core/analysis/bands.hpp"

#include <algorithm>

#include "core/analysis/shocks.hpp"
#include "core/math/random.hpp"
#include "core/math/statistics.hpp"

namespace creditcycle {
namespace {

Band band_of(const std::vector<PdPath>& paths, Matrix PdPath::*measure, double level) {
  Band band{paths.front().*measure, paths.front().*measure};
  std::vector<double> values;
  for (Index cell = 0; cell < band.low.size(); ++cell) {
    values.clear();
    for (const PdPath& path : paths) {
      if (!std::isnan((path.*measure)(cell))) values.push_back((path.*measure)(cell));
    }
    std::sort(values.begin(), values.end());
    band.low(cell) = sorted_quantile(values, (1 - level) / 2);
    band.high(cell) = sorted_quantile(values, (1 + level) / 2);
  }
  return band;
}

/// A grade that has no obligors in a resample takes its row from the full fit.
Matrix with_known_rows(Matrix resampled, const Matrix& full) {
  const Index last = full.cols() - 1;
  for (Index i = 0; i < full.rows(); ++i) {
    if (std::isnan(resampled(i, last))) resampled.row(i) = full.row(i);
  }
  return resampled;
}

}  // namespace

Bands forecast_bands(const Study& study, const std::vector<Scenario>& scenarios, const BandOptions& options,
                     const std::function<void(double)>& progress) {
  if (options.resamples < 20 || options.resamples > 20000 || !(options.level > 0 && options.level < 1)) {
    throw InputError("Bands need from 20 to 20,000 resamples, and a level between 0 and 1.", "resamples");
  }
  const FitOptions fit_options{options.rho_method, options.rho, false};
  const Fit full = fit_model(options.model, study, fit_options);
  const Shocks shocks = unexplained_shocks(study, *full.predictor);
  const Index periods = study.period_count();
  // Residuals are smaller than the shocks behind them, by the degrees of freedom that the fit used.
  const double scale = std::sqrt(static_cast<double>(periods) / static_cast<double>(periods - study.macro.cols() - 1));
  std::vector<std::vector<Matrix>> central;
  for (const Scenario& scenario : scenarios) {
    check_scenario(scenario, study);
    central.push_back(full.predictor->matrices(scenario.macro));
  }

  std::vector<std::vector<PdPath>> paths(scenarios.size());
  int failed = 0;
  for (int resample = 0; resample < options.resamples; ++resample) {
    if (progress) progress(static_cast<double>(resample) / options.resamples);
    Random random(options.seed, resample);
    Indices drawn(periods);
    for (Index& t : drawn) t = random.below(periods);
    Fit fit;
    try {
      fit = fit_model(options.model, study.subset(drawn), fit_options);
    } catch (const InputError&) {
      ++failed;
      continue;
    }
    const Index start = random.below(periods);
    for (std::size_t s = 0; s < scenarios.size(); ++s) {
      std::vector<Matrix> matrices = fit.predictor->matrices(scenarios[s].macro);
      for (Index t = 0; t < std::ssize(matrices); ++t) {
        matrices[t] = apply_shocks(with_known_rows(matrices[t], central[s][t]), shocks, (start + t) % periods, scale);
      }
      paths[s].push_back(pd_path(matrices));
      paths[s].back().matrices.clear();
    }
  }
  if (2 * failed > options.resamples) {
    throw InputError(cat("There are no bands: the model could not be fitted to ", failed, " of ", options.resamples,
                         " resamples of the periods. Add periods, or choose fewer variables."));
  }

  Bands bands{options.model, options.level, {}, {}};
  for (std::size_t s = 0; s < scenarios.size(); ++s) {
    const auto band = [&](Matrix PdPath::*measure) { return band_of(paths[s], measure, options.level); };
    bands.scenarios.push_back({scenarios[s].name, band(&PdPath::pd), band(&PdPath::cumulative_pd),
                               band(&PdPath::marginal_pd), band(&PdPath::conditional_pd)});
  }
  if (failed > 0) {
    bands.notes.push_back(
        {options.model,
         cat(failed, " of ", options.resamples, " resamples could not be fitted, and are not in the bands."), true});
  }
  return bands;
}

}  // namespace creditcycle
