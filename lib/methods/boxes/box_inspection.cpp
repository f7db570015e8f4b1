#include "methods/boxes/box_inspection.hpp"

#include <deque>

#include "regions/strip.hpp"
#include "regions/substitution.hpp"
#include "rules/gauss_legendre.hpp"
#include "runtime/interrupt.hpp"

namespace certquad::detail {

/// One nested integral F, over the whole unit cube of the outer variables.
class InnerIntegral {
 public:
  /// The parts of its range, each named on its own.
  static std::vector<Box> boxes_of(const NestedIntegral& integral, std::size_t outer_axes) {
    return Box::in_a_row(integral.terms, {new_identity()}, {new_identity()}, outer_axes);
  }
};

namespace {

/// F lies in the envelope, and within the error of the sum.
template <class T>
struct InnerSum {
  Slot sum;
  Envelope<T> envelope = Envelope<T>::plain(T(0.0));
  Magnitude error{};
  bool has_rough_part = false;
};

Slot unknown_within(Rewriter& tape, const BigInterval& x) {
  return tape.parameter(tape.lower_end_of(x), tape.lower_end_of(upper_end(x)), tape.size());
}

/// The Gauss rule along the formula's last axis, as a function of the others.
Slot unroll(Rewriter& tape, const BoxFormula& f, unsigned points, int bits) {
  const WorkingPrecision precision(bits);
  const std::size_t axis = f.axes - 1;
  const auto length = f.length<BigInterval>(axis);
  const auto rule = gauss_rule(points, bits);
  std::vector<Slot> variables;
  for (std::size_t outer = 0; outer <= axis; ++outer) variables.push_back(tape.variable(outer));
  Slot sum = tape.number(0);
  for (std::size_t i = 0; i < points; ++i) {
    check_interrupt();
    variables[axis] =
        unknown_within(tape, BigInterval(f.sides[axis].from) + length * to_big_interval(rule->nodes[i]));
    const Slot weight = unknown_within(tape, length * to_big_interval(rule->weights[i]));
    sum = tape.add(sum, tape.multiply(weight, tape.copy(f.program->tape(), variables)));
  }
  return sum;
}

/// A part with a rule is off by its remainder, which the survey bounds for all outer values at once, and by
/// the error of its own formula. A part without one adds nothing to the sum, and is off by all that it may
/// be.
template <class T>
InnerSum<T> inner_sum(Rewriter& tape, const NestedIntegral& integral, std::size_t axis, InnerRecipe& recipe) {
  const std::vector<Box> whole = InnerIntegral::boxes_of(integral, axis);
  std::deque<Box> boxes(whole.begin(), whole.end());
  InnerSum<T> inner{tape.number(0)};
  Magnitude size;
  for (; !boxes.empty(); boxes.pop_front()) {
    check_interrupt();
    const BoxInspection<T> part(boxes.front(), recipe);
    const Envelope<T> envelope = integrated(part.envelope, axis, part.box.side(axis));
    const Magnitude length = magnitude(part.formula.template length<Interval>(axis));
    const std::optional<BoxSurvey> survey =
        part.error.is_finite()
            ? survey_box(part.formula, *recipe.ellipses, part.is_extreme ? Exponents::wide : Exponents::plain)
            : std::nullopt;
    const Magnitude tolerance =
        std::max(size, survey ? survey->height() * length : Magnitude()) * recipe.accuracy;
    const bool is_slight = magnitude(envelope.range) <= size * recipe.accuracy;
    const unsigned points = survey && !is_slight ? recipe.points(survey->sizes[axis], tolerance / length) : 0;
    if (points != 0 && points <= max_gauss_points) {
      inner.sum = tape.add(inner.sum, unroll(tape, part.formula, points, recipe.bits));
      inner.error += length * (survey->sizes[axis].remainder(points) + part.error);
      inner.has_rough_part = inner.has_rough_part || part.has_rough_part;
      size = std::max(size, survey->height() * length);
    } else if (const std::vector<Box> parts =
                   is_slight || recipe.budget <= 0 ? std::vector<Box>() : recipe.divide(boxes.front());
               take_place_of(parts, {&boxes.front(), 1})) {
      recipe.budget -= static_cast<int>(parts.size());
      boxes.insert(boxes.end(), parts.begin(), parts.end());
      continue;
    } else {
      inner.error += magnitude(envelope.range);
      inner.has_rough_part = inner.has_rough_part || !is_slight;
    }
    const bool is_defined = inner.envelope.domain == Domain::inside && envelope.domain == Domain::inside;
    inner.envelope = is_defined ? inner.envelope + envelope : Envelope<T>::unknown();
  }
  return inner;
}

/// Of g as a function of the outer variables and the nested integrals. By the mean value theorem, moving one
/// of those after another from its sum to its value changes g by at most its error times the size of that
/// slope.
template <class T>
Magnitude error_of(const Chart& chart, const std::map<std::size_t, T>& ranges,
                   const std::map<std::size_t, Magnitude>& errors) {
  std::map<std::size_t, Series<T>> variables;
  for (std::size_t axis = 0; axis < chart.axes; ++axis) variables.emplace(axis, T(Interval(0, 1)));
  for (const auto& [axis, range] : ranges) variables.emplace(axis, range);
  Magnitude total;
  for (const auto& [axis, range] : ranges) {
    variables[axis] = Series<T>::variable(range, T(1.0), 1);
    const Jet<T> jet = jet_of(chart.program.tape(), variables);
    if (jet.domain != Domain::inside || jet.series.order == 0) return Magnitude::infinite();
    total += errors.at(axis) * magnitude(jet.series.coefficient(1));
    variables[axis] = Series<T>(range);
  }
  return total;
}

template <class T>
bool has_extreme_numbers(const Envelopes<T>& known) {
  constexpr std::int64_t plain_exponents = 900;
  for (Slot slot = 0; slot < known.size(); ++slot) {
    const Magnitude size = magnitude(known[slot].range);
    const bool is_plain = known[slot].domain == Domain::inside && known[slot].powers == Powers{};
    if (is_plain && !size.is_zero() && std::abs(size.exponent()) > plain_exponents) return true;
  }
  return false;
}

/// Gives the inspection its formula, and returns the envelopes of the nested integrals. One that has no sum
/// is written as 0/0, so that the formula is of use only on a branch that does without it.
template <class T>
typename Envelopes<T>::Nested unroll_nested(BoxInspection<T>& inspection, InnerRecipe& recipe) {
  const Chart& chart = inspection.box.chart();
  Rewriter tape;
  Envelopes<T> sums(inspection.box.sides());
  std::vector<Slot> variables;
  for (std::size_t axis = 0; axis < chart.axes; ++axis) variables.push_back(tape.variable(axis));
  typename Envelopes<T>::Nested envelopes;
  std::map<std::size_t, T> ranges;
  std::map<std::size_t, Magnitude> errors;
  for (const NestedIntegral& integral : chart.nested) {
    InnerSum<T> inner = inner_sum<T>(tape, integral, chart.axes, recipe);
    while (sums.size() <= inner.sum) sums.push(tape[sums.size()]);
    const T range = sums[inner.sum].range + convert<T>(BigInterval::within(inner.error));
    const bool has_sum = inner.envelope.domain == Domain::inside && is_finite(range);
    variables.resize(std::max(variables.size(), integral.axis + 1));
    variables[integral.axis] = has_sum ? inner.sum : tape.divide(tape.number(0), tape.number(0));
    inspection.has_rough_part = inspection.has_rough_part || inner.has_rough_part;
    const Envelope<T>& e = inner.envelope;
    envelopes.emplace(
        integral.axis,
        has_sum ? Envelope<T>::of(e.powers, e.factor, e.offset, intersection(e.range, range)) : e);
    if (has_sum) {
      ranges.emplace(integral.axis, range);
      errors.emplace(integral.axis, inner.error);
    }
  }
  inspection.error = error_of(chart, ranges, errors);
  inspection.unrolled = std::make_shared<Program>(tape.program(tape.copy(chart.program.tape(), variables)));
  inspection.formula.program = inspection.unrolled.get();
  if (inspection.unrolled->is_piecewise())
    inspection.formula.branches = Envelopes<T>(*inspection.unrolled, inspection.box.sides()).branches();
  return envelopes;
}

Box on_unit_cube(const Box& box) {
  return box.chart().nested.empty() || std::ranges::all_of(box.sides(), &BoxSide::is_unit)
             ? box
             : Substitution::stretched(box);
}

}  // namespace

template <class T>
BoxInspection<T>::BoxInspection(const Box& given, InnerRecipe& recipe)
    : box(on_unit_cube(given)), formula{&box.chart().program, box.chart().axes, box.sides()} {
  const Chart& chart = box.chart();
  const Envelopes<T> known(
      chart.program, box.sides(),
      chart.nested.empty() ? typename Envelopes<T>::Nested() : unroll_nested(*this, recipe));
  envelope = known.result();
  obstacle = known.obstacle();
  is_extreme = has_extreme_numbers(known);
  if (chart.nested.empty() && chart.program.is_piecewise()) formula.branches = known.branches();
  if (!chart.nested.empty() && envelope.domain != Domain::inside) error = Magnitude::infinite();
}

template struct BoxInspection<Interval>;
template struct BoxInspection<BigInterval>;

}  // namespace certquad::detail
