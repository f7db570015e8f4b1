#pragma once

#include "methods/inspection.hpp"
#include "search/cell.hpp"

namespace certquad::detail {

/// Encloses a cell by H·range(f), and advises where to close in or cut.
template <class T>
void enclose_by_range(const Problem& problem, const Inspection<T>& inspection, Cell& cell);

/// For a cell that stays with that enclosure: advises more bits instead, if splitting seems unable to help.
template <class T>
void suspect_rounding(const PanelJets<T>& jets, Cell& cell);

/// Replaces that enclosure by one from a rule with a Peano bound.
void take_rule(Cell& cell, ProvedPiece proved);

/// How fast the bound that won falls with the panel's width.
Split split_for(const Candidate& winner);

}  // namespace certquad::detail
