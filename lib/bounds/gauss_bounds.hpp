#pragma once

// Bounds on the remainder of the n-point Gauss-Legendre rule, for g(u) = f(a + H·u) on [0, 1]; the panel's
// remainder is H times these.
#include "arithmetic/interval.hpp"
#include "rules/gauss_legendre.hpp"

namespace certquad::detail {

/// Requires that g is analytic on the closed ellipse with foci 0 and 1 whose semi-axes add up to ρ/2, ρ > 1,
/// and that |g - c| <= size there for some constant c.
///
/// The Chebyshev coefficients of g - c are then at most 2·size·ρ^-j (Bernstein). The rule is exact for c, for
/// odd j and for j < 2n. For the other j its error on T_j is at most 1 + 1/(j² - 1) <= 4/3, as its weights
/// are positive and sum to 1. Summing over even j >= 2n: |R| <= 8/3·size·ρ^-2n/(1 - ρ^-2). The approach is
/// Petras's (2002).
class EllipseBound {
 public:
  EllipseBound() = default;
  explicit EllipseBound(double rho) : rho_(rho), bits_per_point_(2 * Magnitude(rho).rough_log2()) {
    const Interval ratio = 1.0 / square(Interval(rho));
    ratio_ = ratio.upper();
    factor_ = (8.0 / (3.0 * (1.0 - ratio))).upper();
  }

  [[nodiscard]] double rho() const { return rho_; }
  /// About how many bits each point gains.
  [[nodiscard]] double bits_per_point() const { return bits_per_point_; }
  /// Bounds |R|.
  [[nodiscard]] Magnitude remainder(const Magnitude& size, unsigned n) const {
    return size * factor_ * power(Magnitude(ratio_), n);
  }

 private:
  double rho_ = 1;
  double bits_per_point_ = 0;
  double ratio_ = 1;
  double factor_ = infinity;
};

/// Requires that g^(2n-1) is absolutely continuous and that `coefficient` encloses g^(2n)/(2n)!.
/// The kernel of order 2n is non-negative and has integral (n!)⁴/((2n + 1)·(2n)!³), so this is signed-range.
template <class T>
T gauss_signed_range(const T& coefficient, unsigned n) {
  return coefficient * enclose<T>(gauss_monomial_remainder(n));
}

}  // namespace certquad::detail
