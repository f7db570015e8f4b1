#pragma once

#include "search/outcome.hpp"

namespace certquad::detail {

/// The composite rule on `count` equal panels, in constant memory. A panel gets more precision where overflow
/// or rounding would leave it with fewer than goal_bits bits. If time runs out, the rest of the range is one
/// panel.
Outcome sum_equal_panels(const Problem& given, const PointPtr& start, const PointPtr& end,
                         std::uint64_t count);

/// Encloses a cell again until rounding is no longer its trouble. `floor` is a width that is too small to
/// matter in the sum.
void give_enough_precision(const Problem& problem, Cell& cell, const Magnitude& floor);

}  // namespace certquad::detail
