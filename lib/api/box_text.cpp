#include "api/box_text.hpp"

#include <fmt/core.h>

#include "api/failure_text.hpp"
#include "arithmetic/decimal_output.hpp"
#include "regions/chart.hpp"
#include "runtime/interrupt.hpp"

namespace certquad::detail {
namespace {

std::string place_of_variable(const std::string& name, const Interval& range) {
  constexpr int digits = 6;
  const BigInterval ends(range);
  if (is_finite(range) && width(range) <= std::max(mignitude(range) * 1e-6, Magnitude(1e-12)))
    return fmt::format("{} near {}", name,
                       magnitude(range) < Magnitude(1e-12) ? "0" : centre_to_decimal(ends, digits));
  return fmt::format(
      "{} in [{}, {}]", name,
      range.lower() == -infinity ? "-inf" : to_decimal(ends.lower(), digits, Toward::minus_infinity),
      range.upper() == infinity ? "inf" : to_decimal(ends.upper(), digits, Toward::plus_infinity));
}

}  // namespace

std::string place_of_box(const Box& box) {
  const Watching unwatched(nullptr);
  const WorkingPrecision precision(double_bits);
  const std::vector<Interval> ranges = user_ranges(box);
  std::string text;
  for (std::size_t axis = 0; axis < ranges.size(); ++axis)
    text += (axis == 0 ? "somewhere with " : " and ") +
            place_of_variable(box.chart().variables[axis], ranges[axis]);
  return text;
}

std::string box_failure_text(const ProvedPiece& failed) {
  const Box& box = *failed.piece().box();
  if (failed.failure()->divergence) {
    return fmt::format(
        "the integral diverges {}: the integrand keeps its sign there, and no other part can cancel it",
        place_of_box(box));
  }
  return fmt::format("{} is undefined on a part of the region that has {}, {}",
                     quoted_source(box.chart().program, failed.failure()->instruction),
                     box.chart().axes == 1   ? "length"
                     : box.chart().axes == 2 ? "area"
                                             : "volume",
                     place_of_box(box));
}

std::string why_box_is_unresolved(const Cell& cell, bool has_equal_panels) {
  const Box& box = *cell.piece().box();
  if (cell.diagnosis.has_cancelling_sides) {
    return fmt::format(
        "the integral does not converge absolutely {}. If it exists, it may depend on the order of "
        "integration",
        place_of_box(box));
  }
  return fmt::format("{} could not be shown to be defined and absolutely integrable {}{}",
                     quoted_source(box.chart().program, cell.diagnosis.obstacle), place_of_box(box),
                     has_equal_panels ? "; leave out --panels to let the region be subdivided" : "");
}

}  // namespace certquad::detail
