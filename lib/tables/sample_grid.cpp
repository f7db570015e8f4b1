#include "tables/sample_grid.hpp"

#include <fmt/core.h>

namespace certquad::detail {

SampleGrid::SampleGrid(const std::optional<ExactInterval>& step) : has_step_(step.has_value()) {
  if (step) axis_.unit = *step;
}

Exact SampleGrid::place(std::uint64_t row, std::string_view column, const Exact& x) {
  if (count_ > 0) {
    const Exact step = x - last_x_;
    if (count_ == 1) direction_ = step.sign();
    if (step.sign() == 0)
      refuse_cell(row, column,
                  fmt::format("{} comes twice, here and in row {}", shown(exactly(x)), last_row_));
    if (step.sign() != direction_) {
      refuse_cell(
          row, column,
          fmt::format("{} comes after {} in row {}, but the samples {} until then; sort them by x",
                      shown(exactly(x)), shown(exactly(last_x_)), last_row_, falls() ? "fall" : "rise"));
    }
    shortest_step_ = std::min(shortest_step_, std::abs(step.rough()));
    longest_step_ = std::max(longest_step_, std::abs(step.rough()));
  } else if (has_step_) {
    axis_.origin = x;
  }
  last_place_ = has_step_ ? last_place_ + direction_ : x;
  // A tenth of a step allows for any sensible rounding, and still catches a missing row or a wrong step.
  if (has_step_ &&
      10 * abs(x - axis_.x(last_place_).lower) > (falls() ? axis_.unit.upper : axis_.unit.lower)) {
    refuse_cell(row, column,
                fmt::format("the grid is not equal: a step of {} leads to {}, not {}; without --step, each x "
                            "is taken as it is",
                            shown(direction_ * axis_.unit), shown(axis_.x(last_place_)), shown(exactly(x))));
  }
  ++count_;
  last_row_ = row;
  last_x_ = x;
  return last_place_;
}

std::vector<std::string> SampleGrid::notes() const {
  // Steps that differ by less than the first come from doubles, and by more than the second are meant to.
  constexpr double binary_noise = 1e-9;
  constexpr double coarse_rounding = 0.05;
  std::vector<std::string> notes;
  if (falls()) notes.emplace_back("x falls; the integral runs from the least x to the greatest");
  const double unevenness = 1 - shortest_step_ / longest_step_;
  if (!has_step_ && unevenness > binary_noise && unevenness < coarse_rounding) {
    notes.emplace_back(
        "the steps are nearly equal, and each x is taken as exact; if x is a rounded equal grid, give its "
        "true "
        "step, as in --step 1/3");
  }
  return notes;
}

}  // namespace certquad::detail
