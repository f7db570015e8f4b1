#pragma once

#include "tables/table_row.hpp"

namespace certquad::detail {

/// Turns samples on an equal grid, rising or falling, into panels of two steps. Throws InputError.
class SampleGrid {
 public:
  /// With a positive `step`, the samples lie exactly that far apart from the first on, and their x are
  /// roundings. Without, each x is exact.
  explicit SampleGrid(std::optional<RationalInterval> step) : given_step_(std::move(step)) {}

  /// Every second sample completes a panel.
  std::optional<TableRow> add(std::uint64_t row, const CellValue& x, const CellValue& f);
  /// Refuses a count of samples that leaves one over.
  void finish() const;

 private:
  struct Point {
    std::uint64_t row = 0;
    RationalInterval x;
    RationalInterval f;
  };

  [[nodiscard]] RationalInterval position(std::uint64_t row, const Rational& x);

  std::optional<RationalInterval> given_step_;
  RationalInterval step_;  // negative on a falling grid
  std::uint64_t count_ = 0;
  Point start_;
  Point middle_;
};

}  // namespace certquad::detail
