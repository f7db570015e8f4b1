#pragma once

#include "arithmetic/decimal_output.hpp"
#include "methods/proved_piece.hpp"
#include "tables/cell_value.hpp"

namespace certquad::detail {

/// A panel of a result, between ends that a table can state.
struct GridPanel {
  const ProvedPiece* kept;
  std::string a;
  std::string b;
  /// Enough to tell its ends apart and then still exceed the precision that it was enclosed with.
  int bits;
};

/// Whether only the enclosure that the result used describes the panel, and the rule's columns do not.
bool is_given(const ProvedPiece& panel);

/// The kept panels from left to right. `limits` are the outer ends where those are known to be rational.
///
/// A row is computed afresh between its ends, so a joint may move to a nearby rational. The outer ends and
/// those of a given panel may not, and are written as intervals if need be.
std::vector<GridPanel> export_grid(const std::vector<ProvedPiece>& kept,
                                   const std::array<std::optional<Rational>, 2>& limits);

/// Decimals that a cell can hold, around a finite x, with about that many bits; and the cell itself.
DecimalInterval outward_ends(const BigInterval& x, int bits);
std::string outward_text(const BigInterval& x, int bits);

}  // namespace certquad::detail
