#include "rules/families.hpp"

#include "rules/beta_series.hpp"
#include "rules/polynomial.hpp"

namespace certquad::detail {

std::vector<Sample> three_point_samples(const Rational& end_weight, int corrections) {
  std::vector<Sample> samples{
      {0, 0, end_weight}, {fraction(1, 2), 0, 1 - 2 * end_weight}, {1, 0, end_weight}};
  for (const BetaTerm& term : beta_series(corrections)) {
    const Rational weight = term.on_unit_panel(end_weight);
    samples.push_back({0, term.power, -weight});
    samples.push_back({1, term.power, weight});
  }
  std::erase_if(samples, [](const Sample& sample) { return sample.weight == 0; });
  return samples;
}

// The end weight is the one that removes the third derivative from β.
std::vector<Sample> corrected_simpson_samples(int order) {
  return three_point_samples(beta_series(2).back().root(), order / 2 - 1);
}

// A node's weight is the integral of its Lagrange polynomial.
std::vector<Sample> newton_cotes_samples(int points) {
  std::vector<Sample> samples;
  for (int i = 0; i < points; ++i) {
    Polynomial basis({Rational(1)});
    for (int j = 0; j < points; ++j) {
      if (j != i) basis = basis * Polynomial({-fraction(j, points - 1), 1});
    }
    const Rational node = fraction(i, points - 1);
    samples.push_back({node, 0, basis.antiderivative()(1) / basis(node)});
  }
  return samples;
}

// The table extrapolates the trapezoid sums to h = 0, as a polynomial in h². Row r has h² = 4^-r, so its
// share is the value at 0 of its Lagrange polynomial on those points.
std::vector<Sample> romberg_samples(int rows) {
  const int finest = 1 << (rows - 1);
  std::vector<Sample> samples;
  for (int i = 0; i <= finest; ++i) samples.push_back({fraction(i, finest), 0, 0});
  for (int row = 0; row < rows; ++row) {
    Rational share = 1;
    for (int other = 0; other < rows; ++other) {
      if (other != row) share /= 1 - fraction(1 << (2 * other), 1 << (2 * row));
    }
    for (int i = 0; i <= finest; i += finest >> row) {
      const int halves = i == 0 || i == finest ? 1 : 2;
      samples[static_cast<std::size_t>(i)].weight += share * fraction(halves, 2 << row);
    }
  }
  return samples;
}

}  // namespace certquad::detail
