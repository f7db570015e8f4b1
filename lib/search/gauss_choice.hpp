#pragma once

#include "search/cell.hpp"

namespace certquad::detail {

/// Encloses a cell by the problem's Gauss rule, or else by the cheapest that meets the cell's tolerance. If
/// none does at a fair cost, the cell gets H·range(f) and the advice to split. False, with no change, unless
/// f is shown to be analytic on it.
bool enclose_by_gauss(const Problem& problem, Formula f, Exponents exponents, Cell& cell);

/// Replaces a cell's enclosure by the Gauss rule with its Peano bound at k = 2·points, if f has that many
/// derivatives and the result is narrower.
void improve_by_gauss_peano(const Problem& problem, unsigned points, Cell& cell);

}  // namespace certquad::detail
