#pragma once

#include "arithmetic/decimal_output.hpp"
#include "coq/table_layouts.hpp"
#include "tables/sample_grid.hpp"

namespace certquad::detail {

/// The rows of a theorem, and what Coq will make of them.
struct TableProof {
  Layout rows;
  /// One for each row.
  std::vector<RowProof> proofs;
  /// Contains the sum that Coq computes, in multiples of 2^-grid_bits.
  RationalInterval value;
  unsigned grid_bits = 0;
  /// The step of the grid, for rows that count it.
  ExactInterval step;

  [[nodiscard]] bool proves(const DecimalInterval& ends) const;
  [[nodiscard]] bool assumes_an_integral() const;
  /// The account of these rows. Its value contains that of `trusted`, so it holds whatever this folder does.
  [[nodiscard]] TableTotal widened(const TableTotal& trusted) const;
  /// The whole file. Requires proves(ends). Throws BeyondCoq.
  [[nodiscard]] std::string text(const DecimalInterval& ends) const;
};

/// Keeps the rows that a TableSum or a SampleSum has accepted. Use it inside in_float_environment.
class TableProver {
 public:
  explicit TableProver(TableSettings settings);

  void add(const TableRow& row);
  /// With x itself as its place.
  void add(SamplePoint sample);
  /// By the narrowest layout. `trusted` is the sum of the same rows. Throws BeyondCoq.
  TableProof finish(const TableTotal& trusted);

 private:
  TableSettings settings_;
  SampleGrid grid_;
  std::uint64_t count_ = 0;
  std::vector<TableRow> panels_;
  std::vector<SamplePoint> samples_;
};

}  // namespace certquad::detail
