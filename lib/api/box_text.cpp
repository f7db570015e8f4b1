#include "api/box_text.hpp"

#include <fmt/core.h>

#include "api/failure_text.hpp"
#include "arithmetic/decimal_output.hpp"
#include "regions/chart.hpp"
#include "regions/envelopes.hpp"
#include "runtime/interrupt.hpp"

namespace certquad::detail {
namespace {

std::string place_of_variable(const std::string& name, const Interval& range) {
  constexpr int digits = 6;
  constexpr double huge = 1e15;
  if (range.lower() > huge && range.upper() == infinity) return name + " towards inf";
  if (range.upper() < -huge && range.lower() == -infinity) return name + " towards -inf";
  const BigInterval ends(range);
  if (is_finite(range) && width(range) <= std::max(mignitude(range) * 1e-6, Magnitude(1e-12)))
    return fmt::format("{} near {}", name,
                       magnitude(range) < Magnitude(1e-12) ? "0" : centre_to_decimal(ends, digits));
  return fmt::format(
      "{} in [{}, {}]", name,
      range.lower() == -infinity ? "-inf" : to_decimal(ends.lower(), digits, Toward::minus_infinity),
      range.upper() == infinity ? "inf" : to_decimal(ends.upper(), digits, Toward::plus_infinity));
}

std::string place_in(const Chart& chart, const PerAxis<BoxSide>& sides) {
  const Watching unwatched(nullptr);
  const WorkingPrecision precision(double_bits);
  const std::vector<Interval> ranges = user_ranges(chart, sides);
  std::string text = "somewhere";
  for (std::size_t axis = 0; axis < ranges.size(); ++axis) {
    if (ranges[axis].lower() == -infinity && ranges[axis].upper() == infinity) continue;
    text +=
        (text == "somewhere" ? " with " : " and ") + place_of_variable(chart.variables[axis], ranges[axis]);
  }
  return text;
}

/// Of a box with an infinite integral: a sliver along a face, where it is infinite too.
std::string place_of_divergence(const Box& box) {
  const Watching unwatched(nullptr);
  PerAxis<BoxSide> sides = box.sides();
  const Powers powers = Envelopes<Interval>(box.chart().program, sides).result().powers;
  if (const auto* least = std::ranges::min_element(powers); *least <= -Gauge::unit)
    sides[static_cast<std::size_t>(least - powers.begin())].to *= 0x1p-80;
  return place_in(box.chart(), sides);
}

}  // namespace

std::string place_of_box(const Box& box) { return place_in(box.chart(), box.sides()); }

std::string box_failure_text(const ProvedPiece& failed) {
  const Box& box = *failed.piece().box();
  if (failed.failure()->divergence) {
    return fmt::format(
        "the integral diverges {}: the integrand keeps its sign there, and no other part can cancel it",
        place_of_divergence(box));
  }
  return fmt::format("{} is undefined on a whole part of the range, {}",
                     quoted_source(box.chart().program, failed.failure()->instruction), place_of_box(box));
}

std::string why_box_is_unresolved(const Cell& cell, bool has_equal_panels) {
  const Box& box = *cell.piece().box();
  if (cell.diagnosis.has_cancelling_sides) {
    return fmt::format(
        "the integral of the integrand, or of one of its terms, does not converge absolutely {}. Other parts "
        "may cancel that, in some order of integration",
        place_of_divergence(box));
  }
  return fmt::format("{} could not be shown to be defined and absolutely integrable {}{}",
                     quoted_source(box.chart().program, cell.diagnosis.obstacle), place_of_box(box),
                     has_equal_panels ? "; leave out --panels to let the region be subdivided" : "");
}

}  // namespace certquad::detail
