#pragma once

#include "arithmetic/complex_box.hpp"
#include "arithmetic/long_pack.hpp"
#include "arithmetic/series_calculus.hpp"
#include "evaluation/program.hpp"
#include "functions/complex_values.hpp"
#include "functions/special_values.hpp"
#include "runtime/interrupt.hpp"

namespace certquad::detail {

/// The value that a floor has on a panel. A routine takes it as an input, so that it serves for every step.
struct FloorValue {
  Slot slot;
  double whole;
};

/// The types that work at the working precision, and so need more of a constant than its Approximation.
template <class N>
concept LongBall = std::same_as<N, BigBall> || std::same_as<N, LongPack>;

template <LongBall N>
N load(As<N>, const FloorValue& x) {
  return N(x.whole);
}

/// By slot, at the working precision. The slots that vary hold zero.
template <LongBall N>
std::vector<N> long_constants(const Program& program) {
  std::vector<N> values;
  for (const Jet<BigInterval>& jet : program.precise_constants()) {
    if (program.tape()[values.size()].varies) {
      values.emplace_back(0.0);
    } else {
      const bool is_known = jet.domain == Domain::inside && jet.series.size() != 0;
      values.emplace_back(is_known ? jet.series.value() : entire<BigInterval>());
    }
  }
  return values;
}

template <class P>
Recorded<P> load(As<Recorded<P>>, const FloorValue& x) {
  return {{}, Recorder<P>::current().scalar(x.slot)};
}

template <class P>
Scaled<P> load(As<Scaled<P>>, const FloorValue& x) {
  return Scaled<P>(load(As<P>{}, x));
}

template <class R, class Real>
ComplexBox<R> load(As<ComplexBox<R>>, const Real& x) {
  return ComplexBox<R>(load(As<R>{}, x));
}

template <class T, class Real>
Series<T> load(As<Series<T>>, const Real& x) {
  return Series<T>(load(As<T>{}, x));
}

/// Runs a program over a number type that knows only analytic operations and marks its failures as invalid:
/// long balls, recorded packs, and complex boxes and series of those. Piecewise instructions follow the
/// branches of a panel, so the result is f on that panel, or its analytic continuation from there. Undecided
/// branches make it invalid.
///
/// A valid result shows that f is defined on the panel, although a decided branch ignores some operands: the
/// test of an `if`, the greater side of a minimum, the argument of a floor, and the base of a power that is
/// zero there. decide_branch decides only where the jet of the tested operand is Domain::inside across the
/// panel, and for a minimum that operand is the difference of both sides. So all of these are proved to be
/// defined already. The side of an `if` that is not taken need not be. Every other operand reaches the
/// result, and brings its validity.
///
/// Of an instruction it may read only what StepShape holds, since programs of one shape share what it
/// records.
template <class N>
class Sweep {
 public:
  /// `branches` may be empty if the program is not piecewise.
  Sweep(const Program& program, const Branches& branches) : program_(&program), branches_(&branches) {
    if constexpr (LongBall<N>) values_ = long_constants<N>(program);
    values_.reserve(program.tape().size());
  }
  /// With the long_constants of the program, or the values that an earlier sweep of it ended with.
  Sweep(const Program& program, const Branches& branches, std::vector<N> values)
      : program_(&program), branches_(&branches), values_(std::move(values)) {}
  [[nodiscard]] std::vector<N> take_values() { return std::move(values_); }

  const N& run(const N& x) { return run(std::span(&x, 1)); }
  /// With a value for each variable.
  const N& run(std::span<const N> x) {
    const Tape& tape = program_->tape();
    for (Slot slot = 0; slot < tape.size(); ++slot) {
      if (slot % 256 == 255) check_interrupt();
      if (slot == values_.size()) {
        values_.push_back(tape[slot].varies ? compute(tape[slot], slot, x) : constant(slot));
      } else if (tape[slot].varies) {
        values_[slot] = compute(tape[slot], slot, x);
      }
    }
    return values_.back();
  }

 private:
  using Side = Branch::Side;

  [[nodiscard]] N constant(Slot slot) const {
    if constexpr (LongBall<N>) {
      return values_[slot];
    } else {
      return load(As<N>{}, GivenNumber{slot, program_->constant(slot)});
    }
  }

  static N invalid() { return N(1.0) / N(0.0); }

  [[nodiscard]] N compute(const Instruction& step, Slot slot, std::span<const N> x) const {
    if (step.code == Code::variable) return x[step.axis];
    const N& a = values_[step.a];
    const N& b = values_[step.b];
    switch (step.code) {
      case Code::negate: return -a;
      case Code::add: return a + b;
      case Code::subtract: return a - b;
      case Code::multiply: return a * b;
      case Code::divide: return a / b;
      case Code::function: return apply(step.function, a);
      case Code::special: return apply(*step.special, a);
      case Code::real_part: return parts_of(*step.complex, a, b).re;
      case Code::imaginary_part: return parts_of(*step.complex, a, b).im;
      case Code::pow: return apply(Function::exp, b * apply(Function::log, a));
      default: break;
    }
    if (!step.is_piecewise()) return power(step, a);
    const Branch& branch = (*branches_)[slot];
    if (branch.side == Side::undecided) return invalid();
    if (step.code == Code::floor)
      return std::isnan(branch.whole) ? invalid() : load(As<N>{}, FloorValue{slot, branch.whole});
    if (step.code != Code::power) return branch.side == Side::negative ? a : b;
    if (branch.side == Side::positive) return power(step, a);
    if (step.below_zero == 0) return N(0.0);
    return step.below_zero == 1 ? power(step, -a) : -power(step, -a);
  }

  /// base^number. Unless the power is an integer one that is defined below zero, the base must be positive.
  [[nodiscard]] N power(const Instruction& step, const N& base) const {
    const std::optional<long> halves = step.power_in_halves();
    if (!halves) return apply(Function::exp, values_[step.b] * apply(Function::log, base));
    const bool is_whole = *halves % 2 == 0;
    const long count = is_whole ? *halves / 2 : *halves;
    const auto raised = [count](const N& root) {
      return count > 0 ? positive_power(root, static_cast<std::uint64_t>(count))
                       : positive_power(N(1.0) / root, static_cast<std::uint64_t>(-count));
    };
    return is_whole ? raised(base) : raised(sqrt(base));
  }

  const Program* program_;
  const Branches* branches_;
  std::vector<N> values_;
};

}  // namespace certquad::detail
