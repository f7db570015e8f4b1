#pragma once

// The terms of the built-in rules with rational nodes, computed from their definitions.
#include "rules/rule.hpp"

namespace certquad::detail {

/// The ends with that weight each and the midpoint, and the end corrections from the first `corrections`
/// terms of the series β.
std::vector<Sample> three_point_samples(const Rational& end_weight, int corrections);

/// The paper's rule for the order 6, and for 8, 10, ... the same with further end corrections.
std::vector<Sample> corrected_simpson_samples(int order);

/// The integral of the polynomial through two or more equally spaced points that include both ends.
std::vector<Sample> newton_cotes_samples(int points);

/// The last entry of a Romberg table whose first row is the trapezoid rule on the whole panel.
std::vector<Sample> romberg_samples(int rows);

}  // namespace certquad::detail
