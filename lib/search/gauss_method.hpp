#pragma once

#include "search/neighbourhood.hpp"

namespace certquad::detail {

/// Encloses a cell on which f is analytic, by the problem's Gauss rule or else the cheapest that meets the
/// cell's tolerance. If none does at a fair cost, the cell gets H·range(f) and the advice to split.
void enclose_by_gauss(const Problem& problem, const Branches& branches, Neighbourhood& neighbourhood,
                      Cell& cell);

/// Replaces a cell's enclosure by the Gauss rule with its Peano bound at k = 2·points, if f has that many
/// derivatives and the result is narrower.
void improve_by_gauss_peano(const Problem& problem, unsigned points, Cell& cell);

}  // namespace certquad::detail
