#include "regions/simplify.hpp"

#include <bit>

#include "regions/chart.hpp"
#include "regions/envelopes.hpp"
#include "regions/polynomial_form.hpp"

namespace certquad::detail {
namespace {

class Simplifier {
 public:
  Tape run(const Tape& tape) && {
    given_ = &tape;
    given_axes_ = axes_of_slots(tape);
    for (const Instruction& step : tape) {
      tape_.set_source(step.source);
      exponentials_.push_back(gather(step));
      const std::optional<Value> value =
          exponentials_.back() ? regrouped(*exponentials_.back()) : std::nullopt;
      values_.push_back(value ? *value : rewrite(step));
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

  /// cofactor·exp(Σ terms).
  struct Exponential {
    Value cofactor;
    std::vector<Value> terms{};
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
    const Envelope<Interval> result = known(total);
    const bool may_cancel = result.domain == Domain::inside &&
                            mignitude(result.range) <= width(result.range) &&
                            !is_nonnegative(known(first).range * known(second).range);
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

  Value floor(const Value& operand) {
    const Slot slot = slot_of(operand);
    const Interval wholes = detail::floor(known(slot).range);
    if (!(abs(wholes).upper() < 0x1p50) || wholes.upper() - wholes.lower() > most_floor_steps)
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

  /// Adds the terms of a multiple of a slot of the given tape. One on a single axis stays whole.
  void add_terms(Slot slot, const Value& multiple, std::vector<Value>& terms, int depth = 0) {
    constexpr int deepest = 6;
    const Instruction& step = (*given_)[slot];
    const auto is_constant = [this](Slot operand) { return !(*given_)[operand].varies; };
    const Code code = depth < deepest && std::popcount(given_axes_[slot]) > 1 ? step.code : Code::variable;
    if (code == Code::add || code == Code::subtract || code == Code::negate) {
      add_terms(step.a, code == Code::negate ? negated(multiple) : multiple, terms, depth + 1);
      if (code != Code::negate)
        add_terms(step.b, code == Code::add ? multiple : negated(multiple), terms, depth + 1);
    } else if ((code == Code::multiply || code == Code::divide) && is_constant(step.b)) {
      add_terms(step.a, product(multiple, values_[step.b], code), terms, depth + 1);
    } else if (code == Code::multiply && is_constant(step.a)) {
      add_terms(step.b, product(multiple, values_[step.a], code), terms, depth + 1);
    } else {
      terms.push_back(product(multiple, values_[slot], Code::multiply));
    }
  }

  /// Nothing unless the instruction is an exponential, or a product or quotient with one in it.
  std::optional<Exponential> gather(const Instruction& step) {
    constexpr std::size_t most_summands = 64;
    if (step.code == Code::function && step.function == Function::exp) {
      Exponential made{number(1)};
      add_terms(step.a, number(1), made.terms);
      return made;
    }
    const bool is_product = step.code == Code::multiply || step.code == Code::divide;
    if (!is_product || !(exponentials_[step.a] || exponentials_[step.b])) return std::nullopt;
    Exponential a = exponentials_[step.a].value_or(Exponential{values_[step.a]});
    const Exponential b = exponentials_[step.b].value_or(Exponential{values_[step.b]});
    if (a.terms.size() + b.terms.size() > most_summands) return std::nullopt;
    a.cofactor = product(a.cofactor, b.cofactor, step.code);
    for (const Value& term : b.terms) a.terms.push_back(step.code == Code::multiply ? term : negated(term));
    return a;
  }

  /// Terms that each fall without bound get an exponential each, as they may do so at faces of their own. If
  /// some may rise, those that share an axis are added first, as only their sum can fall. Nothing if all are
  /// bounded.
  std::optional<Value> regrouped(const Exponential& e) {
    const auto is_bounded = [this](const Value& term) { return is_finite(known(slot_of(term)).range); };
    const auto may_rise = [this](const Value& term) {
      return known(slot_of(term)).range.upper() == infinity;
    };
    if (std::ranges::all_of(e.terms, is_bounded)) return std::nullopt;
    const bool joins = std::ranges::any_of(e.terms, may_rise);
    const auto axes_of = [this](const Value& term) {
      return axes_of_slots(tape_.finish(slot_of(term))).back();
    };
    Value value = e.cofactor;
    for (std::vector<Value> left = e.terms; !left.empty();) {
      Value group = left.back();
      left.pop_back();
      const auto is_kin = [&](const Value& term) { return joins && (axes_of(term) & axes_of(group)) != 0; };
      for (auto kin = std::ranges::find_if(left, is_kin); kin != left.end();
           kin = std::ranges::find_if(left, is_kin)) {
        group = sum(group, *kin);
        left.erase(kin);
      }
      value.rest = tape_.multiply(value.rest, tape_.function(Function::exp, slot_of(group)));
    }
    return value;
  }

  /// sin u = u·sinc u and cos u = 1 - u²·sinc²(u/2)/2 show how they behave where a small u vanishes.
  Value small_wave(Function function, const Value& u) {
    constexpr double greatest = 1.5;  // short of any other zero, which that form would hide
    const Slot slot = slot_of(u);
    if (!vanishes(u.powers) || abs(known(slot).range).upper() > greatest)
      return {{}, tape_.function(function, slot)};
    const Value half = number(fraction(1, 2));
    const Value angle = function == Function::sin ? u : product(half, u, Code::multiply);
    const Value sine = product(angle, {{}, tape_.function(Function::sinc, slot_of(angle))}, Code::multiply);
    if (function == Function::sin) return sine;
    return sum(number(1), product(number(-2), product(sine, sine, Code::multiply), Code::multiply));
  }

  /// Takes whole quarter turns out of the argument of a sine or cosine, if what is left vanishes at the
  /// origin.
  Value wave(Function function, const Value& argument) try {
    algebra_.renew();
    const Slot slot = slot_of(argument);
    Sum terms = known(slot).domain == Domain::inside ? algebra_.of(slot) : Sum();
    const auto half_turns = terms.extract({{tape_.pi(), Gauge::unit}});
    if (!half_turns || !is_integer(2 * half_turns.mapped()) || !algebra_.lacks_constant(terms))
      return small_wave(function, argument);
    const Integer quarters =
        Rational(2 * half_turns.mapped()).get_num() + (function == Function::cos ? 1 : 0);
    const unsigned long quadrant = mpz_fdiv_ui(quarters.get_mpz_t(), 4);
    const Value value = small_wave(quadrant % 2 == 0 ? Function::sin : Function::cos,
                                   {algebra_.take_content(terms), algebra_.write(terms)});
    return quadrant < 2 ? value : negated(value);
  } catch (const PolynomialForm::TooLong&) {
    return small_wave(function, argument);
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
    if (step.code == Code::function) {
      if (step.function == Function::log) return logarithm(values_[step.a]);
      if (step.function == Function::tan &&
          known(tape_.function(Function::tan, slot_of(values_[step.a]))).domain == Domain::unknown)
        return product(wave(Function::sin, values_[step.a]), wave(Function::cos, values_[step.a]),
                       Code::divide);
      if (step.function == Function::sin || step.function == Function::cos)
        return wave(step.function, values_[step.a]);
    }
    const Slot a = step.operand_count() > 0 ? slot_of(values_[step.a]) : 0;
    const Slot b = step.operand_count() > 1 ? slot_of(values_[step.b]) : 0;
    return {{}, tape_.copy(step, a, b, 0)};
  }

  const Tape* given_ = nullptr;
  std::vector<unsigned> given_axes_;
  Rewriter tape_;
  Envelopes<Interval> known_{PerAxis<BoxSide>{}};
  PolynomialForm algebra_{tape_};
  // By slot of the given tape.
  std::vector<Value> values_;
  std::vector<std::optional<Exponential>> exponentials_;
};

}  // namespace

Tape simplified(const Tape& tape) { return Simplifier().run(tape); }

}  // namespace certquad::detail
