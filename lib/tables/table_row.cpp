#include "tables/table_row.hpp"

#include <fmt/core.h>

namespace certquad::detail {

void refuse_cell(std::uint64_t row, std::string_view column, std::string_view cause) {
  throw InputError(fmt::format("row {}, column {}: {}", row, column, cause));
}

void refuse_as_missing(std::uint64_t row, Column column, std::string_view cause) {
  throw MissingData(fmt::format("row {}, column {}: {}", row, name(column), cause));
}

TableCell read_cell(std::uint64_t row, std::string_view column, const CellInput& input, bool is_rounded) {
  try {
    return read_cell(input, is_rounded);
  } catch (const InputError& error) {
    refuse_cell(row, column, error.what());
  }
}

void TableRow::refuse(Column column, std::string_view cause) const {
  refuse_cell(number_, name(column), cause);
}

void TableRow::read(Column column, std::string_view text, bool is_rounded) {
  if (!text.empty()) set(column, read_cell(number_, name(column), text, is_rounded && column > Column::b));
}

void TableRow::set(Column column, TableCell value) {
  std::optional<ExactInterval>& cell = cells_.at(index_of(column));
  ExactInterval& range = value.range;
  if (column >= Column::lo0 && column <= Column::hi6) {
    const bool is_lower = (index_of(column) - index_of(Column::lo0)) % 2 == 0;
    const int sign = is_lower ? value.lower_infinity : -value.upper_infinity;
    if (sign > 0) refuse(column, "this infinity has the wrong sign for a bound");
    if (sign < 0 || (cell && (is_lower ? cell->lower >= range.lower : cell->upper <= range.upper))) return;
    (is_lower ? range.upper : range.lower) = is_lower ? range.lower : range.upper;
  } else if (column == Column::a && value.upper_infinity < 0) {
    a_is_infinite_ = true;
  } else if (column == Column::b && value.lower_infinity > 0) {
    b_is_infinite_ = true;
  } else if (!value.is_finite()) {
    refuse(column, "the value must be finite");
  }
  significant_bits_ = std::max(significant_bits_, range.significant_bits());
  cell = std::move(range);
}

void TableRow::tighten(const DerivativeBounds& bounds) {
  for (int k = 0; k <= highest_table_order; ++k) {
    const auto& [least, greatest] = bounds.at(static_cast<std::size_t>(k));
    if (least) set(lower_column(k), {exactly(*least)});
    if (greatest) set(upper_column(k), {exactly(*greatest)});
  }
}

OrderBounds TableRow::bounds(int k) const {
  OrderBounds bounds;
  if (const auto& least = (*this)[lower_column(k)]) bounds.least = least->lower;
  if (const auto& greatest = (*this)[upper_column(k)]) bounds.greatest = greatest->upper;
  return bounds;
}

const ExactInterval& TableRow::required(Column column) const {
  const std::optional<ExactInterval>& cell = (*this)[column];
  if (!cell) refuse(column, "the value is missing");
  return *cell;
}

std::optional<ExactInterval> TableRow::width() const {
  if (grid_width_) return grid_width_;
  const ExactInterval& a = required(Column::a);
  const ExactInterval& b = required(Column::b);
  if (a_is_infinite_ || b_is_infinite_) return std::nullopt;
  if (b.lower <= a.upper) refuse(Column::b, fmt::format("b = {} must be above a = {}", shown(b), shown(a)));
  return b - a;
}

std::string TableRow::end_text(Side side) const {
  if (is_infinite(side)) return side == Side::a ? "-inf" : "inf";
  return cell_text(required(end_column(side)).rationals());
}

}  // namespace certquad::detail
