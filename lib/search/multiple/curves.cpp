#include "search/multiple/curves.hpp"

#include <bit>
#include <numbers>

#include "regions/quadratic.hpp"
#include "regions/strip.hpp"
#include "regions/substitution.hpp"
#include "search/multiple/signs.hpp"

namespace certquad::detail {
namespace {

/// The free axes along which the function has that degree, inner ones first.
std::vector<std::size_t> axes_of_degree(const Tape& function, const Box& box, std::size_t degree) {
  std::vector<std::size_t> axes;
  Rewriter tape;
  for (std::size_t axis = box.chart().axes; axis-- > box.first_free_axis();) {
    if (coefficients_along(tape, function, axis).size() == degree + 1) axes.push_back(axis);
  }
  return axes;
}

bool turns_inside(const Tape& quadratic, const Box& box, std::size_t axis) {
  Rewriter tape;
  const std::vector<Slot> c = coefficients_along(tape, quadratic, axis);
  return Signs(tape.finish(tape.add(c[1], tape.multiply(tape.add(c[2], c[2]), tape.variable(axis)))),
               box.sides())
      .change();
}

using Numbers = std::map<std::size_t, Series<BigInterval>>;

/// A zero along the axis by Newton's method, with the other variables as given. It may lie a little outside.
std::optional<BigInterval> zero_along(const Tape& function, Numbers variables, std::size_t axis,
                                      const BoxSide& side, BigInterval x) {
  constexpr int most_steps = 40;
  const Magnitude length = width(side.range());
  for (int steps = 0; steps < most_steps; ++steps) {
    variables[axis] = Series<BigInterval>::variable(x, BigInterval(1.0), 1);
    const Jet<BigInterval> jet = jet_of(function, variables);
    if (jet.domain != Domain::inside || jet.series.order == 0 || contains_zero(jet.series.coefficient(1)))
      break;
    const BigInterval step = jet.series.value() / jet.series.coefficient(1);
    if (magnitude(step) > length * 4) break;
    x = lower_end(x - step);
    if (mignitude(step) * mignitude(step) <=
        length * length * Magnitude::power_of_two(-WorkingPrecision::current()))
      return x;
  }
  return std::nullopt;
}

/// Through the values at those shares of the way from -1 to 1, lowest power first.
std::vector<BigInterval> interpolant(const std::vector<double>& nodes, std::vector<BigInterval> values) {
  for (std::size_t order = 1; order < nodes.size(); ++order) {
    for (std::size_t i = nodes.size() - 1; i >= order; --i)
      values[i] =
          lower_end((values[i] - values[i - 1]) / (BigInterval(nodes[i]) - BigInterval(nodes[i - order])));
  }
  for (std::size_t i = nodes.size() - 1; i-- > 0;) {
    for (std::size_t k = i; k + 1 < nodes.size(); ++k)
      values[k] = lower_end(values[k] - BigInterval(nodes[i]) * values[k + 1]);
  }
  return values;
}

}  // namespace

std::vector<Box> split_at_zeros(const Box& box, const Crossing& crossing) {
  const Tape function = excess_of(box.chart().program.tape(), crossing);
  for (const std::size_t degree : {1U, 2U}) {
    for (const std::size_t axis : axes_of_degree(function, box, degree)) {
      const bool turns = degree == 2 && turns_inside(function, box, axis);
      std::vector<Box> parts = turns ? Substitution::at_vertex(box, axis, crossing.slot)
                                     : Substitution::at_zeros(box, axis, crossing);
      if (!parts.empty()) return parts;
    }
  }
  return {};
}

std::vector<Box> split_at_vertex(const Box& box, Slot slot) {
  const Tape function = excess_of(box.chart().program.tape(), {slot});
  for (const std::size_t axis : axes_of_degree(function, box, 2)) {
    std::vector<Box> parts =
        turns_inside(function, box, axis) ? Substitution::at_vertex(box, axis, slot) : std::vector<Box>();
    if (!parts.empty()) return parts;
  }
  return {};
}

bool is_monotone(const Tape& function, const Box& box, std::size_t axis) {
  std::map<std::size_t, Series<Interval>> variables;
  for (std::size_t each = 0; each < most_axes; ++each) variables.emplace(each, box.side(each).range());
  variables[axis] = Series<Interval>::variable(box.side(axis).range(), 1.0, 1);
  const Jet<Interval> jet = jet_of(function, variables);
  return jet.domain == Domain::inside && jet.series.order > 0 && !contains_zero(jet.series.coefficient(1));
}

std::optional<Tape> fitted_curve(const Tape& function, const Box& box, std::size_t axis, std::size_t degree) {
  const unsigned others = axes_of_slots(function).back() & ~(1U << axis);
  const std::size_t other =
      others != 0 ? static_cast<std::size_t>(std::countr_zero(others)) : (axis + 1) % most_axes;
  const Rational half = (Rational(box.side(other).to) - Rational(box.side(other).from)) / 2;
  const Rational middle = Rational(box.side(other).from) + half;
  std::vector<double> nodes;
  std::vector<BigInterval> zeros;
  for (std::size_t i = 0; i <= (others != 0 ? degree : 0); ++i) {
    nodes.push_back(
        std::cos(std::numbers::pi * (static_cast<double>(i) + 0.5) / static_cast<double>(degree + 1)));
    const Numbers at{
        {other, Series<BigInterval>(enclose<BigInterval>(Rational(middle + half * Rational(nodes.back()))))}};
    const std::optional<BigInterval> zero = zero_along(
        function, at, axis, box.side(axis), i == 0 ? BigInterval(box.side(axis).at(0.5)) : zeros.back());
    if (!zero) return std::nullopt;
    zeros.push_back(*zero);
  }
  std::vector<BigInterval> coefficients = interpolant(nodes, std::move(zeros));
  // Those of a straight line are mostly rounding.
  const Magnitude negligible =
      width(box.side(axis).range()) * Magnitude::power_of_two(double_bits - 8 - WorkingPrecision::current());
  while (coefficients.size() > 1 && magnitude(coefficients.back()) < negligible) coefficients.pop_back();
  Rewriter tape;
  const Slot share = tape.divide(tape.subtract(tape.variable(other), tape.number(middle)), tape.number(half));
  return tape.finish(tape.polynomial(coefficients, share));
}

}  // namespace certquad::detail
