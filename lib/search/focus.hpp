#pragma once

// Cells that end at a singular point or at infinity. They are enclosed by an expansion, and refined by giving
// their outer part to ordinary cells.
#include "search/cell.hpp"

namespace certquad::detail {

/// Appends pending cells that cover the cell exactly and close in on its singular point. False if the point
/// cannot be told apart from an end that it differs from.
bool plan_around_singularity(const Problem& problem, const Cell& cell, const Approach& singular,
                             const Magnitude& tolerance, std::vector<Cell>& pending);

/// For a cell without an enclosure that a singular point may or may not lie in, as parameters vary: appends
/// the same cell as an unknown part of that point's vicinity. False if splitting the cell is still
/// worthwhile.
bool plan_partial_focus(const Problem& problem, const Cell& cell, std::vector<Cell>& pending);

/// Appends pending cells that cover the line from a point to side·∞.
void plan_tail(const Problem& problem, const PointPtr& start, int side, const Effort& effort,
               const Magnitude& tolerance, std::vector<Cell>& pending);

/// Appends a narrower vicinity and the cells between the two, or nothing if it is as narrow as it can be.
void plan_closer_focus(const Problem& problem, const Cell& cell, const Magnitude& share,
                       const Magnitude& tolerance, std::vector<Cell>& pending);

}  // namespace certquad::detail
