// On generated data: candidates for macro-pooled against each other, and the coverage of bands. Prints Markdown.

#include <cstdio>

#include "core/analysis/scoring.hpp"
#include "core/models/macro_pooled.hpp"
#include "tests/support/world.hpp"

namespace creditcycle::test {
namespace {

constexpr int kWorlds = 200;
constexpr int kFuturePeriods = 100;
constexpr int kCoverageWorlds = 100;

using Estimator = std::function<Fit(const FitInput&)>;

std::vector<std::pair<std::string, WorldOptions>> settings() {
  return {{"Equal slopes", {}},
          {"Unequal rates", {.unequal_rates = 0.7}},
          {"Unequal slopes", {.unequal_slopes = 0.06}},
          {"Outliers", {.outliers = 0.03}},
          {"Small: 12 periods, 100 obligors", {.periods = 12, .obligors = 100}},
          {"No macro effect", {.strength = 0}}};
}

std::vector<std::pair<std::string, Estimator>> candidates() {
  const auto pooled = [](const PoolingOptions& options) {
    return [options](const FitInput& input) { return fit_pooled(input, options); };
  };
  std::vector<std::pair<std::string, Estimator>> all{{"macro-pooled", pooled({})},
                                                     {"with one slope vector", pooled({.spreads = {0}})},
                                                     {"with little pooling", pooled({.spreads = {0.32}})},
                                                     {"with common slopes unshrunk", pooled({.strengths = {10}})},
                                                     {"without shared shocks", pooled({.period_shocks = false})},
                                                     {"with normal shocks", pooled({.degrees_of_freedom = kInfinity})}};
  for (const char* name : {"one-factor", "macro-ols", "macro-ml", "grade-factor"})
    all.emplace_back(name, find_model(name).fit);
  return all;
}

/// The expected scores on new periods, less those of the long-run average.
std::string mean_gain(const Estimator& estimator, const WorldOptions& options) {
  double log_loss = 0;
  double rmse = 0;
  for (int seed = 0; seed < kWorlds; ++seed) {
    World world(options, seed);
    const Study study = world.draw_study();
    const FitOptions quick{"", kNoData, false};
    const FitInput input(study, quick);
    Fit fit;
    try {
      fit = estimator(input);
    } catch (const InputError&) {
      continue;  // the average stands in, and gains nothing
    }
    Loss ours;
    Loss average;
    for (int t = 0; t < kFuturePeriods; ++t) {
      const Vector macro = world.draw_macro();
      const Matrix truth = world.draw_matrix(macro);
      ours += loss_of(truth, fit.predictor->matrix(macro));
      average += loss_of(truth, input.average);
    }
    log_loss += (ours.log_loss() - average.log_loss()) / kWorlds;
    rmse += (ours.pd_rmse() - average.pd_rmse()) / kWorlds;
  }
  return cat(std::round(1e5 * log_loss) / 10, " / ", std::round(1e5 * rmse) / 10);
}

template <class Rows, class Cell>
void print_table(const char* title, const Rows& rows, const Cell& cell) {
  std::string text = cat("\n", title, "\n\n| |");
  std::string rule = "| --- |";
  for (const auto& setting : settings()) {
    text += cat(" ", setting.first, " |");
    rule += " --- |";
  }
  std::printf("%s\n%s\n", text.c_str(), rule.c_str());
  for (const auto& row : rows) {
    text = cat("| ", row.first, " |");
    for (const auto& setting : settings()) text += cat(" ", cell(row, setting.second), " |");
    std::puts(text.c_str());
  }
}

void print_all() {
  print_table("Less the long-run average: log loss × 10,000 / PD RMSE in basis points", candidates(),
              [](const auto& row, const WorldOptions& options) { return mean_gain(row.second, options); });
  std::vector<std::pair<std::string, int>> models;
  for (const ModelEntry& model : all_models()) models.emplace_back(model.name, BandOptions().resamples);
  print_table("Coverage of 90% bands: one-period PD / cumulative PD, in percent", models,
              [](const auto& row, const WorldOptions& options) {
                try {
                  const Coverage coverage = band_coverage(row.first, options, kCoverageWorlds, row.second);
                  return cat(std::round(100 * coverage.pd), " / ", std::round(100 * coverage.cumulative_pd));
                } catch (const InputError&) {
                  return std::string("no fit in some worlds");
                }
              });
}

}  // namespace
}  // namespace creditcycle::test

int main() try {
  creditcycle::test::print_all();
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
