#include "regions/simplify.hpp"

#include "regions/envelopes.hpp"
#include "regions/polynomial_form.hpp"

namespace certquad::detail {
namespace {

class Simplifier {
 public:
  Tape run(const Tape& tape) && {
    for (const Instruction& step : tape) {
      tape_.set_source(step.source);
      values_.push_back(rewrite(step));
    }
    return tape_.finish(slot_of(values_.back()));
  }

 private:
  using Side = Branch::Side;
  using Sum = PolynomialForm::Sum;

  /// A monomial in the variables, which is positive, times a slot. The domain is that of the slot.
  struct Value {
    Powers powers{};
    Slot rest = 0;
  };

  Envelope<Interval> known(Slot slot) {
    while (known_.size() <= slot) known_.push(tape_[known_.size()]);
    return known_[slot];
  }

  Slot slot_of(const Value& value) {
    Slot slot = value.rest;
    for (std::size_t axis = 0; axis < most_axes; ++axis) {
      if (value.powers[axis] == 0) continue;
      const Rational size = fraction(std::abs(value.powers[axis]), Gauge::unit);
      const Slot power = tape_.power_of(tape_.variable(axis), size, natural_sign(size));
      slot = value.powers[axis] > 0 ? tape_.multiply(slot, power) : tape_.divide(slot, power);
    }
    return slot;
  }

  Value negated(const Value& a) { return {a.powers, tape_.negate(a.rest)}; }
  Value number(const Rational& value) { return {{}, tape_.number(value)}; }

  Value product(Value a, Value b, Code code) {
    const int multiple = code == Code::multiply ? 1 : -1;
    if (!plus(a.powers, b.powers, multiple))
      std::tie(a, b) = std::pair<Value, Value>({{}, slot_of(a)}, {{}, slot_of(b)});
    const Slot rest = multiple > 0 ? tape_.multiply(a.rest, b.rest) : tape_.divide(a.rest, b.rest);
    const bool has_zero = tape_.rational(a.rest) == 0 || tape_.rational(b.rest) == 0;
    return has_zero && is_zero(known(rest).range) ? number(0)
                                                  : Value{*plus(a.powers, b.powers, multiple), rest};
  }

  Value sum(const Value& a, const Value& b) {
    if (tape_.rational(a.rest) == 0 || tape_.rational(b.rest) == 0)
      return tape_.rational(a.rest) == 0 ? b : a;
    Powers common = least_of(a.powers, b.powers);
    if (!plus(a.powers, common, -1) || !plus(b.powers, common, -1)) common = {};
    const Slot first = slot_of({*plus(a.powers, common, -1), a.rest});
    const Slot second = slot_of({*plus(b.powers, common, -1), b.rest});
    const Slot total = tape_.add(first, second);
    const bool may_cancel =
        known(total).domain == Domain::inside && !is_nonnegative(known(first).range * known(second).range);
    const std::optional<Value> exact = may_cancel ? multiplied_out(total) : std::nullopt;
    return exact ? product({common, tape_.number(1)}, *exact, Code::multiply) : Value{common, total};
  }

  /// Nothing unless that shows a zero, or narrows the range.
  std::optional<Value> multiplied_out(Slot slot) try {
    algebra_.renew();
    Sum terms = algebra_.of(slot);
    const PolynomialForm::Product denominator = algebra_.take_denominator(terms);
    Value value{algebra_.take_content(terms), algebra_.write(terms)};
    const bool has_zero = algebra_.lacks_constant(terms);
    if (!has_zero && contains_zero(known(value.rest).range))
      value = product({value.powers, tape_.number(1)}, rationalised(terms, value.rest), Code::multiply);
    value.rest = tape_.multiply(value.rest, algebra_.write({{denominator, 1}}));
    const bool is_better =
        has_zero || value.powers != Powers{} || width(known(value.rest).range) < width(known(slot).range);
    return is_better ? std::optional(value) : std::nullopt;
  } catch (const PolynomialForm::TooLong&) {
    return std::nullopt;
  }

  /// p + q·√u = (p² - q²·u)/(p - q·√u), where that divisor is not zero. It is taken if it shows a monomial.
  Value rationalised(const Sum& terms, Slot written) {
    std::optional<Slot> root;
    for (const auto& term : terms) {
      for (const auto& [base, exponent] : term.first) {
        if (exponent == Gauge::unit / 2 && tape_.varies(base) && tape_[base].code != Code::variable)
          root = std::max(root.value_or(0), base);
      }
    }
    if (!root) return {{}, written};
    Sum conjugate = terms;
    for (auto& [factors, coefficient] : conjugate) coefficient *= factors.contains(*root) ? -1 : 1;
    const Slot divisor = algebra_.write(conjugate);
    if (contains_zero(known(divisor).range)) return {{}, written};
    Sum numerator = algebra_.product(terms, conjugate);
    const Powers content = algebra_.take_content(numerator);
    return {content, content != Powers{} ? tape_.divide(algebra_.write(numerator), divisor) : written};
  }

