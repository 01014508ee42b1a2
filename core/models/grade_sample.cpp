#include "core/models/grade_sample.hpp"

#include "core/math/linear_algebra.hpp"

namespace creditcycle {

GradeSample::GradeSample(const FitInput& input, Index grade)
    : input_(input), grade_(grade), periods_(periods_with_obligors(input.study.counts, grade)) {
  destinations_.reserve(input.average.cols());
  for (Index j = 0; j < input.average.cols(); ++j) {
    if (input.average(grade, j) > 0) destinations_.push_back(j);
  }
  if (std::ssize(periods_) < input.study.period_count()) own_design_.emplace(select_rows(input.study.macro, periods_));
}

bool GradeSample::check(const std::string& model, Fit& fit) const {
  if (periods_.empty()) return false;
  if (destinations_.size() < 2) {
    give_up(model, "it shows no movement: all its obligors end in one grade", fit);
  } else if (design().fault() == Design::Fault::too_few_rows) {
    give_up(model, cat("it has obligors in too few periods (", periods_.size(), ")"), fit);
  } else if (design().fault() != Design::Fault::none) {
    give_up(model, "the variables are constant or collinear over the periods in which it has obligors", fit);
  }
  return destinations_.size() >= 2 && design().fault() == Design::Fault::none;
}

void GradeSample::give_up(const std::string& model, std::string_view reason, Fit& fit) const {
  fit.notes.push_back(
      {model, cat("Grade ", input_.study.grades[grade_], " keeps its long-run row, because ", reason, "."), true});
}

Matrix GradeSample::reached_counts() const {
  Matrix counts(std::ssize(periods_), std::ssize(destinations_));
  for (Index t = 0; t < counts.rows(); ++t) {
    for (Index j = 0; j < counts.cols(); ++j) counts(t, j) = input_.study.counts[periods_[t]](grade_, destinations_[j]);
  }
  return counts;
}

Vector GradeSample::all_thresholds(const Vector& reached) const {
  Vector all = Vector::Constant(input_.thresholds.cols(), kInfinity);
  for (Index k = 0; k < std::ssize(destinations_); ++k) {
    all.tail(all.size() - destinations_[k]).setConstant(k < reached.size() ? reached[k] : -kInfinity);
  }
  return all;
}

}  // namespace creditcycle
