#include "regions/substitution.hpp"

#include "regions/envelopes.hpp"
#include "regions/quadratic.hpp"
#include "regions/simplify.hpp"
#include "regions/strip.hpp"

namespace certquad::detail {
namespace {

Rational length_of(const BoxSide& side) { return Rational(side.to) - Rational(side.from); }

}  // namespace

Substitution::Substitution(const Box& box, std::initializer_list<std::size_t> changed)
    : box_(box), coordinates_(box.chart().axes), slopes_(box.chart().axes) {
  for (const std::size_t axis : changed) {
    if (axis < box.first_free_axis() || axis >= chart().axes)
      throw std::invalid_argument("certquad: that axis is not free");
  }
  for (std::size_t axis = 0; axis < chart().axes; ++axis) set(axis, tape_.variable(axis), tape_.number(1));
}

void Substitution::set(std::size_t axis, Slot share, Slot slope) {
  const Slot length = tape_.number(length_of(box_.side(axis)));
  coordinates_[axis] = tape_.add(tape_.number(Rational(box_.side(axis).from)), tape_.multiply(length, share));
  slopes_[axis] = tape_.multiply(length, slope);
}

/// Their own axes stay as they are.
std::vector<NestedIntegral> Substitution::moved(const std::vector<NestedIntegral>& integrals) {
  std::vector<NestedIntegral> result = integrals;
  for (NestedIntegral& integral : result) {
    for (ChartPtr& term : integral.terms) {
      const Tape tape = tape_.finish(tape_.copy(term->program.tape(), coordinates_));
      term = std::make_shared<Chart>(
          Chart{0, term->axes, Program(simplified(tape)), moved(term->nested), {term}});
    }
  }
  return result;
}

/// At most one coordinate depends on other axes than its own, so the Jacobian is the product of the slopes.
/// Where that is zero, the integrand need not be defined.
ChartPtr Substitution::finish(const Tape& integrand, int bends, std::optional<Slot> has_length) {
  Slot jacobian = tape_.number(1);
  for (const Slot slope : slopes_) jacobian = tape_.multiply(jacobian, slope);
  Slot result = tape_.multiply(jacobian, tape_.copy(integrand, coordinates_));
  if (has_length) result = tape_.select(*has_length, tape_.number(0), result);
  Placement placement{box_.shared_chart(), {}, {tape_.finish(jacobian)}};
  for (const Slot coordinate : coordinates_) placement.coordinates.push_back(tape_.finish(coordinate));
  return std::make_shared<Chart>(Chart{chart().integral, chart().axes,
                                       Program(simplified(tape_.finish(result))), moved(chart().nested),
                                       std::move(placement), chart().variables, chart().bends + bends});
}

std::vector<Box> Substitution::in_place_of(const Box& box, std::span<const ChartPtr> charts) {
  return Box::in_a_row(charts, box.start_name(), box.end_name(), box.first_free_axis());
}

Box Substitution::stretched(const Box& box, std::optional<std::size_t> mirrored) {
  Substitution change(box, {mirrored.value_or(box.first_free_axis())});
  Rewriter& tape = change.tape_;
  if (mirrored)
    change.set(*mirrored, tape.subtract(tape.number(1), tape.variable(*mirrored)), tape.number(1));
  return in_place_of(box, std::array{change.finish(box.chart().program.tape(), 0)}).front();
}

Box Substitution::raised(const Box& box, std::size_t axis, int power) {
  if (power < 2) throw std::invalid_argument("certquad: no such power");
  Substitution change(box, {axis});
  Rewriter& tape = change.tape_;
  const auto to_the = [&](int exponent) { return tape.pow(tape.variable(axis), tape.number(exponent)); };
  change.set(axis, to_the(power), tape.multiply(tape.number(power), to_the(power - 1)));
  return in_place_of(box, std::array{change.finish(box.chart().program.tape(), 1)}).front();
}

std::vector<Box> Substitution::sectors(const Box& box, std::size_t first, std::size_t second) {
  if (first == second) throw std::invalid_argument("certquad: a corner needs two axes");
  const auto sector = [&](std::size_t greater, std::size_t lesser) {
    Substitution change(box, {greater, lesser});
    const Slot radius = change.tape_.variable(greater);
    change.set(lesser, change.tape_.multiply(radius, change.tape_.variable(lesser)), radius);
    return change.finish(box.chart().program.tape(), 1);
  };
  return in_place_of(box, std::array{sector(first, second), sector(second, first)});
}

std::vector<Slot> Substitution::coefficients(const Tape& function, std::size_t axis) {
  return coefficients_along(tape_, tape_.finish(tape_.copy(function, coordinates_)), axis);
}

Interval Substitution::sign_of_slot(Slot slot) {
  return sign_of(Envelopes<Interval>(simplified(tape_.finish(slot)), {}).result());
}

/// Let c + b·s + a·s² rise on [0, 1], with the signs of all three turned if need be. If c > 0 it is positive
/// throughout, and if a + b + c < 0, negative. Otherwise it has one zero. A parabola rises there if a > 0 and
/// b >= 0, or if a < 0 and b + 2a >= 0, and in both cases that zero is (√(b² - 4ac) - b)/2a.
auto Substitution::zero_of(std::vector<Slot> polynomial) -> std::optional<std::pair<Border, int>> {
  if (polynomial.size() < 2) return std::nullopt;
  const Interval leading = sign_of_slot(polynomial.back());
  if (contains_zero(leading)) return std::nullopt;
  int sign = is_positive(leading) ? 1 : -1;
  const Slot two = tape_.number(2);
  const bool is_curved = polynomial.size() == 3;
  const bool has_early_vertex =
      !is_curved || is_nonnegative(sign_of_slot(polynomial[1]) * static_cast<double>(sign));
  if (!has_early_vertex) {
    sign = -sign;
    if (!is_nonnegative(sign_of_slot(tape_.add(polynomial[1], tape_.multiply(two, polynomial[2]))) *
                        static_cast<double>(sign)))
      return std::nullopt;
  }
  polynomial.resize(3, tape_.number(0));
  for (Slot& coefficient : polynomial) coefficient = sign > 0 ? coefficient : tape_.negate(coefficient);
  const auto [c, b, a] = std::tuple(polynomial[0], polynomial[1], polynomial[2]);
  Border border{0, tape_.negate(c), tape_.add(tape_.add(a, b), c)};
  if (!is_curved) {
    border.share = tape_.divide(border.past_start, b);
    return std::pair(border, sign);
  }
  // b² - 4ac, written from the end that is nearer to the vertex, and so that it is never negative.
  const Slot slope = has_early_vertex ? b : tape_.add(b, tape_.multiply(two, a));
  const Slot depth = tape_.maximum(has_early_vertex ? border.past_start : border.before_end, tape_.number(0));
  const Slot square =
      tape_.add(tape_.multiply(slope, slope),
                tape_.multiply(tape_.multiply(tape_.number(has_early_vertex ? 4 : -4), a), depth));
  border.share = tape_.divide(tape_.subtract(tape_.pow(square, tape_.number(fraction(1, 2))), b),
                              tape_.multiply(two, a));
  return std::pair(border, sign);
}

Slot Substitution::held(const Border& border) {
  return tape_.select(border.past_start, tape_.number(0),
                      tape_.select(border.before_end, tape_.number(1), border.share));
}

ChartPtr Substitution::before(std::size_t axis, const Border& border, const Tape& integrand) {
  const Slot share = held(border);
  set(axis, tape_.multiply(share, tape_.subtract(tape_.number(1), tape_.variable(axis))), share);
  return finish(integrand, 1, border.past_start);
}

ChartPtr Substitution::after(std::size_t axis, const Border& border, const Tape& integrand) {
  const Slot share = held(border);
  const Slot length = tape_.subtract(tape_.number(1), share);
  set(axis, tape_.add(share, tape_.multiply(length, tape_.variable(axis))), length);
  return finish(integrand, 1, border.before_end);
}

std::vector<Box> Substitution::at_zeros(const Box& box, std::size_t axis, const Crossing& crossing) {
  Substitution change(box, {axis});
  const Tape& integrand = box.chart().program.tape();
  const auto zero = change.zero_of(change.coefficients(excess_of(integrand, crossing), axis));
  if (!zero) return {};
  const auto on_side = [&](int side) {
    return crossing.level == 0 ? with_sign(integrand, crossing.slot, side * zero->second) : integrand;
  };
  return in_place_of(box, std::array{change.before(axis, zero->first, on_side(-1)),
                                     change.after(axis, zero->first, on_side(1))});
}

std::vector<Box> Substitution::at_vertex(const Box& box, std::size_t axis, Slot slot) {
  Substitution change(box, {axis});
  const Tape& integrand = box.chart().program.tape();
  const std::vector<Slot> c = change.coefficients(excess_of(integrand, {slot}), axis);
  const auto zero = c.size() == 3 ? change.zero_of({c[1], change.tape_.add(c[2], c[2])}) : std::nullopt;
  if (!zero) return {};
  return in_place_of(box, std::array{change.before(axis, zero->first, integrand),
                                     change.after(axis, zero->first, integrand)});
}

std::vector<Box> Substitution::beside(const Box& box, std::size_t axis, const Tape& curve, Slot test,
                                      std::size_t order, const Magnitude& widest) {
  const Tape& integrand = box.chart().program.tape();
  if (axes_of_slots(curve).back() >> box.chart().axes != 0)
    throw std::invalid_argument("certquad: no such curve");
  const std::optional<Strip> strip = strip_around(integrand, test, box.sides(), axis, curve, order);
  if (!strip || strip->radius > widest) return {};
  Substitution change(box, {axis});
  Rewriter& tape = change.tape_;
  const Rational radius =
      Rational(strip->radius.mantissa()) * exact_power(2, strip->radius.exponent()).value();
  const Slot middle = tape.copy(curve, change.coordinates_);
  const auto border = [&](const Rational& shift) {
    const Slot share = tape.divide(tape.add(middle, tape.number(shift - Rational(box.side(axis).from))),
                                   tape.number(length_of(box.side(axis))));
    return Border{share, share, tape.subtract(tape.number(1), share)};
  };
  const Border below = border(-radius);
  const Border above = border(radius);
  const ChartPtr first = change.before(axis, below, with_sign(integrand, test, -strip->sign_above));
  const ChartPtr last = change.after(axis, above, with_sign(integrand, test, strip->sign_above));
  // Holding both borders to [0, 1] brings them no further apart, which keeps the strip's range thin.
  const Slot start = tape.minimum(tape.maximum(below.share, tape.number(0)), tape.number(1));
  const Slot end = tape.minimum(tape.maximum(above.share, tape.number(0)), tape.number(1));
  const Slot length = tape.minimum(tape.maximum(tape.subtract(end, start), tape.number(0)),
                                   tape.number(2 * radius / length_of(box.side(axis))));
  change.set(axis, tape.add(start, tape.multiply(length, tape.variable(axis))), length);
  return in_place_of(
      box,
      std::array{first, change.finish(integrand, 1, tape.minimum(above.past_start, below.before_end)), last});
}

}  // namespace certquad::detail
