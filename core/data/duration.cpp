#include "core/data/duration.hpp"

#include "core/math/linear_algebra.hpp"

namespace creditcycle {

Matrix duration_matrix(const Matrix& moves, const Vector& years) {
  const Index live = moves.rows();
  Matrix generator = Matrix::Zero(live + 1, live + 1);
  generator.topRows(live) = moves;
  for (Index i = 0; i < live; ++i) {
    generator(i, i) = 0;
    generator.row(i) *= years[i] > 0 ? 1 / years[i] : 0;
    generator(i, i) = -generator.row(i).sum();
  }
  Matrix matrix = matrix_exponential(generator).topRows(live).cwiseMax(0);
  for (Index i = 0; i < live; ++i) {
    if (years[i] == 0) matrix.row(i).setConstant(kNoData);
  }
  return matrix;
}

}  // namespace creditcycle
