#pragma once

// A composite rule, summed by the oracle.
#include "rules/rule.hpp"
#include "support/rational_ball.hpp"
#include "support/reference.hpp"

namespace certquad::test {

struct OracleTerm {
  Ball node;
  int derivative;
  Ball weight;
};

/// A Gauss rule's are Arb's.
inline std::vector<OracleTerm> terms_of(const detail::Rule& rule) {
  std::vector<OracleTerm> terms;
  for (const auto& [node, weight] : gauss_legendre_terms(rule.gauss_points))
    terms.push_back({node, 0, weight});
  for (const auto& [node, derivative, weight] : rule.samples)
    terms.push_back({to_ball(node), derivative, to_ball(weight)});
  return terms;
}

/// The composite rule on ascending panels. Not finite if f is not analytic at a node.
inline Ball estimate(const detail::Rule& rule, const Formula& f, const Ball& a, const Ball& b, int panels) {
  if (b < a) return 0 - estimate(rule, f, b, a, panels);
  const Ball width = (b - a) / panels;
  const std::vector<OracleTerm> terms = terms_of(rule);
  Ball sum;
  for (int i = 0; i < panels; ++i) {
    for (const OracleTerm& sample : terms) {
      Ball term = width * sample.weight;
      for (int j = 1; j <= sample.derivative; ++j) term = term * width * j;
      const std::vector<Ball> series = taylor_coefficients(f, a + width * (sample.node + i));
      sum = sum + term * series.at(static_cast<std::size_t>(sample.derivative));
    }
  }
  return sum;
}

}  // namespace certquad::test
