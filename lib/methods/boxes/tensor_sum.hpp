#pragma once

#include "arithmetic/enclosure.hpp"
#include "methods/boxes/box_formula.hpp"
#include "methods/gauss_sum.hpp"

namespace certquad::detail {

/// A Gauss rule along each axis. The points of the GaussRecipe itself play no part.
struct TensorRecipe {
  PerAxis<unsigned> points{};
  GaussRecipe arithmetic;
};

/// Encloses the estimate of the product of those rules; not finite if that fails. Requires from 1 to
/// max_gauss_points on each axis.
Enclosure tensor_sum(const BoxFormula& f, const TensorRecipe& recipe);

}  // namespace certquad::detail