  Value power(const Instruction& step) {
    Value base = values_[step.a];
    if (!times(base.powers, step.number)) base = {{}, slot_of(base)};
    const Powers powers = *times(base.powers, step.number);
    const Side side = step.is_piecewise() ? side_of_test(known(base.rest), step.code) : Side::undecided;
    if (side == Side::undecided) return {powers, tape_.power_of(base.rest, step.number, step.below_zero)};
    if (side == Side::negative && step.below_zero == 0) return number(0);
    const Value size{powers, tape_.power_of(side == Side::positive ? base.rest : tape_.negate(base.rest),
                                            step.number, natural_sign(step.number))};
    return side == Side::negative && step.below_zero == -1 ? negated(size) : size;
  }

  /// The test of a minimum is defined only where both sides are, so a select with that test stands for it.
  Value choice(Code code, const Value& test, const Value& below, const Value& otherwise) {
    const Side side = side_of_test(known(test.rest), code);
    if (side != Side::undecided) return side == Side::negative ? below : otherwise;
    const Slot a = slot_of(below);
    const Slot b = slot_of(otherwise);
    const bool is_plain_minimum = code == Code::minimum && test.powers == Powers{};
    return {{}, is_plain_minimum ? tape_.minimum(a, b) : tape_.select(test.rest, a, b)};
  }

  /// A floor of a few steps becomes a test for each.
  Value floor(const Value& operand) {
    constexpr double most_steps = 3;
    const Slot slot = slot_of(operand);
    const Interval wholes = detail::floor(known(slot).range);
    if (!(abs(wholes).upper() < 0x1p50) || wholes.upper() - wholes.lower() > most_steps)
      return {{}, tape_.floor(slot)};
    Value value = number(wholes.lower());
    for (Rational whole(wholes.lower() + 1); whole <= wholes.upper(); ++whole)
      value = choice(Code::select, sum(operand, number(-whole)), value, number(whole));
    return value;
  }

  Value logarithm(const Value& operand) {
    Slot total =
        tape_.rational(operand.rest) == 1 ? tape_.number(0) : tape_.function(Function::log, operand.rest);
    for (std::size_t axis = 0; axis < most_axes; ++axis) {
      if (operand.powers[axis] == 0) continue;
      total = tape_.add(total, tape_.multiply(tape_.number(fraction(operand.powers[axis], Gauge::unit)),
                                              tape_.function(Function::log, tape_.variable(axis))));
    }
    return {{}, total};
  }

  /// Takes whole quarter turns out of the argument of a sine or cosine, if what is left vanishes at the
  /// origin.
  Value wave(Function function, Slot argument) try {
    algebra_.renew();
    Sum terms = known(argument).domain == Domain::inside ? algebra_.of(argument) : Sum();
    const auto half_turns = terms.extract({{tape_.pi(), Gauge::unit}});
    if (!half_turns || !is_integer(2 * half_turns.mapped()) || !algebra_.lacks_constant(terms))
      return {{}, tape_.function(function, argument)};
    const Integer quarters =
        Rational(2 * half_turns.mapped()).get_num() + (function == Function::cos ? 1 : 0);
    const unsigned long quadrant = mpz_fdiv_ui(quarters.get_mpz_t(), 4);
    const Powers content = algebra_.take_content(terms);
    const Value value{{},
                      tape_.function(quadrant % 2 == 0 ? Function::sin : Function::cos,
                                     slot_of({content, algebra_.write(terms)}))};
    return quadrant < 2 ? value : negated(value);
  } catch (const PolynomialForm::TooLong&) {
    return {{}, tape_.function(function, argument)};
  }

  Value rewrite(const Instruction& step) {
    switch (step.code) {
      case Code::negate: return negated(values_[step.a]);
      case Code::add: return sum(values_[step.a], values_[step.b]);
      case Code::subtract: return sum(values_[step.a], negated(values_[step.b]));
      case Code::multiply:
      case Code::divide: return product(values_[step.a], values_[step.b], step.code);
      case Code::power: return power(step);
      case Code::floor: return floor(values_[step.a]);
      case Code::minimum:
      case Code::select: return choice(step.code, values_[step.c], values_[step.a], values_[step.b]);
      default: break;
    }
    if (step.code == Code::variable && step.axis < most_axes) {
      Value variable = number(1);
      variable.powers[step.axis] = Gauge::unit;
      return variable;
    }
    if (step.code == Code::function && step.function == Function::log) return logarithm(values_[step.a]);
    const Slot a = step.operand_count() > 0 ? slot_of(values_[step.a]) : 0;
    const Slot b = step.operand_count() > 1 ? slot_of(values_[step.b]) : 0;
    if (step.code == Code::function && (step.function == Function::sin || step.function == Function::cos))
      return wave(step.function, a);
    return {{}, tape_.copy(step, a, b, 0)};
  }

  Rewriter tape_;
  Envelopes<Interval> known_{PerAxis<BoxSide>{}};
  PolynomialForm algebra_{tape_};
  std::vector<Value> values_;
};

}  // namespace

Tape simplified(const Tape& tape) { return Simplifier().run(tape); }

}  // namespace certquad::detail
