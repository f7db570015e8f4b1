#pragma once

// Quadrature rules and exact numbers for the oracle.
#include <arb_hypgeom.h>

#include <utility>
#include <vector>

#include "arithmetic/rational.hpp"
#include "support/ball.hpp"

namespace certquad::test {

inline Ball to_ball(const detail::Rational& x) {
  return Ball(x.get_num().get_str()) / Ball(x.get_den().get_str());
}

inline Claim claim_within(const detail::RationalInterval& x) { return {to_ball(x.lower), to_ball(x.upper)}; }

/// Arb's nodes and weights on [0, 1], ascending.
inline std::vector<std::pair<Ball, Ball>> gauss_legendre_terms(int points) {
  std::vector<std::pair<Ball, Ball>> terms;
  for (int i = 0; i < points; ++i) {
    Ball root;
    Ball weight;
    arb_hypgeom_legendre_p_ui_root(root.real(), weight.real(), static_cast<ulong>(points),
                                   static_cast<ulong>(i), 1024);
    terms.emplace_back((1 - root) / 2, weight / 2);
  }
  return terms;
}

}  // namespace certquad::test
