#pragma once

#include "regions/box.hpp"

namespace certquad::detail {

/// The two parts of a box on either side of that share of an axis. If the side is too short for doubles, it
/// is the box on a chart of its own instead.
std::vector<Box> cut_box(const Box& box, std::size_t axis, double share = 0.5);

/// Boxes to take the place of one on which the integrand is not analytic: by a change of variables if one
/// promises to help, and otherwise by a cut. Empty if the trouble lies in axes that are not free. `accuracy`
/// is the bits to which a curve is followed, and `turn` breaks ties in another way each time.
std::vector<Box> untangled(const Box& box, int accuracy, int turn);

}  // namespace certquad::detail
