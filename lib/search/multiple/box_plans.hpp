#pragma once

#include "search/outcome.hpp"

namespace certquad::detail {

/// The region's own boxes, yet to be enclosed.
std::vector<Cell> region_cells(const Problem& problem, const Region& region, const Magnitude& tolerance);

/// Adds the cells that take the place of a box's, if any can. False if its advice is not for other boxes.
bool plan_boxes(const Problem& problem, const Cell& cell, const Magnitude& tolerance,
                std::vector<Cell>& pending);

/// If the outcome's culprit has an infinite integral, tries to prove that nothing cancels it.
void try_divergence(const Problem& problem, const Region& region, Outcome& outcome);

}  // namespace certquad::detail
