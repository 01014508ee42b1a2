#include "core/analysis/ranking.hpp"

#include <set>

#include "core/analysis/scoring.hpp"
#include "core/base/limits.hpp"
#include "core/base/text.hpp"

namespace creditcycle {
namespace {

/// Sets of one size that are tried, at most. Past it, only the best smaller sets are extended.
constexpr std::size_t kMostSetsOfASize = 300;

/// The variables and lags that cover most of the periods that the best-covered one does.
Names usable_candidates(const Transitions& transitions, const std::vector<Series>& macro, const StudyOptions& given,
                        int most_lag, Notes& notes) {
  Names texts;
  for (int lag = 0; lag <= most_lag; ++lag) {
    for (const std::string& name : given.variables) {
      if (lag == 0 || !name.starts_with("lag(")) add_once(texts, lag == 0 ? name : cat("lag(", name, ",", lag, ")"));
    }
  }
  std::vector<std::size_t> coverage;
  for (const std::string& text : texts) {
    StudyOptions alone = given;
    alone.variables = {text};
    try {
      coverage.push_back(align(transitions, macro, alone).periods.size());
    } catch (const InputError&) {
      coverage.push_back(0);
    }
  }
  Names usable;
  Names dropped;
  for (std::size_t k = 0; k < texts.size(); ++k) {
    const bool fits = coverage[k] > 0 && 4 * coverage[k] >= 3 * *std::max_element(coverage.begin(), coverage.end());
    (fits && std::ssize(usable) < kMostVariables ? usable : dropped).push_back(texts[k]);
  }
  if (usable.empty()) throw InputError("No variable covers the periods of the transitions. Add macro data for them.");
  if (!dropped.empty()) {
    notes.push_back({"ranking", cat("Not tried, for covering too few periods or being past the first ", kMostVariables,
                                    ": ", list_of(dropped), ".")});
  }
  return usable;
}

Study with_variables(const Study& all, const std::set<Index>& chosen) {
  Study study{all.grades, all.periods, {}, all.counts, Matrix(all.period_count(), std::ssize(chosen))};
  for (const Index v : chosen) {
    study.macro.col(std::ssize(study.variables)) = all.macro.col(v);
    study.variables.push_back(all.variables[v]);
  }
  return study;
}

RankedSet score_set(const Study& study, std::string_view model, const FitOptions& options) {
  Loss loss;
  for (Index t = 0; t < study.period_count(); ++t) {
    const TrainedModel trained(model, study.subset(training_periods(study.period_count(), t)), options);
    loss += loss_of(study.counts[t], trained.matrix(study.macro.row(t).transpose()));
  }
  return {study.variables, loss.log_loss(), loss.pd_rmse()};
}

}  // namespace

Ranking rank_variables(const Transitions& transitions, const std::vector<Series>& macro, const StudyOptions& candidates,
                       const RankingOptions& options, const std::function<void(double)>& progress) {
  if (options.most_variables < 1 || options.most_variables > 4 || options.most_lag < 0 || options.most_lag > 12) {
    throw InputError("Sets can have from 1 to 4 variables, with lags from 0 to 12.");
  }
  Ranking ranking{options.model};
  StudyOptions chosen = candidates;
  chosen.variables = usable_candidates(transitions, macro, candidates, options.most_lag, ranking.notes);
  const AlignedStudy all = align(transitions, macro, chosen);
  const FitOptions quick{options.rho_method, options.rho, false};
  require_spare_period(with_variables(all, {0}));
  fit_model(options.model, with_variables(all, {}), quick);  // refuses at once what would fail for every set
  ranking.periods = all.periods;
  ranking.average = score_set(with_variables(all, {}), kAverage, quick);

  const Index largest = std::min<Index>(options.most_variables, all.period_count() - 3);
  std::vector<std::pair<double, std::set<Index>>> smaller{{0, {}}};
  bool exhaustive = true;
  for (Index size = 1; size <= largest; ++size) {
    std::set<std::set<Index>> sets;
    for (const auto& [score, base] : smaller) {
      exhaustive = exhaustive && sets.size() < kMostSetsOfASize;
      for (Index v = 0; v < all.macro.cols() && sets.size() < kMostSetsOfASize; ++v) {
        std::set<Index> set = base;
        if (set.insert(v).second) sets.insert(set);
      }
    }
    smaller.clear();
    double done = 0;
    for (const std::set<Index>& set : sets) {
      if (progress) progress(std::pow(4, size - largest) * (1 + 3 * done++ / static_cast<double>(sets.size())) / 4);
      const Study study = with_variables(all, set);
      if (Design(study.macro).fault() != Design::Fault::none) continue;
      ranking.sets.push_back(score_set(study, options.model, quick));
      smaller.emplace_back(ranking.sets.back().log_loss, set);
    }
    std::sort(smaller.begin(), smaller.end());
  }
  std::stable_sort(ranking.sets.begin(), ranking.sets.end(),
                   [](const auto& a, const auto& b) { return a.log_loss < b.log_loss; });
  if (!exhaustive)
    ranking.notes.push_back(
        {"ranking", "There are too many sets to try them all, so only the best smaller sets were extended."});
  ranking.notes.push_back({"ranking",
                           cat("The winner's score is optimistic: it is the best of ", ranking.sets.size(),
                               " tries on the same periods, and will not do as well on new ones."),
                           true});
  return ranking;
}

}  // namespace creditcycle
