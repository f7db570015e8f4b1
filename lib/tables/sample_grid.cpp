#include "tables/sample_grid.hpp"

#include <fmt/core.h>

namespace certquad::detail {

RationalInterval SampleGrid::position(std::uint64_t row, const Rational& x) {
  if (count_ == 0) return {x, x};
  const RationalInterval& previous = count_ % 2 == 1 ? start_.x : middle_.x;
  if (count_ == 1) {
    const Rational difference = x - previous.lower;
    if (difference == 0) refuse_cell(row, "x", fmt::format("{} comes twice", shown(previous)));
    step_ = given_step_.value_or(RationalInterval{abs(difference), abs(difference)});
    if (difference < 0) step_ = {-step_.upper, -step_.lower};
  }
  RationalInterval expected{previous.lower + step_.lower, previous.upper + step_.upper};
  // A tenth of a step allows for any sensible rounding, and still catches a missing row or a wrong step.
  if (given_step_ ? abs(x - expected.lower) * 10 > abs(step_.lower) : x != expected.lower) {
    refuse_cell(row, "x",
                fmt::format("the grid is not equal: a step of {} leads to {}, not {}{}", shown(step_),
                            shown(expected), shown({x, x}),
                            given_step_ ? "" : "; if x is rounded, give the exact step, as in --step 1/3"));
  }
  return expected;
}

std::optional<TableRow> SampleGrid::add(std::uint64_t row, const CellValue& x, const CellValue& f) {
  if (!x.is_finite() || !x.range.is_exact()) refuse_cell(row, "x", "the value must be one finite number");
  if (!f.is_finite()) refuse_cell(row, "f", "the value must be finite");
  Point point{row, position(row, x.range.lower), f.range};
  if (++count_ == 1 || count_ % 2 == 0) {
    (count_ == 1 ? start_ : middle_) = std::move(point);
    return std::nullopt;
  }
  const bool rises = step_.lower > 0;
  const Point& left = rises ? start_ : point;
  const Point& right = rises ? point : start_;
  TableRow panel(start_.row);
  panel.set(Column::a, {left.x});
  panel.set(Column::b, {right.x});
  panel.set(Column::fa, {left.f});
  panel.set(Column::fm, {middle_.f});
  panel.set(Column::fb, {right.f});
  panel.set_grid_width(rises ? RationalInterval{2 * step_.lower, 2 * step_.upper}
                             : RationalInterval{-2 * step_.upper, -2 * step_.lower});
  start_ = std::move(point);
  return panel;
}

void SampleGrid::finish() const {
  if (count_ == 0 || (count_ > 1 && count_ % 2 == 1)) return;
  refuse_cell(
      count_ == 1 ? start_.row : middle_.row, "x",
      fmt::format("this sample is left over: a panel takes two steps, so the count of samples must be "
                  "odd and at least 3, not {}",
                  count_));
}

}  // namespace certquad::detail
