// The macroeconomic-risk model by maximum likelihood on the counts: an ordered probit for each starting grade.

#include "core/math/linear_algebra.hpp"
#include "core/models/grade_sample.hpp"
#include "core/models/ordered_probit.hpp"
#include "core/models/probit.hpp"

namespace creditcycle {

Fit fit_macro_ml(const FitInput& input) {
  const std::string model = "macro-ml";
  const auto predictor = std::make_shared<ProbitPredictor>(input);
  Fit fit{predictor};
  for (Index i = 0; i < input.study.live_grades(); ++i) {
    const GradeSample sample(input, i);
    if (!sample.check(model, fit)) continue;
    const Design& design = sample.design();
    const Index periods = design.basis().rows();
    const auto probit = fit_ordered_probit(sample.reached_counts(), design.basis(), Vector::Zero(periods));
    if (!probit) {
      sample.give_up(model,
                     "its moves are so few that the variables separate them perfectly, and the slopes would be "
                     "infinite (separation)",
                     fit);
      continue;
    }
    const Vector slopes = design.to_slopes().lazyProduct(probit->slopes);
    predictor->set_grade(i, sample.all_thresholds(probit->thresholds), slopes, design.centre());
    if (!input.options.details) continue;
    const double small_sample = static_cast<double>(periods) / static_cast<double>(sample.degrees_of_freedom());
    const Vector errors = product(probit->influence, design.to_slopes().transpose()).colwise().norm().transpose() *
                          std::sqrt(small_sample);
    fit.tables.push_back(coefficient_table(input.study.grades[i], input.study.variables, slopes, errors,
                                           sample.degrees_of_freedom(), probit->explained));
  }
  fit.beta = predictor->slopes();
  return fit;
}

}  // namespace creditcycle
