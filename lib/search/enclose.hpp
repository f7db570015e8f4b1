#pragma once

#include <span>

#include "search/cell.hpp"

namespace certquad::detail {

/// Encloses pending cells by the problem's method. Each result depends on its own cell alone.
void enclose_cells(const Problem& problem, std::span<Cell> cells);

}  // namespace certquad::detail
