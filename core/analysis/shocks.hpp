#pragma once

#include "core/models/model.hpp"

namespace creditcycle {

/// The part of the cycle that a fitted model leaves unexplained, as shifts of its probit thresholds, by period and
/// grade. Positive is toward default. Sampling noise is scaled out, so a shock has the size of the true one.
struct Shocks {
  Matrix row;       ///< of all the grade's thresholds
  Matrix defaults;  ///< of its default threshold
  Vector shared;    ///< the mean over grades, weighted by what each can tell
};

Shocks unexplained_shocks(const Study& study, const Predictor& predictor);

/// `matrix` with the shocks of one period, multiplied by `scale`.
Matrix apply_shocks(const Matrix& matrix, const Shocks& shocks, Index period, double scale);

}  // namespace creditcycle
