#include "regions/chart.hpp"

#include "regions/envelopes.hpp"

namespace certquad::detail {
namespace {

/// The ranges of the coordinates, each the whole line unless it is proved to be defined.
std::vector<Interval> coordinate_ranges(const Placement& placement, const PerAxis<BoxSide>& sides) {
  std::vector<Interval> ranges;
  for (const Tape& coordinate : placement.coordinates)
    ranges.push_back(Envelopes<Interval>(coordinate, sides).result().range);
  return ranges;
}

/// Contains the image of the box in the parent's cube.
PerAxis<BoxSide> in_parent(const Placement& placement, const PerAxis<BoxSide>& sides) {
  PerAxis<BoxSide> image;
  std::ranges::transform(coordinate_ranges(placement, sides), image.begin(), [](const Interval& range) {
    return BoxSide{std::clamp(range.lower(), 0.0, 1.0), std::clamp(range.upper(), 0.0, 1.0)};
  });
  return image;
}

}  // namespace

std::vector<unsigned> axes_of_slots(const Tape& tape) {
  constexpr unsigned all = (1U << most_axes) - 1;
  std::vector<unsigned> axes;
  for (const Instruction& step : tape) {
    const int count = step.operand_count();
    const unsigned own = step.code != Code::variable ? 0 : step.axis < most_axes ? 1U << step.axis : all;
    axes.push_back(own | (count > 0 ? axes[step.a] : 0) | (count > 1 ? axes[step.b] : 0) |
                   (count > 2 ? axes[step.c] : 0));
  }
  return axes;
}

std::vector<Interval> user_ranges(const Chart& chart, PerAxis<BoxSide> sides) {
  const Placement* placement = &chart.placement;
  for (; placement->parent; placement = &placement->parent->placement) sides = in_parent(*placement, sides);
  return coordinate_ranges(*placement, sides);
}

/// The integrand is the Jacobian times the parent's, or else both it and the Jacobian are zero.
Interval inherited_range(const Box& box) {
  Interval jacobian(1);
  PerAxis<BoxSide> sides = box.sides();
  for (const Placement* placement = &box.chart().placement; placement->parent;
       placement = &placement->parent->placement) {
    jacobian *= Envelopes<Interval>(placement->stretches.at(0), sides).result().range;
    if (!is_finite(jacobian)) break;
    sides = in_parent(*placement, sides);
    const Interval range = Envelopes<Interval>(placement->parent->program, sides).result().range;
    if (is_finite(range)) return jacobian * range;
  }
  return entire<Interval>();
}

/// A change of variables whose Jacobian is not zero takes no set of positive measure to a null set. Among the
/// user's own ranges, one whose length is undefined ends the matter if those outside it are not empty.
bool has_volume(const Box& box) {
  PerAxis<BoxSide> sides = box.sides();
  for (const Chart* chart = &box.chart(); chart != nullptr; chart = chart->placement.parent.get()) {
    for (const Tape& stretch : chart->placement.stretches) {
      const Envelopes<Interval> known(stretch, sides);
      if (known.result().domain == Domain::outside) return !chart->placement.parent;
      if (contains_zero(sign_of(known.result()))) return false;
    }
    sides = in_parent(chart->placement, sides);
  }
  return true;
}

}  // namespace certquad::detail
