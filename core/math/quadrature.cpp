#include "core/math/quadrature.hpp"

#include <cmath>

#include "core/math/linear_algebra.hpp"

namespace creditcycle {

Quadrature gauss_hermite(Index size) {
  Matrix recurrence = Matrix::Zero(size, size);
  for (Index k = 1; k < size; ++k) recurrence(k, k - 1) = recurrence(k - 1, k) = std::sqrt(static_cast<double>(k));
  const SymmetricEigen eigen = symmetric_eigen(recurrence);
  return {eigen.values, eigen.vectors.row(0).cwiseAbs2().transpose()};
}

}  // namespace creditcycle
