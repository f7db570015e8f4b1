#pragma once

#include <string>

#include "evaluation/program.hpp"
#include "regions/box.hpp"

namespace certquad::detail {

/// An integral that stands inside a function, so that it cannot be an axis of the chart itself.
struct NestedIntegral {
  /// That of the variable that stands for it; at least most_axes.
  std::size_t axis = 0;
  /// They have one more axis than the chart. Their integrals along it, from 0 to 1, add up to this one.
  std::vector<ChartPtr> terms;
};

/// Where a chart lies in the one that it was made from, or in the user's variables if there is none.
struct Placement {
  ChartPtr parent;
  std::vector<Tape> coordinates;
  /// The factors of the Jacobian, from the outermost variable in.
  std::vector<Tape> stretches;
};

/// An integrand on the open unit cube, with the Jacobian in it. All that is said of it holds almost
/// everywhere, and its integrals are Lebesgue's.
struct Chart {
  /// That of the Region; 0 for the term of a nested integral.
  Identity integral = 0;
  std::size_t axes = 0;
  Program program;
  std::vector<NestedIntegral> nested;
  Placement placement;
  /// The user's, from the outermost in.
  std::vector<std::string> variables;
  /// How many changes of variables, other than stretching and mirroring, have led here.
  int bends = 0;
};

/// Bit i is set if the slot depends on axis i. A nested integral counts as depending on all.
std::vector<unsigned> axes_of_slots(const Tape& tape);
inline bool has_axis(unsigned axes, std::size_t axis) { return (axes >> axis & 1U) != 0; }

/// The ranges of the user's variables on a box.
std::vector<Interval> user_ranges(const Chart& chart, PerAxis<BoxSide> sides);

/// Of the integrand on the box, from that of a chart that this one was made from. A change of variables can
/// hide that it is bounded. It is not finite if none shows that.
Interval inherited_range(const Box& box);

/// Whether the user's integrand, or a limit, is proved to be undefined on more than a null set if the chart's
/// is undefined on the box.
bool has_volume(const Box& box);

}  // namespace certquad::detail
