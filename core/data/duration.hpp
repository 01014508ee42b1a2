#pragma once

#include "core/data/transitions.hpp"

namespace creditcycle {

/// What the duration method needs of each period.
struct Durations {
  Counts moves;  ///< every move between grades, and not only where a cohort ends up
  Matrix years;  ///< at risk, by period and grade
};

/// The one-year matrix exp(G), where G(i, j) is the moves from i to j over the years spent in i, and each row of G adds
/// up to 0 (Lando and Skødeberg, 2002). A grade in which no time was spent is no data.
Matrix duration_matrix(const Matrix& moves, const Vector& years);

}  // namespace creditcycle
