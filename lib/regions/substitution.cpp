#include "regions/substitution.hpp"

#include "regions/envelopes.hpp"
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
ChartPtr Substitution::finish(const Tape& integrand, int bends) {
  Slot jacobian = tape_.number(1);
  for (const Slot slope : slopes_) jacobian = tape_.multiply(jacobian, slope);
  Slot result = tape_.multiply(jacobian, tape_.copy(integrand, coordinates_));
  if (may_be_flat_) result = tape_.select(tape_.negate(jacobian), result, tape_.number(0));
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

Slot Substitution::share_of(std::size_t axis, const Tape& curve, const Rational& shift) {
  if (has_axis(axes_of_slots(curve).back(), axis))
    throw std::invalid_argument("certquad: that curve is no graph");
  const BoxSide& side = box_.side(axis);
  Slot share =
      tape_.divide(tape_.add(tape_.copy(curve, coordinates_), tape_.number(shift - Rational(side.from))),
                   tape_.number(length_of(side)));
  const Interval range = Envelopes<Interval>(simplified(tape_.finish(share)), {}).result().range;
  if (range.lower() < 0) share = tape_.maximum(share, tape_.number(0));
  if (range.upper() > 1) share = tape_.minimum(share, tape_.number(1));
  may_be_flat_ = may_be_flat_ || range.lower() < 0 || range.upper() > 1;
  return share;
}

ChartPtr Substitution::between(std::size_t axis, Slot from, Slot to, Slot length, const Tape& integrand) {
  set(axis, tape_.add(from, tape_.multiply(tape_.subtract(to, from), tape_.variable(axis))), length);
  return finish(integrand, 1);
}

std::vector<Box> Substitution::along(const Box& box, std::size_t axis, const Tape& curve) {
  Substitution change(box, {axis});
  Rewriter& tape = change.tape_;
  const Tape& integrand = box.chart().program.tape();
  const Slot share = change.share_of(axis, curve, 0);
  const Slot one = tape.number(1);
  return in_place_of(box, std::array{change.between(axis, share, tape.number(0), share, integrand),
                                     change.between(axis, share, one, tape.subtract(one, share), integrand)});
}

std::vector<Box> Substitution::beside(const Box& box, std::size_t axis, const Tape& curve, Slot test,
                                      std::size_t order, const Magnitude& widest) {
  const Tape& integrand = box.chart().program.tape();
  const std::optional<Strip> strip = strip_around(integrand, test, box.sides(), axis, curve, order);
  if (!strip || strip->radius > widest) return {};
  Substitution change(box, {axis});
  Rewriter& tape = change.tape_;
  const Rational radius = Rational(strip->radius.mantissa()) * *exact_power(2, strip->radius.exponent());
  const Slot below = change.share_of(axis, curve, -radius);
  const Slot above = change.share_of(axis, curve, radius);
  const Slot one = tape.number(1);
  return in_place_of(box,
                     std::array{change.between(axis, below, tape.number(0), below,
                                               with_sign(integrand, test, -strip->sign_above)),
                                change.between(axis, below, above, tape.subtract(above, below), integrand),
                                change.between(axis, above, one, tape.subtract(one, above),
                                               with_sign(integrand, test, strip->sign_above))});
}

}  // namespace certquad::detail
