#include "tables/row_check.hpp"

#include <fmt/format.h>

namespace certquad::detail {
namespace {

[[noreturn]] void refuse_as_outside(const TableRow& row, Column column, const std::string& what, Column bound,
                                    std::string_view relation) {
  row.refuse(column, fmt::format("{} is {} {} = {}{}", what, relation, name(bound),
                                 shown(row.required(bound)), rounding_hint));
}

/// A derivative at a point is a limit of means of that derivative, so it keeps within the same bounds.
void check_within_bounds(const TableRow& row, Column column, int k, const OrderBounds& bounds) {
  const auto& value = row[column];
  if (!value) return;
  if (bounds.least && value->upper < *bounds.least)
    refuse_as_outside(row, column, shown(*value), lower_column(k), "below");
  if (bounds.greatest && value->lower > *bounds.greatest)
    refuse_as_outside(row, column, shown(*value), upper_column(k), "above");
}

void check_order(const TableRow& row, int k, const OrderBounds& bounds) {
  if (bounds.least && bounds.greatest && *bounds.least > *bounds.greatest) {
    row.refuse(lower_column(k), fmt::format("the lower bound {} is above the upper bound {} = {}",
                                            shown(exactly(*bounds.least)), name(upper_column(k)),
                                            shown(exactly(*bounds.greatest))));
  }
  if (k == 0) check_within_bounds(row, Column::fm, 0, bounds);
  if (k == highest_table_order) return;
  for (const Side side : {Side::a, Side::b}) check_within_bounds(row, value_column(k, side), k, bounds);
}

/// Point 0 is a, point 1 the midpoint and point 2 is b.
[[noreturn]] void refuse_row(const TableRow& row, const Disproof& disproof, std::size_t lowest) {
  const auto& [excess, knots] = disproof;
  std::vector<std::string_view> columns;
  for (std::size_t i = 0; i < knots.size; ++i) {
    const Side side = knots.points[i] == 0 ? Side::a : Side::b;
    columns.push_back(name(
        knots.points[i] == 1 ? Column::fm : value_column(static_cast<int>(lowest + knots.order(i)), side)));
  }
  const bool is_slope = knots.size == 2 && knots.points[0] == 0 && knots.points[1] == 2;
  const std::string source =
      is_slope ? fmt::format("the mean slope S = ({} - {})/(b - a) proves", columns[1], columns[0])
               : fmt::format("{} prove", fmt::join(columns, ", "));
  row.refuse(excess.column(),
             fmt::format("{} that {} in this panel, but {} = {}{}", source, reach_text(excess),
                         name(excess.column()), shown(row.required(excess.column())), rounding_hint));
}

}  // namespace

void RowCheck::operator()(const TableRow& row, const std::optional<ExactInterval>& width) {
  DerivativeBounds bounds;
  for (int k = 0; k <= highest_table_order; ++k) {
    const OrderBounds& order = bounds.at(static_cast<std::size_t>(k)) = row.bounds(k);
    if (order.is_given()) check_order(row, k, order);
  }
  if (width) check_differences(row, bounds, *width);
}

/// If the row's derivatives have no gaps, the differences that leave out fm or the lower orders are means of
/// those that have all. But an uncertain value hides less in a difference that leaves it out, and the message
/// is simpler.
void RowCheck::check_differences(const TableRow& row, const DerivativeBounds& bounds,
                                 const ExactInterval& width) {
  const auto cell = [&](Column column) { return row[column] ? &row.required(column) : nullptr; };
  const std::array<Exact, 3> places{0, half(1), 1};
  std::array<PointData, 3> points{{{places.data()}, {&places[1]}, {&places[2]}}};
  for (std::size_t order = 0; order < points[0].derivatives.size(); ++order) {
    points[0].derivatives.at(order) = cell(value_column(static_cast<int>(order), Side::a));
    points[2].derivatives.at(order) = cell(value_column(static_cast<int>(order), Side::b));
  }
  OrderSet settled;
  const auto pass = [&](std::size_t lowest) {
    filter_.load({points, &width, lowest});
    return find_disproof(filter_, bounds, settled);
  };
  points[1].derivatives[0] = cell(Column::fm);
  const std::optional<Disproof> of_all = pass(0);
  const auto has_gap = [](const PointData& point) {
    return !std::ranges::is_partitioned(point.derivatives,
                                        [](const auto* value) { return value != nullptr; });
  };
  const OrderSet settled_by_all = has_gap(points[0]) || has_gap(points[2]) ? OrderSet() : settled;
  points[1].derivatives[0] = nullptr;
  for (std::size_t lowest = points[0].derivatives.size(); lowest-- > 0;) {
    if (points[0].derivatives.at(lowest) == nullptr && points[2].derivatives.at(lowest) == nullptr) continue;
    settled = settled_by_all;
    if (const auto disproof = pass(lowest)) refuse_row(row, *disproof, lowest);
  }
  if (of_all) refuse_row(row, *of_all, 0);
}

}  // namespace certquad::detail
