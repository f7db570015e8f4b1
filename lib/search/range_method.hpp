#pragma once

#include "search/cell.hpp"

namespace certquad::detail {

/// Encloses a cell by H·range(f), which needs no smoothness at all, or records why even that fails. Also
/// advises where to split, or that precision is what is missing.
template <class T>
void enclose_by_range(const Problem& problem, const PanelJets<T>& jets, Cell& cell);

}  // namespace certquad::detail
