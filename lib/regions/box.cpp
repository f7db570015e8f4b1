#include "regions/box.hpp"

#include "regions/chart.hpp"

namespace certquad::detail {

std::pair<Box, Box> Box::cut(std::size_t axis, double place) const {
  if (axis < first_free_axis_ || axis >= chart_->axes || !(side(axis).from < place && place < side(axis).to))
    throw std::invalid_argument("certquad: no such cut of a box");
  std::pair parts(*this, *this);
  parts.first.sides_[axis].to = parts.second.sides_[axis].from = place;
  parts.first.end_ = parts.second.start_ = {new_identity()};
  return parts;
}

std::vector<Box> Box::in_a_row(std::span<const ChartPtr> charts, PointName start, PointName end,
                               std::size_t first_free_axis) {
  std::vector<Box> boxes;
  for (const ChartPtr& chart : charts) {
    const PointName next = &chart == &charts.back() ? end : PointName{new_identity()};
    boxes.push_back({chart, std::exchange(start, next), next, first_free_axis});
  }
  return boxes;
}

bool take_place_of(std::span<const Box> parts, std::span<const Box> whole) {
  const auto leave_gap = [](const Box& a, const Box& b) { return a.end_name() != b.start_name(); };
  return !parts.empty() && !whole.empty() && parts.front().start_name() == whole.front().start_name() &&
         parts.back().end_name() == whole.back().end_name() &&
         std::ranges::adjacent_find(parts, leave_gap) == parts.end();
}

}  // namespace certquad::detail
