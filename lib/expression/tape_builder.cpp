#include "expression/tape_builder.hpp"

#include <array>
#include <tuple>

#include "functions/complex_function.hpp"
#include "functions/patches.hpp"

namespace certquad::detail {
namespace {

/// Larger constants are left to interval arithmetic, which handles 9^9^9 without writing it out.
constexpr std::size_t most_folded_bits = 1U << 16U;
/// Once the numbers on a tape hold this many bits, only short ones are folded, which bounds time and memory.
constexpr std::size_t most_stored_bits = 1U << 24U;
constexpr std::size_t short_bits = 64;

std::size_t bit_count(const Rational& x) {
  return mpz_sizeinbase(x.get_num_mpz_t(), 2) + mpz_sizeinbase(x.get_den_mpz_t(), 2);
}

bool yields_integers(const Instruction& step, const Tape& tape) {
  switch (step.code) {
    case Code::number: return is_integer(step.number);
    case Code::floor: return true;
    case Code::negate: return tape[step.a].integer_valued;
    case Code::add:
    case Code::subtract:
    case Code::multiply:
    case Code::minimum:
    case Code::select: return tape[step.a].integer_valued && tape[step.b].integer_valued;
    default: return false;
  }
}

template <class Visit>
void for_operands(Instruction& step, const Visit& visit) {
  const int count = step.operand_count();
  if (count > 0) visit(step.a);
  if (count > 1) visit(step.b);
  if (count > 2) visit(step.c);
}

/// Keeps the instructions that the result needs.
Tape pruned(Tape tape, Slot result) {
  RecycledVector<std::optional<Slot>> places(result + 1);
  places[result] = result;
  for (Slot slot = result + 1; slot-- > 0;) {
    if (places[slot]) for_operands(tape[slot], [&](Slot operand) { places[operand] = operand; });
  }
  Slot kept = 0;
  for (Slot slot = 0; slot <= result; ++slot) {
    if (!places[slot]) continue;
    for_operands(tape[slot], [&](Slot& operand) { operand = *places[operand]; });
    if (kept != slot) tape[kept] = std::move(tape[slot]);
    places[slot] = kept++;
  }
  tape.resize(kept);
  return tape;
}

}  // namespace

std::optional<Rational> exact_power(const Rational& base, const Rational& exponent) {
  if (base == 0) return exponent > 0 ? std::optional<Rational>(0) : std::nullopt;
  if (base == 1) return base;
  const Integer count = abs(exponent.get_num());
  if (!exponent.get_den().fits_sint_p() || count * bit_count(base) > most_folded_bits) return std::nullopt;
  std::array<Integer, 2> parts{base.get_num(), base.get_den()};
  for (Integer& part : parts) {
    if (mpz_root(part.get_mpz_t(), part.get_mpz_t(), exponent.get_den().get_ui()) == 0) return std::nullopt;
    mpz_pow_ui(part.get_mpz_t(), part.get_mpz_t(), count.get_ui());
  }
  return exponent > 0 ? fraction(parts[0], parts[1]) : fraction(parts[1], parts[0]);
}

bool TapeBuilder::ByContent::operator()(Slot first, Slot second) const {
  const auto plain_part = [](const Instruction& step) {
    return std::tie(step.a, step.b, step.c, step.function, step.axis, step.below_zero);
  };
  const Instruction& x = (*tape)[first];
  const Instruction& y = (*tape)[second];
  if (x.code != y.code) return x.code < y.code;
  if (const auto order = plain_part(x) <=> plain_part(y); std::is_neq(order)) return std::is_lt(order);
  // Comparing the values would take two products.
  const int by_numerator = cmp(x.number.get_num(), y.number.get_num());
  return by_numerator != 0 ? by_numerator < 0 : x.number.get_den() < y.number.get_den();
}

/// Growing would copy every instruction's rational.
TapeBuilder::TapeBuilder() {
  constexpr std::size_t usual_length = 32;
  tape_.reserve(usual_length);
}

Instruction& TapeBuilder::draft(Code code, Slot a, Slot b, Slot c) {
  Instruction& step = tape_.emplace_back();
  std::tie(step.code, step.a, step.b, step.c) = std::tuple(code, a, b, c);
  return step;
}

Slot TapeBuilder::settle() {
  const auto [slot, is_new] = known_.insert(tape_.size() - 1);
  if (!is_new) {
    tape_.pop_back();
    return *slot;
  }
  Instruction& step = tape_.back();
  if (step.number != 0) stored_bits_ += bit_count(step.number);
  step.varies = step.code == Code::variable;
  for_operands(step, [&](Slot operand) { step.varies = step.varies || tape_[operand].varies; });
  step.integer_valued = yields_integers(step, tape_);
  step.source = source_;
  if (tape_.size() == tape_.capacity()) tape_.reserve(2 * tape_.size());  // for the next draft
  return *slot;
}

Slot TapeBuilder::append(Code code, Slot a, Slot b, Slot c) {
  draft(code, a, b, c);
  return settle();
}

const Rational* TapeBuilder::foldable(Slot slot) const {
  const Instruction& step = tape_[slot];
  return step.code == Code::number && may_fold(step.number) ? &step.number : nullptr;
}

std::optional<Rational> TapeBuilder::rational(Slot slot) const {
  const Rational* value = foldable(slot);
  return value != nullptr ? std::optional<Rational>(std::in_place, *value) : std::nullopt;
}

bool TapeBuilder::equals(Slot slot, long value) const {
  return tape_[slot].code == Code::number && tape_[slot].number == value;
}

bool TapeBuilder::may_fold(const Rational& value) const {
  return bit_count(value) <= (stored_bits_ > most_stored_bits ? short_bits : most_folded_bits);
}

Slot TapeBuilder::number(const Rational& value) {
  draft(Code::number).number = value;
  return settle();
}

Slot TapeBuilder::variable(std::size_t axis) {
  draft(Code::variable).axis = static_cast<std::uint8_t>(axis);
  return settle();
}

Slot TapeBuilder::parameter(Slot lower, Slot upper, std::size_t identity) {
  if (lower == upper) return lower;
  draft(Code::parameter, lower, upper).number = identity;
  return settle();
}

Slot TapeBuilder::negate(Slot a) {
  if (const Rational* value = foldable(a)) return number(-*value);
  return tape_[a].code == Code::negate ? tape_[a].a : append(Code::negate, a);
}

Slot TapeBuilder::add(Slot a, Slot b) {
  const Rational* p = foldable(a);
  const Rational* q = foldable(b);
  if (p != nullptr && q != nullptr) return number(*p + *q);
  if (equals(a, 0)) return b;
  return equals(b, 0) ? a : append(Code::add, std::min(a, b), std::max(a, b));
}

Slot TapeBuilder::subtract(Slot a, Slot b) {
  const Rational* p = foldable(a);
  const Rational* q = foldable(b);
  if (p != nullptr && q != nullptr) return number(*p - *q);
  if (equals(a, 0)) return negate(b);
  if (equals(b, 0)) return a;
  // u - u is zero only where u is defined.
  return a == b ? multiply(number(0), a) : append(Code::subtract, a, b);
}

Slot TapeBuilder::multiply(Slot a, Slot b) {
  const Rational* p = foldable(a);
  const Rational* q = foldable(b);
  if (p != nullptr && q != nullptr) return number(*p * *q);
  if (equals(a, 1)) return b;
  if (equals(b, 1)) return a;
  if (const auto merged = merged_product(a, b)) return *merged;
  // (c·u)·v = c·(u·v), which lets 3·x·|x| merge too.
  if (const Instruction& left = tape_[a];
      left.code == Code::multiply && tape_[left.a].varies != tape_[left.b].varies) {
    const Slot factor = tape_[left.a].varies ? left.b : left.a;
    if (const auto merged = merged_product(left.a + left.b - factor, b)) return multiply(factor, *merged);
  }
  return append(Code::multiply, std::min(a, b), std::max(a, b));
}

Slot TapeBuilder::divide(Slot a, Slot b) {
  const Rational* p = foldable(a);
  const Rational* q = foldable(b);
  // A division by zero stays on the tape, to be found undefined.
  if (p != nullptr && q != nullptr && *q != 0) return number(*p / *q);
  if (const auto reciprocal = reciprocal_of(b)) return multiply(a, *reciprocal);
  // sech has a complex bound far from its poles, where the real part of cosh changes its sign.
  if (const Instruction& divisor = tape_[b];
      divisor.code == Code::function && divisor.function == Function::cosh && divisor.varies)
    return multiply(a, function(Function::sech, divisor.a));
  return equals(b, 1) ? a : append(Code::divide, a, b);
}

Slot TapeBuilder::function(Function function, Slot a) {
  draft(Code::function, a).function = function;
  return settle();
}

Slot TapeBuilder::special(const SpecialPtr& f, Slot a, const SpecialPtr& reciprocal) {
  const auto& [index, shared] =
      specials_.try_emplace(f->key(), specials_.size(), shared_special(f)).first->second;
  Instruction& step = draft(Code::special, a);
  step.number = index;
  step.special = shared;
  const Slot slot = settle();
  if (reciprocal) reciprocals_[slot] = reciprocal;
  return slot;
}

Slot TapeBuilder::part(Code code, const ComplexPtr& f, Slot re, Slot im) {
  const auto& [index, shared] =
      complex_functions_.try_emplace(f->key(), complex_functions_.size(), f).first->second;
  Instruction& step = draft(code, re, im);
  step.number = index;
  step.complex = shared;
  return settle();
}

/// Of a special function that has one, or of a positive integer power of it. This one rewrite widens the
/// domain: 1/gamma is zero at the poles of gamma.
std::optional<Slot> TapeBuilder::reciprocal_of(Slot a) {
  if (reciprocals_.empty()) return std::nullopt;
  const Instruction step = tape_[a];
  const bool is_power = step.is_integer_power() && step.number > 0;
  const auto known = reciprocals_.find(is_power ? step.a : a);
  if (known == reciprocals_.end()) return std::nullopt;
  const Slot reciprocal = special(known->second, tape_[known->first].a);
  return is_power ? pow(reciprocal, step.b) : reciprocal;
}

/// Only a positive power is opened up: a negative one has a pole, which merging could cancel. sign(u) is the
/// odd power 0 of u, and anything is its own odd power 1.
Slot TapeBuilder::base_of(Slot slot) const {
  const Instruction& step = tape_[slot];
  if (step.code == Code::power && step.number > 0) return step.a;
  const auto sign = sign_arguments_.find(slot);
  return sign != sign_arguments_.end() ? sign->second : slot;
}

TapeBuilder::Monomial TapeBuilder::as_monomial(Slot slot) const {
  const Instruction& step = tape_[slot];
  if (step.code == Code::power && step.number > 0) return {step.a, step.number, step.below_zero};
  const Slot base = base_of(slot);
  return {base, base == slot ? 1 : 0, -1};
}

/// Above zero the exponents add. At zero both factors vanish, and so does a power whose exponent is positive.
/// Below zero the signs multiply, and the product is undefined if either factor is.
std::optional<Slot> TapeBuilder::merged_product(Slot a, Slot b) {
  if (base_of(a) != base_of(b)) return std::nullopt;
  const Monomial p = as_monomial(a);
  const Monomial q = as_monomial(b);
  if (!may_fold(p.exponent) || !may_fold(q.exponent)) return std::nullopt;
  if (p.exponent + q.exponent == 0) return std::nullopt;
  const auto below_zero =
      p.below_zero && q.below_zero ? std::optional(*p.below_zero * *q.below_zero) : std::nullopt;
  return power(p.base, p.exponent + q.exponent, below_zero);
}

/// A constant is folded only where the power is defined: exact_power refuses a negative power of zero.
Slot TapeBuilder::power(Slot base, const Rational& exponent, std::optional<int> below_zero) {
  if (exponent == 1 && below_zero == -1) return base;
  const Rational* value = foldable(base);
  if (value != nullptr && (*value >= 0 || below_zero) && stored_bits_ <= most_stored_bits) {
    if (const auto size = exact_power(::abs(*value), exponent))
      return number(*value < 0 ? *size * *below_zero : *size);
  }
  Instruction& step = draft(Code::power, base, number(exponent));
  step.number = tape_[step.b].number;
  step.below_zero = below_zero;
  return settle();
}

/// A power of a positive power is one power, for a base >= 0. Below zero the inner one is of one kind
/// throughout: if positive or undefined, so is the result; if negative, the outer power's own rule applies;
/// and if zero, the result is zero for a positive exponent and undefined for a negative one.
Slot TapeBuilder::power_of(Slot a, const Rational& exponent, std::optional<int> below_zero) {
  if (base_of(a) == a) return power(a, exponent, below_zero);
  const Monomial inner = as_monomial(a);
  if (inner.exponent == 0 || !may_fold(inner.exponent)) return power(a, exponent, below_zero);
  std::optional<int> combined = inner.below_zero;
  if (inner.below_zero == -1) combined = below_zero;
  if (inner.below_zero == 0 && exponent < 0) combined = std::nullopt;
  return power(inner.base, inner.exponent * exponent, combined);
}

Slot TapeBuilder::pow(Slot base, Slot exponent) {
  if (const auto p = rational(exponent)) {
    if (const auto reciprocal = *p < 0 && is_integer(*p) ? reciprocal_of(base) : std::nullopt)
      return pow(*reciprocal, number(-*p));
    // x^0 is 1 wherever x is defined.
    return *p == 0 ? add(number(1), multiply(number(0), base)) : power_of(base, *p, natural_sign(*p));
  }
  const Instruction step = tape_[base];
  if (step.code == Code::function && step.function == Function::exp) {
    // The base is positive, so exp(u)^v = exp(u·v) wherever u and v are defined.
    return function(Function::exp, multiply(step.a, exponent));
  }
  if (step.code == Code::number && step.number < 0 && tape_[exponent].integer_valued &&
      tape_[exponent].varies) {
    // (-c)^n is ±c^n, which is analytic wherever n is constant. n is odd where 2·floor(n/2) < n.
    const Slot even = multiply(number(2), floor(divide(exponent, number(2))));
    const Slot sign = select(subtract(even, exponent), number(-1), number(1));
    return step.number == -1 ? sign : multiply(sign, pow(number(-step.number), exponent));
  }
  const bool is_positive_constant = step.code == Code::pi || (step.code == Code::number && step.number > 0);
  if (is_positive_constant && tape_[exponent].varies) {
    // This is the definition of c^v for c > 0.
    return function(Function::exp, multiply(exponent, function(Function::log, base)));
  }
  draft(Code::pow, base, exponent).below_zero =
      tape_[exponent].integer_valued ? std::optional(1) : std::nullopt;
  return settle();
}

/// -1 where a < 0, else 1 where -a < 0, else 0.
Slot TapeBuilder::sign(Slot a) {
  const Slot result = select(a, number(-1), select(negate(a), number(1), number(0)));
  if (tape_[result].varies) sign_arguments_[result] = a;
  return result;
}

Slot TapeBuilder::floor(Slot a) {
  if (tape_[a].integer_valued) return a;
  const auto value = rational(a);
  if (!value) return append(Code::floor, a);
  const Integer whole = floor_of(*value);
  return number(whole);
}

/// min(a, b) = -max(-a, -b). A rational difference arises only from two numbers, so both are defined.
Slot TapeBuilder::minimum(Slot a, Slot b) {
  if (equals(a, 0) || equals(b, 0)) return negate(maximum(negate(a), negate(b)));
  const Slot difference = subtract(a, b);
  if (const auto value = rational(difference)) return *value < 0 ? a : b;
  return append(Code::minimum, a, b, difference);
}

/// max(u, 0) is the first power of u with the factor 0 below zero.
Slot TapeBuilder::maximum(Slot a, Slot b) {
  if (equals(a, 0) || equals(b, 0)) return power_of(equals(a, 0) ? b : a, 1, 0);
  return negate(minimum(negate(a), negate(b)));
}

/// The side that is not taken need not be defined, so a constant test may drop it.
Slot TapeBuilder::select(Slot test, Slot below, Slot otherwise) {
  if (const auto value = rational(test)) return *value < 0 ? below : otherwise;
  return append(Code::select, below, otherwise, test);
}

Tape TapeBuilder::finish(Slot result) const& {
  return pruned({tape_.begin(), tape_.begin() + static_cast<std::ptrdiff_t>(result) + 1}, result);
}

Tape TapeBuilder::finish(Slot result) && { return pruned(std::move(tape_), result); }

}  // namespace certquad::detail
