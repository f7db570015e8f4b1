#pragma once

#include "methods/ellipses.hpp"
#include "search/cell.hpp"

namespace certquad::detail {

/// The precision for a sum that is wanted to that many bits.
int precision_for(const Problem& problem, const Effort& effort, double wanted_bits);
/// With that precision, and the problem's own points if it has any.
GaussRecipe recipe_for(const Problem& problem, const Effort& effort, double wanted_bits);
/// That one rule should have.
double most_points(double wanted_bits, int bits);
/// At least that many.
unsigned rounded_points(double points, int bits);

/// Whether the search picks the rule of a panel, and sums it in doubles or double-doubles. A hundred points
/// then cost about as much as one more panel, so it pays to try thinner ellipses, with more points, before
/// splitting.
bool has_cheap_points(const Problem& problem, const Effort& effort);
double most_cheap_points(int bits);
const Ellipses& thin_ellipses();

/// The Gauss rule with fewest points whose remainder should be narrow enough, and its ellipse.
struct PointChoice {
  double points = infinity;
  std::size_t ellipse = 0;
};

PointChoice choose_points(const EllipseSizes& sizes, const Magnitude& tolerance);

const Ellipses& standard_ellipses();
/// Around one of the standard ones.
const Ellipses& ellipses_near(std::size_t standard);

}  // namespace certquad::detail
