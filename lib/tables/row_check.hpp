#pragma once

#include "tables/difference_check.hpp"
#include "tables/table_row.hpp"

namespace certquad::detail {

/// Refuses a row whose own values disprove its bounds. All comparisons are exact.
class RowCheck {
 public:
  /// `width` is the row's, if it is finite. Throws InputError.
  void operator()(const TableRow& row, const std::optional<ExactInterval>& width);

 private:
  void check_differences(const TableRow& row, const DerivativeBounds& bounds, const ExactInterval& width);

  DifferenceFilter filter_;
};

}  // namespace certquad::detail
