#include "rules/rule.hpp"

#include <algorithm>
#include <stdexcept>

#include "rules/gauss_kernel.hpp"

namespace certquad::detail {
namespace {

/// The derivative of u^degree that the sample takes, at its node.
Rational sampled_monomial(const Sample& sample, int degree) {
  if (sample.derivative > degree) return 0;
  const auto exponent = static_cast<unsigned long>(degree - sample.derivative);
  Rational value;  // Powers of coprime integers are coprime, so this stays in lowest terms.
  mpz_pow_ui(value.get_num_mpz_t(), sample.node.get_num_mpz_t(), exponent);
  mpz_pow_ui(value.get_den_mpz_t(), sample.node.get_den_mpz_t(), exponent);
  for (int i = 0; i < sample.derivative; ++i) value *= degree - i;
  return value;
}

}  // namespace

std::vector<EnclosedSample> enclosed_samples(const Rule& rule, int bits) {
  if (!rule.is_rational()) return gauss_samples(rule.gauss_points, bits);
  std::vector<EnclosedSample> samples;
  samples.reserve(rule.samples.size());
  for (const auto& [node, derivative, weight] : rule.samples)
    samples.push_back({{node, node}, derivative, {weight, weight}});
  return samples;
}

Rational monomial_remainder(const Rule& rule, int degree) {
  if (!rule.is_rational()) throw std::logic_error("certquad: exact arithmetic on an irrational rule");
  Rational remainder = fraction(1, degree + 1);
  for (const Sample& sample : rule.samples) remainder -= sample.weight * sampled_monomial(sample, degree);
  return remainder;
}

// The loop ends: a high even power of the product of all (u - node) has a positive integral and zero samples.
int degree_of_exactness(const Rule& rule) {
  if (!rule.is_rational()) return 2 * rule.gauss_points - 1;
  int degree = 0;
  while (monomial_remainder(rule, degree) == 0) ++degree;
  return degree - 1;
}

int subintervals(const Rule& rule) {
  const auto steps = static_cast<int>(std::ranges::count(rule.samples, 0, &Sample::derivative)) - 1;
  const auto is_on_grid = [&](const Sample& sample) { return is_integer(sample.node * steps); };
  return steps > 0 && std::ranges::all_of(rule.samples, is_on_grid) ? steps : 1;
}

int lowest_order(const Rule& rule) {
  int highest_derivative = 0;
  for (const Sample& sample : rule.samples)
    highest_derivative = std::max(highest_derivative, sample.derivative);
  return highest_derivative + 1;
}

int highest_order(const Rule& rule) { return degree_of_exactness(rule) + 1; }

}  // namespace certquad::detail
