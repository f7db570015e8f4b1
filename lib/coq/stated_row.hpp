#pragma once

#include <set>

#include "tables/table_row.hpp"
#include "tables/table_total.hpp"

namespace certquad::detail {

/// One panel as a Coq file may state it, with the rule that is to be applied.
struct StatedRow {
  TableRow cells;
  std::string rule;
  /// For the 3/8 rule, f at one and at two thirds of the panel.
  std::vector<ExactInterval> thirds{};
  /// At each Side, the f' that a neighbour or an option gives, should the row's own be empty.
  std::array<std::optional<ExactInterval>, 2> lent_slopes{};
  /// If the step of a grid is uncertain, how many of them the panel spans, and else 0.
  int steps = 0;

  /// The cell, or else the f' that is lent to it.
  [[nodiscard]] const std::optional<ExactInterval>& operator[](Column column) const;
};

/// What the theory's `panel` makes of a row.
struct RowProof {
  /// The cells that decide its two ends. Among them, an empty f' is left to cancel.
  std::set<Column> needed;
  RowReport report;
  /// Contains what Coq computes from the needed cells.
  RationalInterval value;
};

/// At the working precision, and rounded outward to multiples of 2^-grid_bits wherever Coq rounds. Gives
/// nothing if no bound applies. Throws BeyondCoq if the cells contradict each other.
std::optional<RowProof> prove_row(const StatedRow& row, BoundPolicy policy, unsigned grid_bits);

}  // namespace certquad::detail
