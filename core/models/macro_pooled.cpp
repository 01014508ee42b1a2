#include "core/models/macro_pooled.hpp"

#include "core/math/linear_algebra.hpp"
#include "core/models/grade_sample.hpp"
#include "core/models/ordered_probit.hpp"
#include "core/models/probit.hpp"

namespace creditcycle {
namespace {

constexpr Index kMostJackknifeGroups = 25;
constexpr Index kGroupsInLongStudies = 10;

/// Slopes per unit of each variable, from the periods `kept`.
PooledSlopes slopes_from(const FitInput& input, const Indices& grades, const Indices& kept,
                         const PoolingOptions& options) {
  Matrix x = input.study.macro.rowwise() - input.design.centre().transpose();
  Vector spread(x.cols());
  for (Index v = 0; v < x.cols(); ++v) {
    spread[v] = x.col(v).stableNorm() / std::sqrt(static_cast<double>(x.rows()));
    x.col(v) /= spread[v];
  }
  Counts counts;
  for (const Index t : kept) counts.push_back(input.study.counts[t]);
  PooledSlopes pooled = pool_slopes(counts, input.thresholds, grades, select_rows(x, kept), options);
  for (Index v = 0; v < x.cols(); ++v) pooled.slopes.col(v) /= spread[v];
  return pooled;
}

/// Every period but those of one of `groups` interleaved groups; all of them if `left_out` is no group.
Indices periods_without(Index periods, Index groups, Index left_out) {
  Indices kept;
  for (Index t = 0; t < periods; ++t) {
    if (t % groups != left_out) kept.push_back(t);
  }
  return kept;
}

/// Standard errors by leaving out whole periods in turn, which also covers the choice of the amount of pooling.
Matrix jackknife_errors(const FitInput& input, const Indices& grades, Index groups, const PoolingOptions& options) {
  std::vector<Matrix> slopes;
  Matrix mean = Matrix::Zero(input.study.live_grades(), input.study.macro.cols());
  const auto count = static_cast<double>(groups);
  for (Index group = 0; group < groups; ++group) {
    slopes.push_back(
        slopes_from(input, grades, periods_without(input.study.period_count(), groups, group), options).slopes);
    mean += slopes.back() / count;
  }
  Matrix squares = Matrix::Zero(mean.rows(), mean.cols());
  for (const Matrix& one : slopes) squares += (one - mean).cwiseAbs2();
  return (squares * (count - 1) / count).cwiseSqrt();
}

}  // namespace

Fit fit_pooled(const FitInput& input, const PoolingOptions& options) {
  const std::string model = "macro-pooled";
  const Study& study = input.study;
  const auto predictor = std::make_shared<ProbitPredictor>(input);
  Fit fit{predictor};
  Indices grades;
  std::vector<GradeSample> samples;
  for (Index i = 0; i < study.live_grades(); ++i) {
    GradeSample sample(input, i);
    if (!sample.check(model, fit)) continue;
    grades.push_back(i);
    samples.push_back(std::move(sample));
  }
  const PooledSlopes pooled = slopes_from(input, grades, periods_without(study.period_count(), 1, -1), options);
  const Index groups = study.period_count() <= kMostJackknifeGroups ? study.period_count() : kGroupsInLongStudies;
  const Matrix errors = input.options.details ? jackknife_errors(input, grades, groups, options) : Matrix();

  for (std::size_t g = 0; g < grades.size(); ++g) {
    const GradeSample& sample = samples[g];
    const Vector slopes = pooled.slopes.row(grades[g]).transpose();
    const Matrix centred = select_rows(study.macro, sample.periods()).rowwise() - sample.design().centre().transpose();
    const auto probit =
        fit_ordered_probit(sample.reached_counts(), Matrix(centred.rows(), 0), centred.lazyProduct(slopes));
    if (!probit) {
      sample.give_up(model, "its thresholds did not converge", fit);
      continue;
    }
    predictor->set_grade(grades[g], sample.all_thresholds(probit->thresholds), slopes, sample.design().centre());
    if (!input.options.details) continue;
    fit.tables.push_back(coefficient_table(study.grades[grades[g]], study.variables, slopes,
                                           errors.row(grades[g]).transpose(),
                                           std::min(groups - 1, sample.degrees_of_freedom()), probit->explained));
  }
  fit.beta = predictor->slopes();
  if (input.options.details && !grades.empty() && study.macro.cols() > 0) {
    fit.notes.push_back(
        {model, cat("The fitted periods set the amount of pooling: a grade's own slopes may move it about ",
                    format_number(pooled.spread, 2), " probits from the common ones.")});
  }
  return fit;
}

Fit fit_macro_pooled(const FitInput& input) { return fit_pooled(input, {}); }

}  // namespace creditcycle
