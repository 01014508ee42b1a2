#pragma once

#include <optional>

#include "core/base/types.hpp"

// Eigen's decompositions and large products are slow to compile, so they are instantiated here, once.

namespace creditcycle {

Matrix product(const Matrix& a, const Matrix& b);
/// aᵀ·b.
Matrix cross_product(const Matrix& a, const Matrix& b);
/// The inverse of a symmetric matrix, or nothing if it is not positive definite.
std::optional<Matrix> inverse_if_positive(const Matrix& a);
/// Solves a·x = b for symmetric `a`, or gives nothing if it is not positive definite.
std::optional<Vector> solve_if_positive(const Matrix& a, const Vector& b);
/// Puts the Cholesky factor in place of the lower triangle of `a`. False if `a` is not positive definite.
bool cholesky_in_place(Matrix& a);

/// a = vectors · diag(values) · vectorsᵀ.
struct SymmetricEigen {
  Vector values;
  Matrix vectors;
};
SymmetricEigen symmetric_eigen(const Matrix& a);

Matrix matrix_exponential(const Matrix& a);

/// x = q·r with orthonormal q and upper triangular r, by Householder reflections. Needs rows ≥ columns.
struct ThinQr {
  Matrix q;
  Matrix r;
};
ThinQr thin_qr(const Matrix& x);
Matrix inverse_of_upper(const Matrix& r);

Matrix select_rows(const Matrix& x, const Indices& rows);

}  // namespace creditcycle
