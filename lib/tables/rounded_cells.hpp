#pragma once

#include <fmt/core.h>

#include "expression/text.hpp"
#include "tables/cell_value.hpp"

namespace certquad::detail {

/// Watches what `rounded` makes of the values of f. Spreadsheets drop trailing zeros, so a few cells may be
/// read as far less certain than they are.
class RoundedCells {
 public:
  void see(std::uint64_t row, const CellInput& input, const TableCell& cell) {
    if (!cell.is_widened) return;
    const Exact unit = cell.range.width();
    if (coarsest_row_ == 0 || unit < finest_) finest_ = unit;
    if (coarsest_row_ != 0 && unit <= coarsest_) return;
    coarsest_ = unit;
    coarsest_row_ = row;
    coarsest_text_ = abridged(std::get<std::string_view>(input));
  }

  /// Empty unless a whole number was widened, or a short decimal among long ones may be why the result is
  /// wide.
  [[nodiscard]] std::string note(bool uncertainty_dominates) const {
    constexpr int suspicious_ratio = 100;
    if (coarsest_row_ == 0 ||
        (coarsest_ < 1 && (!uncertainty_dominates || coarsest_ < suspicious_ratio * finest_)))
      return {};
    return fmt::format(
        "--rounded read '{}' in row {} as ±{}; if it is more exact than that, write its trailing zeros, or "
        "give "
        "--uncertainty instead",
        coarsest_text_, coarsest_row_, shown(exactly(half(coarsest_))));
  }

 private:
  Exact finest_;
  Exact coarsest_;
  std::uint64_t coarsest_row_ = 0;
  std::string coarsest_text_;
};

}  // namespace certquad::detail
