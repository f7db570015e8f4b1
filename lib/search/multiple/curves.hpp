#pragma once

#include "regions/box.hpp"

namespace certquad::detail {

/// One coordinate as a function of the others.
struct Curve {
  std::size_t axis = 0;
  Tape formula;
};

/// Where a function that changes its sign on the box is zero, if it is linear or quadratic along a free axis.
/// If that curve leaves the box or turns back, it is first the place where it does so.
std::optional<Curve> exact_curve(const Tape& function, const Box& box);

/// Where such a quadratic comes nearest to zero, if that is inside the box.
std::optional<Curve> valley(const Tape& function, const Box& box);

/// A polynomial of that degree that follows the zeros of a function of one or two axes, at the working
/// precision.
std::optional<Curve> fitted_curve(const Tape& function, const Box& box, std::size_t degree);

}  // namespace certquad::detail
