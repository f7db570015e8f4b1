#pragma once

#include <span>

#include "search/cell.hpp"

namespace certquad::detail {

/// Encloses up to eight cells at once by the problem's table, in the precision and exponent range that the
/// first asks for: at most double-double. The program may not be piecewise. A cell is left as it is unless f
/// is proved to be analytic on it.
void enclose_by_packed_rule(const Problem& problem, std::span<Cell* const> cells);

/// Notes the bound that won, and how fast it falls with the panel's width.
void record_winner(Cell& cell, Candidate winner);

}  // namespace certquad::detail
