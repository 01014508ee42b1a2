#include "core/analysis/backtest.hpp"

#include "core/analysis/scoring.hpp"
#include "core/base/text.hpp"
#include "core/math/statistics.hpp"

namespace creditcycle {
namespace {

Loss total_of(const std::vector<Loss>& losses) {
  Loss total;
  for (const Loss& loss : losses) total += loss;
  return total;
}

/// `influence` holds each period's first-order share in the error of `estimate`.
Difference difference_from(double estimate, const Vector& influence) {
  if (influence.size() < 2) return {estimate};
  const auto periods = static_cast<double>(influence.size());
  const double error = std::sqrt(influence.squaredNorm() * periods / (periods - 1));
  const double margin = t_quantile(0.975, periods - 1) * error;
  return {estimate, error, estimate - margin, estimate + margin};
}

void compare(const std::vector<Loss>& model, const std::vector<Loss>& average, Score& score) {
  const Loss ours = total_of(model);
  const Loss theirs = total_of(average);
  const auto log_share = [](const Loss& period, const Loss& all) {
    return (period.log - period.obligors * all.log_loss()) / all.obligors;
  };
  const auto rmse_share = [](const Loss& period, const Loss& all) {
    return all.squares > 0 ? (period.squares / all.squares - period.obligors / all.obligors) * all.pd_rmse() / 2 : 0;
  };
  Vector by_log(std::ssize(model));
  Vector by_rmse(std::ssize(model));
  for (Index t = 0; t < by_log.size(); ++t) {
    by_log[t] = log_share(model[t], ours) - log_share(average[t], theirs);
    by_rmse[t] = rmse_share(model[t], ours) - rmse_share(average[t], theirs);
  }
  score.log_loss = ours.log_loss();
  score.pd_rmse = ours.pd_rmse();
  score.log_loss_difference = difference_from(ours.log_loss() - theirs.log_loss(), by_log);
  score.pd_rmse_difference = difference_from(ours.pd_rmse() - theirs.pd_rmse(), by_rmse);
}

std::string verdict_on(const std::map<std::string, Score>& scores, std::string_view measure, double Score::*value,
                       Difference Score::*difference) {
  constexpr double kRoundingError = 1e-12;
  Names better;
  Names worse;
  std::string best(kAverage);
  for (const auto& [name, score] : scores) {
    if ((score.*difference).high < -kRoundingError) better.push_back(name);
    if ((score.*difference).low > kRoundingError) worse.push_back(name);
    if (score.*value < scores.at(best).*value - kRoundingError) best = name;
  }
  return cat(
      "On ", measure, ", ", best == kAverage ? "the long-run average" : best, " scores best",
      better.empty()
          ? (best == kAverage ? "" : ", but no model clearly beats the long-run average")
          : cat(", and ", list_of(better), " clearly ", better.size() == 1 ? "beats" : "beat", " the long-run average"),
      worse.empty() ? ""
                    : cat("; ", list_of(worse), worse.size() == 1 ? " is" : " are", " clearly worse than the average"),
      ".");
}

std::string verdict_of(const std::map<std::string, Score>& scores) {
  return cat(verdict_on(scores, "log loss", &Score::log_loss, &Score::log_loss_difference), " ",
             verdict_on(scores, "PD error", &Score::pd_rmse, &Score::pd_rmse_difference));
}

/// Predicts each period from `first` on, from the periods before it or from all the others.
std::map<std::string, Score> run_folds(const Study& study, const Names& models, const FitOptions& options, Index first,
                                       bool expanding, const std::function<void()>& tick, Notes& notes) {
  const Index periods = study.period_count();
  std::map<std::string, Score> scores;
  std::map<std::string, std::vector<Loss>> losses;
  std::map<std::string, std::pair<Names, std::string>> failures;
  double unscored = 0;
  for (Index t = first; t < periods; ++t) {
    const Study training = study.subset(training_periods(expanding ? t : periods, t));
    for (const std::string& name : models) {
      const TrainedModel model(name, training, options);
      const Matrix predicted = model.matrix(study.macro.row(t).transpose());
      losses[name].push_back(loss_of(study.counts[t], predicted));
      scores[name].pd.conservativeResize(periods - first, study.live_grades());
      scores[name].pd.row(t - first) = predicted.rightCols(1).transpose();
      if (model.failure().empty() || name == kAverage) continue;
      failures[name].first.push_back(study.periods[t]);
      failures[name].second = model.failure();
    }
    unscored += study.counts[t].sum() - losses.at(std::string(kAverage)).back().obligors;
    tick();
  }
  for (auto& [name, score] : scores) compare(losses.at(name), losses.at(std::string(kAverage)), score);
  const std::string_view scheme = expanding ? "Expanding window" : "Leave-one-out";
  for (const auto& [name, failure] : failures) {
    notes.push_back({"backtest",
                     cat(scheme, ": ", name, " could not be fitted to predict ", describe_periods(failure.first),
                         ", where the long-run average stands in. ", failure.second),
                     true});
  }
  if (unscored > 0.5) {
    notes.push_back({"backtest", cat(scheme, ": not scored, as their grade has no data in the training periods: ",
                                     count_of(std::round(unscored), "rating"), ".")});
  }
  return scores;
}

}  // namespace

Backtest backtest(const Study& study, const ModelChoice& choice, const std::function<void(double)>& progress) {
  const FitOptions options = choice.without_details();
  const FittedModels fitted = fit_models(study, choice.names(), options);
  require_spare_period(study);
  Names models;
  for (const auto& named : fitted.fits) models.push_back(named.first);
  add_once(models, std::string(kAverage));

  const Index periods = study.period_count();
  const Index first = std::max(study.macro.cols() + 2, periods / 2);
  double done = 0;
  const auto tick = [&] {
    if (progress) progress(++done / static_cast<double>(2 * periods - first));
  };
  Backtest result{study.grades, study.periods, study.variables};
  result.failures = fitted.failures;
  result.leave_one_out = run_folds(study, models, options, 0, false, tick, result.notes);
  result.expanding = run_folds(study, models, options, first, true, tick, result.notes);
  result.expanding_periods.assign(study.periods.begin() + first, study.periods.end());
  result.leave_one_out_verdict = verdict_of(result.leave_one_out);
  result.expanding_verdict = verdict_of(result.expanding);
  return result;
}

}  // namespace creditcycle
