#pragma once

// The paper's derivation by finite differences. On a panel of width 2h with midpoint m, and for any α,
//
//   ∫f = 2h·(α·f(m - h) + (1 - 2α)·f(m) + α·f(m + h)) + h·Δ(β(hD) f),  β(x) = 1/x - 1/sinh x - 2α·tanh(x/2),
//
// where D differentiates and Δg = g(m + h) - g(m - h). The series of β is formal: it proposes rules, and
// their kernels prove them.
#include <vector>

#include "arithmetic/rational.hpp"

namespace certquad::detail {

/// The term (constant + slope·α)·x^power of β.
struct BetaTerm {
  int power = 0;
  Rational constant;
  Rational slope;

  [[nodiscard]] Rational at(const Rational& alpha) const { return constant + slope * alpha; }
  /// The factor of Δg^(power) on the panel [0, 1], where h^(power+1) is 2^-(power+1).
  [[nodiscard]] Rational on_unit_panel(const Rational& alpha) const {
    return at(alpha) >> (static_cast<mp_bitcnt_t>(power) + 1);
  }
  /// The α that removes this term. No coefficient of tanh is zero, so there is one.
  [[nodiscard]] Rational root() const { return -constant / slope; }
};

/// The first terms, with the powers 1, 3, 5, ...
std::vector<BetaTerm> beta_series(int count);

}  // namespace certquad::detail
