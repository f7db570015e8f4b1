#include "asymptotics/ledger.hpp"

#include <set>

#include "asymptotics/exact_field.hpp"
#include "asymptotics/isolated_zero.hpp"
#include "functions/special_function.hpp"
#include "runtime/interrupt.hpp"

namespace certquad::detail {

/// Turns records into exact numbers, each at most once.
class Ledger::Algebra {
 public:
  explicit Algebra(const Ledger& ledger) : ledger_(ledger) {}

  const ExactNumber& value(Entry entry, int depth = 0) {
    if (const auto known = entries_.find(entry); known != entries_.end()) return known->second;
    if (too_complex_.contains(entry)) throw TooComplex();
    try {
      return entries_.emplace(entry, compute(ledger_.records_[entry], deeper(depth))).first->second;
    } catch (const TooComplex&) {
      too_complex_.insert(entry);
      throw;
    }
  }

  ExactField field;

 private:
  static int deeper(int depth) {
    constexpr int deepest = 400;
    if (depth == deepest) throw TooComplex();
    if (depth % 16 == 15) check_interrupt();
    return depth + 1;
  }

  ExactNumber compute(const Record& record, int depth) {
    switch (record.kind) {
      case Kind::binary: return ExactNumber(Rational(record.value));
      case Kind::rational: return ExactNumber(ledger_.rationals_[record.a]);
      case Kind::pi: return field.pi();
      case Kind::slot: return constant(*ledger_.programs_[record.a], record.b, depth);
      case Kind::operation: {
        // Atoms are ordered as they are met, which must not be left to the compiler. So x comes after c in x
        // - c.
        const ExactNumber& second = value(record.b, depth);
        return combine(record.code, value(record.a, depth), second);
      }
      case Kind::function: return field.apply(record.function, value(record.a, depth));
      case Kind::special: {
        const auto& [f, j] = ledger_.coefficients_[record.b];
        return field.apply(*f, value(record.a, depth), j);
      }
      case Kind::named: return field.named(ledger_.names_[record.a]);
      case Kind::unknown: break;
    }
    return field.unknown();
  }

  ExactNumber combine(Code code, const ExactNumber& a, const ExactNumber& b) {
    switch (code) {
      case Code::add: return a + b;
      case Code::subtract: return a - b;
      case Code::multiply: return a * b;
      case Code::divide: return a / b;
      default: break;
    }
    const std::optional<Rational> exponent = field.rational(b);
    return exponent ? field.power(a, *exponent) : field.unknown();
  }

  const ExactNumber& constant(const Program& program, Slot slot, int depth) {
    const std::pair key(&program, slot);
    if (const auto known = constants_.find(key); known != constants_.end()) return known->second;
    return constants_.emplace(key, compute(program, slot, deeper(depth))).first->second;
  }

  /// Where a branch cannot be decided from the enclosures, the value is an unknown.
  ExactNumber compute(const Program& program, Slot slot, int depth) {
    const Instruction& step = program.tape()[slot];
    const auto operand = [&](Slot of) -> const ExactNumber& { return constant(program, of, depth); };
    const auto enclosure = [&](Slot of) -> const Interval& { return program.constant(of).mantissa; };
    switch (step.code) {
      case Code::number: return ExactNumber(step.number);
      case Code::pi: return field.pi();
      case Code::parameter: return field.parameter(step.number, operand(step.a), operand(step.b));
      case Code::negate: return -operand(step.a);
      case Code::function: return field.apply(step.function, operand(step.a));
      case Code::special: return field.apply(*step.special, operand(step.a));
      case Code::real_part:
      case Code::imaginary_part: return field.unknown();
      case Code::power:
        if (step.is_integer_power() || !step.below_zero || is_nonnegative(enclosure(step.a)))
          return field.power(operand(step.a), step.number);
        if (!is_negative(enclosure(step.a))) return field.unknown();
        return ExactNumber(*step.below_zero) * field.power(-operand(step.a), step.number);
      case Code::pow:
        if (!is_positive(enclosure(step.a))) return field.unknown();
        return field.apply(Function::exp, operand(step.b) * field.apply(Function::log, operand(step.a)));
      case Code::floor: {
        const Interval& whole = program.constant(slot).interval;
        return is_point(whole) ? ExactNumber(Rational(whole.lower())) : field.unknown();
      }
      case Code::minimum:
      case Code::select:
        if (is_negative(enclosure(step.c))) return operand(step.a);
        return is_nonnegative(enclosure(step.c)) ? operand(step.b) : field.unknown();
      default: break;
    }
    const ExactNumber& second = operand(step.b);
    return combine(step.code, operand(step.a), second);
  }

  const Ledger& ledger_;
  std::map<Entry, ExactNumber> entries_;
  std::set<Entry> too_complex_;
  std::map<std::pair<const Program*, Slot>, ExactNumber> constants_;
};

Ledger::Ledger() {
  constexpr std::size_t usual_size = 256;
  records_.reserve(usual_size);
  records_.emplace_back();  // takes the place of `none`
  installed = this;
}

Ledger::~Ledger() { installed = previous_; }

Ledger::Entry Ledger::number(const Rational& value) {
  rationals_.push_back(value);
  return record({.kind = Kind::rational, .a = static_cast<Entry>(rationals_.size() - 1)});
}

Ledger::Entry Ledger::constant(const Program& program, Slot slot) {
  if (programs_.empty() || programs_.back() != &program) programs_.push_back(&program);
  return record(
      {.kind = Kind::slot, .a = static_cast<Entry>(programs_.size() - 1), .b = static_cast<Entry>(slot)});
}

Ledger::Entry Ledger::apply(const SpecialFunction& f, Entry a, std::size_t j) {
  if (a == none) return none;
  coefficients_.emplace_back(f.shared_from_this(), j);
  return record({.kind = Kind::special, .a = a, .b = static_cast<Entry>(coefficients_.size() - 1)});
}

Ledger::Entry Ledger::named(std::string name) {
  names_.push_back(std::move(name));
  return record({.kind = Kind::named, .a = static_cast<Entry>(names_.size() - 1)});
}

Ledger::Algebra& Ledger::algebra() {
  if (!algebra_) algebra_ = std::make_unique<Algebra>(*this);
  return *algebra_;
}

void Ledger::assume_zero(Entry entry) {
  try {
    if (entry != none) algebra().field.assume_zero(algebra().value(entry));
  } catch (const TooComplex&) {
    // One fact fewer only means that fewer zeros are proved.
  }
}

void Ledger::learn_if_zero(Entry entry, const Interval& enclosure) {
  if (entry == none || !contains_zero(enclosure) || !is_finite(enclosure)) return;
  try {
    const ExactNumber& x = algebra().value(entry);
    if (is_isolated_zero(x, abs(enclosure).upper(), algebra().field.relations()))
      algebra().field.assume_zero(x);
  } catch (const TooComplex&) {
    // As above.
  }
}

bool Ledger::is_zero(Entry entry) {
  try {
    return entry != none && algebra().field.is_zero(algebra().value(entry));
  } catch (const TooComplex&) {
    return false;
  }
}

}  // namespace certquad::detail
