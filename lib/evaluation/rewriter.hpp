#pragma once

#include "evaluation/program.hpp"
#include "expression/tape_builder.hpp"

namespace certquad::detail {

/// Σ coefficient·basis, as a map from each basis to its coefficient, which does not vary. The basis of the
/// constant term is the number 1.
using LinearForm = std::map<Slot, Slot>;

/// Builds programs from the parts of others. A rewritten slot has the value of the original wherever that is
/// defined, and may be defined elsewhere too.
class Rewriter : public TapeBuilder {
 public:
  /// The instruction on those operands. The ones that it does not have are ignored.
  Slot copy(const Instruction& step, Slot a, Slot b, Slot c);
  /// The tape's result, with those slots for its first variables.
  Slot copy(const Tape& tape, std::span<const Slot> arguments);
  Slot copy(const Tape& tape, Slot argument) { return copy(tape, {&argument, 1}); }

  /// Requires that end to be finite.
  Slot lower_end_of(const BigInterval& x);
  /// With the lower ends of the coefficients, lowest power first.
  Slot polynomial(const std::vector<BigInterval>& coefficients, Slot x);

  LinearForm form_of(Slot slot) { return form_of(slot, 0); }
  void add_multiple(LinearForm& sum, const LinearForm& form, int multiple);
  Slot combined(const LinearForm& form);

  /// If the slot is a rational combination of integers, that as one integer over another. Intervals then see
  /// that z/3 - (z - floor(z))/3 is constant between the steps, and exactly where it is an integer.
  Slot with_exact_steps(Slot slot);

  [[nodiscard]] bool varies(Slot slot) const { return (*this)[slot].varies; }
  [[nodiscard]] Program program(Slot result) const { return Program(finish(result)); }

 private:
  const LinearForm& form_of(Slot slot, int depth);
  LinearForm new_form(Slot slot, int depth);

  std::map<Slot, LinearForm> forms_;
};

}  // namespace certquad::detail
