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

/// Resampling cannot produce a default that was never seen. This gives each grade a random number of unseen ones, half
/// of one on average, whose upper percentiles are Wilson's limits for no events. They are returned as PDs.
Vector unseen_pds(const Vector& obligors, Random& random) {
  Vector pds(obligors.size());
  for (Index i = 0; i < pds.size(); ++i) {
    const double defaults = std::pow(std::max(random.normal(), 0.0), 2);
    pds[i] = defaults > 0 ? defaults / (obligors[i] + defaults) : 0;
  }
  return pds;
}

void add_pds(Matrix& matrix, const Vector& pds) {
  matrix.array().colwise() *= 1 - pds.array();
  matrix.rightCols(1) += pds;
}

Notes notes_on_grades_without_defaults(const Study& study, const Matrix& totals, const std::string& model) {
  Names grades;
  for (Index i = 0; i < totals.rows(); ++i) {
    if (totals.row(i).sum() > 0 && totals(i, totals.cols() - 1) == 0) grades.push_back(study.grades[i]);
  }
  if (grades.empty()) return {};
  return {{model, cat("No default was seen in ", list_of(grades),
                      ". The band there reaches as high as the number of obligors leaves plausible.")}};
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

  const Matrix totals = total_counts(study.counts);
  const Vector obligors = totals.rowwise().sum();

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
    const Vector unseen = unseen_pds(obligors, random);
    for (std::size_t s = 0; s < scenarios.size(); ++s) {
      std::vector<Matrix> matrices = fit.predictor->matrices(scenarios[s].macro);
      for (Index t = 0; t < std::ssize(matrices); ++t) {
        matrices[t] = apply_shocks(with_known_rows(matrices[t], central[s][t]), shocks, (start + t) % periods, scale);
        add_pds(matrices[t], unseen);
      }
      paths[s].push_back(pd_path(matrices));
      paths[s].back().matrices.clear();
    }
  }
  if (2 * failed > options.resamples) {
    throw InputError(cat("There are no bands: the model could not be fitted to ", failed, " of ", options.resamples,
                         " resamples of the periods. Add periods, or choose fewer variables."));
  }

  Bands bands{options.model, options.level, {}, notes_on_grades_without_defaults(study, totals, options.model)};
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
