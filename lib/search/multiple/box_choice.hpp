#pragma once

#include "methods/boxes/box_methods.hpp"
#include "search/cell.hpp"

namespace certquad::detail {

/// By the problem's method: Gauss rules where the integrand is analytic, and its envelope where it is not.
void enclose_box(const Problem& problem, Cell& cell);

/// With the envelope and the branches found, at the precision that the effort or the numbers call for.
BoxMethods inspected(const Problem& problem, const Cell& cell);

}  // namespace certquad::detail
