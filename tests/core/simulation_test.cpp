#include "tests/core/checks.hpp"

namespace creditcycle::test {
namespace {

SimulationResult on_belkins_matrix(const std::function<void(SimulationOptions&)>& vary) {
  SimulationOptions options;
  options.runs = 100;
  options.truth_matrix = "belkin";
  options.true_rho = 0.03;
  vary(options);
  return simulate(example_study(), options);
}

}  // namespace

TEST(Simulation, AgreesWithTheReference) {
  for (const auto& [file, method] : {std::pair("simulate", "search"), {"simulate-known-rho", "true"}}) {
    SimulationOptions options;
    options.rho_method = method;
    for (const auto& [name, model] : simulate(example_study(), options).models) {
      const Json wanted = expected(file)["models"][name];
      for (Index i = 0; i < model.mse.size(); ++i) {
        const double error = std::hypot(model.mse_standard_error[i], wanted["mseStandardError"][i].get<double>());
        EXPECT_NEAR(model.mse[i], wanted["mse"][i].get<double>(), 3.5 * error) << file << name << i;
      }
    }
  }
}

TEST(Simulation, WithoutNoiseLeastSquaresReturnsTheTruth) {
  SimulationOptions options;
  options.noise = 0;
  options.runs = 2;
  const SimulationResult result = simulate(example_study(), options);
  EXPECT_TRUE(near(result.models.at("macro-ols").first_run_pd, result.true_pd, 1e-10));
  EXPECT_TRUE(near_rows(result.true_pd, expected("fit")["models"]["one-factor"]["pd"], 1e-6));
}

TEST(Simulation, TheWinnerDependsOnTheSetUp) {
  const Comparison wrong_rho = on_belkins_matrix([](SimulationOptions& options) {
                                 options.rho_method = "fixed";
                                 options.rho = 0.2;
                               }).comparisons[0];
  EXPECT_EQ(wrong_rho.winners, Names(7, "macro-ols"));
  const Comparison rates = on_belkins_matrix([](SimulationOptions& options) {
                             options.best_rate = 0.4;
                             options.worst_rate = 1.8;
                           }).comparisons[0];
  EXPECT_GT(rates.ratio.maxCoeff(), 5);
  const Comparison empty_cells =
      on_belkins_matrix([](SimulationOptions& options) { options.obligors = 1000; }).comparisons[0];
  EXPECT_EQ(empty_cells.winners[0], "one-factor");
}

TEST(Simulation, TheVerdictGivesTheSizeBeforeTheWinner) {
  const std::string verdict =
      on_belkins_matrix([](SimulationOptions& options) { options.obligors = 1000; }).comparisons[0].verdict;
  ASSERT_TRUE(mentions(verdict, {"differ by", "one-factor has a lower MSE"}));
  EXPECT_LT(verdict.find('%'), verdict.find("one-factor"));
}

TEST(Simulation, EqualModelsShowNoClearDifference) {
  const SimulationResult result = on_belkins_matrix([](SimulationOptions& options) {
    options.noise = 0;
    options.runs = 3;
    options.models = {"macro-ols", "macro-ml"};
  });
  EXPECT_TRUE(mentions(result.comparisons[0].verdict, {"no clear difference between"}));
}

TEST(Simulation, FailedRunsAreCounted) {
  const SimulationResult result = on_belkins_matrix([](SimulationOptions& options) {
    options.runs = 3;
    options.best_rate = options.worst_rate = 0;
  });
  EXPECT_EQ(result.models.at("one-factor").failed_runs, 3);
  EXPECT_TRUE(std::isnan(result.models.at("one-factor").mse[0]));
  EXPECT_TRUE(mentions(all_text(result.notes, true), {"failed in 3 of 3 runs", "no cycle"}));
}

}  // namespace creditcycle::test
