#include "evaluation/rewriter.hpp"

namespace certquad::detail {

Slot Rewriter::copy(const Instruction& step, Slot a, Slot b, Slot c) {
  set_source(step.source);
  switch (step.code) {
    case Code::number: return number(step.number);
    case Code::pi: return pi();
    case Code::variable: return variable(step.axis);
    case Code::parameter: return parameter(a, b, step.number.get_num().get_ui());
    case Code::negate: return negate(a);
    case Code::add: return add(a, b);
    case Code::subtract: return subtract(a, b);
    case Code::multiply: return multiply(a, b);
    case Code::divide: return divide(a, b);
    case Code::function: return function(step.function, a);
    case Code::special: return special(step.special, a);
    case Code::real_part:
    case Code::imaginary_part: return part(step.code, step.complex, a, b);
    case Code::power: return power_of(a, step.number, step.below_zero);
    case Code::pow: return pow(a, b);
    case Code::floor: return floor(a);
    case Code::minimum: return minimum(a, b);
    case Code::select: break;
  }
  return select(c, a, b);
}

Slot Rewriter::copy(const Tape& tape, std::span<const Slot> arguments) {
  std::vector<Slot> copies(tape.size());
  for (Slot slot = 0; slot < tape.size(); ++slot) {
    const Instruction& step = tape[slot];
    copies[slot] = step.code == Code::variable && step.axis < arguments.size()
                       ? arguments[step.axis]
                       : copy(step, copies[step.a], copies[step.b], copies[step.c]);
  }
  return copies.back();
}

Slot Rewriter::lower_end_of(const BigInterval& x) {
  Rational lower;
  mpfr_get_q(lower.get_mpq_t(), x.lower());
  return number(lower);
}

Slot Rewriter::polynomial(const std::vector<BigInterval>& coefficients, Slot x) {
  Slot sum = number(0);
  for (std::size_t k = coefficients.size(); k-- > 0;) {
    if (rational(sum) != 0) sum = multiply(sum, x);
    sum = add(sum, lower_end_of(coefficients[k]));
  }
  return sum;
}

const LinearForm& Rewriter::form_of(Slot slot, int depth) {
  if (const auto known = forms_.find(slot); known != forms_.end()) return known->second;
  return forms_.emplace(slot, new_form(slot, depth + 1)).first->second;
}

LinearForm Rewriter::new_form(Slot slot, int depth) {
  constexpr int deepest = 64;
  const Slot one = number(1);
  if (!varies(slot)) return {{one, slot}};
  const Code code = (*this)[slot].code;
  const Slot a = (*this)[slot].a;
  const Slot b = (*this)[slot].b;
  LinearForm form;
  if (depth > deepest) return {{slot, one}};
  if (code == Code::negate) {
    add_multiple(form, form_of(a, depth), -1);
  } else if (code == Code::add || code == Code::subtract) {
    form = form_of(a, depth);
    add_multiple(form, form_of(b, depth), code == Code::add ? 1 : -1);
  } else if (code == Code::multiply && varies(a) != varies(b)) {
    form = form_of(varies(a) ? a : b, depth);
    for (auto& term : form) term.second = multiply(term.second, varies(a) ? b : a);
  } else if (code == Code::divide && !varies(b)) {
    form = form_of(a, depth);
    for (auto& term : form) term.second = divide(term.second, b);
  } else if (code == Code::divide && !varies(a)) {
    form = {{divide(one, b), a}};
  } else {
    form = {{slot, one}};
  }
  return form;
}

/// A difference is written as one, so that the tape sees equal coefficients cancel.
void Rewriter::add_multiple(LinearForm& sum, const LinearForm& form, int multiple) {
  if (multiple == 0) return;
  for (const auto& [basis, coefficient] : form) {
    const Slot term = multiply(number(std::abs(multiple)), coefficient);
    Slot& total = sum.try_emplace(basis, number(0)).first->second;
    total = multiple > 0 ? add(total, term) : subtract(total, term);
    if (rational(total) == 0) sum.erase(basis);
  }
}

Slot Rewriter::combined(const LinearForm& form) {
  Slot sum = number(0);
  for (const auto& [basis, coefficient] : form) sum = add(sum, multiply(coefficient, basis));
  return sum;
}

Slot Rewriter::with_exact_steps(Slot slot) {
  LinearForm form = form_of(slot);
  Integer denominator = 1;
  for (const auto& [basis, coefficient] : form) {
    const std::optional<Rational> value = rational(coefficient);
    if (!value || !(*this)[basis].integer_valued) return slot;
    denominator = lcm(denominator, value->get_den());
  }
  const Slot common = number(Rational(denominator));
  for (auto& term : form) term.second = multiply(term.second, common);
  return divide(combined(form), common);
}

}  // namespace certquad::detail
