#pragma once

#include <optional>

#include "certquad/error.hpp"
#include "tables/cell_value.hpp"
#include "tables/derivative_bounds.hpp"

namespace certquad::detail {

/// A refusal because the data are too few for the rule, and not because they are false.
class MissingData : public InputError {
 public:
  using InputError::InputError;
};

/// One panel, exactly as its table states it.
class TableRow {
 public:
  /// `number` names the row in messages.
  explicit TableRow(std::uint64_t number) : number_(number) {}

  /// An empty text leaves the cell empty. Throws InputError.
  void read(Column column, std::string_view text, bool is_rounded = false);
  /// Only the cautious end of a bound is kept, and the tighter one if the cell has a bound already.
  void set(Column column, TableCell value);
  /// Adds bounds that hold on every panel.
  void tighten(const DerivativeBounds& bounds);
  /// For a panel of an equal grid, whose panels all have one and the same width even if that is uncertain.
  void set_grid_width(ExactInterval width) { grid_width_ = std::move(width); }

  [[nodiscard]] std::uint64_t number() const { return number_; }
  [[nodiscard]] const std::optional<ExactInterval>& operator[](Column column) const {
    return cells_.at(index_of(column));
  }
  /// Refuses the row if the cell is empty.
  [[nodiscard]] const ExactInterval& required(Column column) const;
  [[nodiscard]] OrderBounds bounds(int k) const;
  [[nodiscard]] bool is_infinite(Side side) const {
    return side == Side::a ? a_is_infinite_ : b_is_infinite_;
  }
  [[nodiscard]] bool is_on_grid() const { return grid_width_.has_value(); }
  /// b - a, proved positive; nothing if an end is infinite. Throws InputError.
  [[nodiscard]] std::optional<ExactInterval> width() const;
  /// The cell a or b as text.
  [[nodiscard]] std::string end_text(Side side) const;
  /// The most bits in the numerator of any cell.
  [[nodiscard]] std::size_t significant_bits() const { return significant_bits_; }

  [[noreturn]] void refuse(Column column, std::string_view cause) const;

 private:
  std::uint64_t number_;
  std::array<std::optional<ExactInterval>, column_names.size()> cells_;
  std::optional<ExactInterval> grid_width_;
  bool a_is_infinite_ = false;
  bool b_is_infinite_ = false;
  std::size_t significant_bits_ = 0;
};

/// read_cell, with the place in its message.
TableCell read_cell(std::uint64_t row, std::string_view column, const CellInput& input, bool is_rounded);

[[noreturn]] void refuse_as_missing(std::uint64_t row, Column column, std::string_view cause);

/// Ends a message about values that contradict each other.
inline constexpr std::string_view rounding_hint =
    "; if the values are less exact than they are taken for, use --rounded or add --uncertainty";

}  // namespace certquad::detail
