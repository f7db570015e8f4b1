#pragma once

#include <span>

#include "search/cell.hpp"

namespace certquad::detail {

/// Encloses cells by the problem's table, eight at a time where f is smooth enough for the vector kernels.
void enclose_by_rule(const Problem& problem, std::span<Cell> cells);

/// The same for one cell, whatever f does there.
void enclose_carefully_by_rule(const Problem& problem, Cell& cell);

}  // namespace certquad::detail
