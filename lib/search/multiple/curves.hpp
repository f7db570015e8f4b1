#pragma once

#include "regions/box.hpp"

namespace certquad::detail {

/// The two sides of the zeros of a slot that is linear or quadratic along a free axis; or first those of the
/// place where the quadratic turns. Empty if there is no such axis.
std::vector<Box> split_at_zeros(const Box& box, const Crossing& crossing);

/// The two sides of the place where such a quadratic turns, if that is inside the box.
std::vector<Box> split_at_vertex(const Box& box, Slot slot);

/// Whether doubles show that the function is strictly so along the axis.
bool is_monotone(const Tape& function, const Box& box, std::size_t axis);

/// The coordinate on that axis, as a polynomial of that degree in the other, at which a function of one or
/// two axes is nearly zero. It works at the working precision.
std::optional<Tape> fitted_curve(const Tape& function, const Box& box, std::size_t axis, std::size_t degree);

}  // namespace certquad::detail
