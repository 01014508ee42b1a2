#include "core/math/linear_algebra.hpp"

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>
#include <Eigen/QR>
#include <unsupported/Eigen/MatrixFunctions>

namespace creditcycle {

Matrix product(const Matrix& a, const Matrix& b) { return a * b; }

Matrix cross_product(const Matrix& a, const Matrix& b) { return product(a.transpose(), b); }

std::optional<Matrix> inverse_if_positive(const Matrix& a) {
  const Eigen::LLT<Matrix> factor(a);
  if (factor.info() != Eigen::Success) return std::nullopt;
  Matrix inverse = Matrix::Identity(a.rows(), a.cols());
  factor.solveInPlace(inverse);
  if (!inverse.allFinite()) return std::nullopt;
  return inverse;
}

std::optional<Vector> solve_if_positive(const Matrix& a, const Vector& b) {
  const Eigen::LLT<Matrix> factor(a);
  if (factor.info() != Eigen::Success) return std::nullopt;
  Vector x = factor.solve(b);
  if (!x.allFinite()) return std::nullopt;
  return x;
}

bool cholesky_in_place(Matrix& a) { return Eigen::LLT<Eigen::Ref<Matrix>>(a).info() == Eigen::Success; }

SymmetricEigen symmetric_eigen(const Matrix& a) {
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(a);
  return {solver.eigenvalues(), solver.eigenvectors()};
}

Matrix matrix_exponential(const Matrix& a) { return a.exp(); }

ThinQr thin_qr(const Matrix& x) {
  const Eigen::HouseholderQR<Matrix> qr(x);
  Matrix q = Matrix::Identity(x.rows(), x.cols());
  qr.householderQ().applyThisOnTheLeft(q);
  return {q, qr.matrixQR().topRows(x.cols()).triangularView<Eigen::Upper>()};
}

Matrix inverse_of_upper(const Matrix& r) {
  Matrix inverse = Matrix::Identity(r.rows(), r.cols());
  r.triangularView<Eigen::Upper>().solveInPlace(inverse);
  return inverse;
}

Matrix select_rows(const Matrix& x, const Indices& rows) {
  Matrix chosen(std::ssize(rows), x.cols());
  for (Index k = 0; k < chosen.rows(); ++k) chosen.row(k) = x.row(rows[k]);
  return chosen;
}

}  // namespace creditcycle
