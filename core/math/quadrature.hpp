#pragma once

#include "core/base/types.hpp"

namespace creditcycle {

/// E[f(Z)] ≈ Σ weights[k]·f(nodes[k]) for standard normal Z; exact for polynomials of degree below 2·size.
struct Quadrature {
  Vector nodes;
  Vector weights;
};

/// Gauss-Hermite quadrature, from the eigenvectors of the recurrence's matrix (Golub and Welsch, 1969).
Quadrature gauss_hermite(Index size);

}  // namespace creditcycle
