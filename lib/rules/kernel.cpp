#include "rules/kernel.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "certquad/error.hpp"

namespace certquad::detail {
namespace {

/// weight · (node - u)^n / n!, whose coefficient of u^i is weight · node^(n-i)/(n-i)! · (-1)^i/i!.
Polynomial taylor_term(const Rational& weight, const Rational& node, int n) {
  const auto degree = static_cast<std::size_t>(n);
  std::vector<Rational> coefficients(degree + 1);
  coefficients[degree] = n % 2 == 0 ? weight : Rational(-weight);
  coefficients[degree] /= factorial(Integer(n));
  for (std::size_t i = degree; i > 0; --i) {
    coefficients[i - 1] = coefficients[i] * node;
    coefficients[i - 1] *= -static_cast<long>(i);
    coefficients[i - 1] /= degree - i + 1;
  }
  return Polynomial(std::move(coefficients));
}

std::vector<Rational> breakpoints(const Rule& rule) {
  std::vector<Rational> points{0, 1};
  for (const Sample& sample : rule.samples) points.push_back(sample.node);
  std::sort(points.begin(), points.end());
  points.erase(std::unique(points.begin(), points.end()), points.end());
  return points;
}

}  // namespace

void require_admissible(const Rule& rule, int k) {
  bool admissible = k >= lowest_order(rule) && (rule.is_rational() || k <= highest_order(rule));
  // The same test as k <= highest_order(rule), without the degrees that do not matter.
  for (int degree = 0; admissible && rule.is_rational() && degree < k; ++degree)
    admissible = monomial_remainder(rule, degree) == 0;
  if (admissible) return;
  throw InputError(fmt::format("rule {} has no kernel for k = {}: k must be from {} to {}", rule.name, k,
                               lowest_order(rule), highest_order(rule)));
}

// Taylor's formula writes g(x) as a polynomial of degree below k, which the rule integrates exactly, plus
// ∫ (x - u)₊^(k-1)/(k-1)! g^(k)(u) du. Taking integral minus estimate in x under that integral gives
//
//   T_k(u) = (1 - u)^k/k! - Σ weight · (node - u)^(k-1-d)/(k-1-d)!
//
// over the samples with node > u, d being the sample's derivative. Going leftwards, each node adds its terms.
Kernel peano_kernel(const Rule& rule, int k) {
  if (!rule.is_rational()) throw std::logic_error("certquad: an irrational rule has no exact kernel");
  require_admissible(rule, k);
  const std::vector<Rational> points = breakpoints(rule);
  Kernel kernel{k, std::vector<KernelPiece>(points.size() - 1)};
  Polynomial polynomial = taylor_term(1, 1, k);
  for (std::size_t i = points.size() - 1; i > 0; --i) {
    for (const Sample& sample : rule.samples) {
      if (sample.node == points[i])
        polynomial -= taylor_term(sample.weight, sample.node, k - 1 - sample.derivative);
    }
    kernel.pieces[i - 1] = {points[i - 1], points[i], polynomial};
  }
  return kernel;
}

// The enclosures hold every zero and leave gaps between them, so one point of each gap gives the sign there.
SignPattern sign_pattern(const KernelPiece& piece, int bits) {
  SignPattern pattern{real_roots(piece.polynomial, piece.from, piece.to, bits), {}};
  Rational gap_start = piece.from;
  const auto add_sign_before = [&](const Rational& gap_end) {
    pattern.signs.push_back(sgn(piece.polynomial((gap_start + gap_end) / 2)));
  };
  for (const RationalInterval& zero : pattern.zeros.locations) {
    add_sign_before(zero.lower);
    gap_start = zero.upper;
  }
  add_sign_before(piece.to);
  return pattern;
}

std::vector<RationalInterval> sign_changes(const Kernel& kernel, int bits) {
  std::vector<RationalInterval> changes;
  int previous_sign = 0;
  for (const KernelPiece& piece : kernel.pieces) {
    const auto [zeros, signs] = sign_pattern(piece, bits);
    if (previous_sign == -signs.front()) changes.push_back({piece.from, piece.from});
    for (std::size_t i = 0; i < zeros.locations.size(); ++i) {
      if (signs[i] != signs[i + 1]) changes.push_back(zeros.locations[i]);
    }
    previous_sign = signs.back();
  }
  return changes;
}

}  // namespace certquad::detail
