#pragma once

#include <span>

#include "search/cell.hpp"

namespace certquad::detail {

/// Encloses pending cells by the problem's method. Each result depends on its own cell alone.
void enclose_cells(const Problem& problem, std::span<Cell> cells);

/// For what is left when time is out: H·range(f) costs next to nothing, and is often finite.
ProvedPiece last_resort(const Problem& problem, const Span& span);

}  // namespace certquad::detail
