#pragma once

#include <vector>

#include "arithmetic/rational.hpp"
#include "rules/polynomial.hpp"
#include "rules/roots.hpp"
#include "rules/rule.hpp"

namespace certquad::detail {

/// The kernel on the open interval (from, to), as a polynomial of degree k in u itself, not in u - from.
struct KernelPiece {
  Rational from;
  Rational to;
  Polynomial polynomial;
};

/// The Peano kernel T_k: integral - estimate = ∫ T_k(u) g^(k)(u) du over [0, 1], whenever g^(k-1) is
/// absolutely continuous. It may jump at a node.
struct Kernel {
  int k = 0;
  std::vector<KernelPiece> pieces;  // Ascending; they meet at the rule's nodes and cover [0, 1].
  /// If this is not 0, the kernel is that of GaussKernelFunction, and has no pieces.
  int gauss_points = 0;
};

/// Throws InputError unless lowest_order(rule) <= k <= highest_order(rule).
void require_admissible(const Rule& rule, int k);

/// Throws likewise. The rule must be rational, with its nodes in [0, 1].
Kernel peano_kernel(const Rule& rule, int k);

/// The zeros inside a piece, and its sign (1 or -1) before, between and after them.
struct SignPattern {
  Roots zeros;
  std::vector<int> signs;
};

SignPattern sign_pattern(const KernelPiece& piece, int bits);

/// Where the kernel changes sign in (0, 1), by crossing zero or by jumping over it, in ascending order.
/// Rational places are exact, and the others enclosed to within 2^-bits.
std::vector<RationalInterval> sign_changes(const Kernel& kernel, int bits = 64);

}  // namespace certquad::detail
