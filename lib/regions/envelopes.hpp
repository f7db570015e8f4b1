#pragma once

#include <map>

#include "evaluation/program.hpp"
#include "regions/envelope.hpp"

namespace certquad::detail {

/// Runs a tape over envelopes on a box, one instruction after another.
template <class T>
class Envelopes {
 public:
  /// By axis, for the variables that stand for nested integrals. One that is missing may be undefined.
  using Nested = std::map<std::size_t, Envelope<T>>;

  /// A side may be a single point here.
  explicit Envelopes(const PerAxis<BoxSide>& sides, Nested nested = {})
      : sides_(sides), nested_(std::move(nested)) {}
  Envelopes(const Tape& tape, const PerAxis<BoxSide>& sides);
  /// With the constants that it has worked out.
  Envelopes(const Program& program, const PerAxis<BoxSide>& sides, Nested nested = {});

  void push(const Instruction& step);

  [[nodiscard]] std::size_t size() const { return envelopes_.size(); }
  [[nodiscard]] const Envelope<T>& operator[](Slot slot) const { return envelopes_[slot]; }
  [[nodiscard]] const Envelope<T>& result() const { return envelopes_.back(); }
  /// The instruction that spoiled the domain of the result.
  [[nodiscard]] std::optional<Slot> obstacle() const { return jets_.back().obstacle; }
  /// They hold almost everywhere, and are decided only where the tested operand is defined, as Sweep
  /// requires.
  [[nodiscard]] const Branches& branches() const { return branches_; }

 private:
  void keep(Envelope<T> envelope, const Branch& branch, std::optional<Slot> obstacle);
  [[nodiscard]] Envelope<T> variable(std::size_t axis) const;
  [[nodiscard]] Envelope<T> of_defined(const Instruction& step, const Branch& branch,
                                       const Jet<T>& plain) const;
  [[nodiscard]] Branch decide(const Instruction& step) const;

  PerAxis<BoxSide> sides_;
  Nested nested_;
  std::vector<Envelope<T>> envelopes_;
  /// The ranges again, as unknown constants: what evaluate_step says of those holds at every point.
  std::vector<Jet<T>> jets_;
  Branches branches_;
};

/// Where the test of a select is zero, it counts as positive; for other tests, both sides agree there.
template <class T>
Branch::Side side_of_test(const Envelope<T>& test, Code code) {
  if (test.domain != Domain::inside) return Branch::Side::undecided;
  const T sign = sign_of(test);
  if (is_nonnegative(sign)) return Branch::Side::positive;
  return (code == Code::select ? is_negative(sign) : is_nonpositive(sign)) ? Branch::Side::negative
                                                                           : Branch::Side::undecided;
}

extern template class Envelopes<Interval>;
extern template class Envelopes<BigInterval>;

}  // namespace certquad::detail
