#pragma once

#include "asymptotics/tracked.hpp"
#include "evaluation/rewriter.hpp"

namespace certquad::detail {

/// A constant with its entry in the current ledger.
using Recordable = Tracked<BigInterval>;

/// Writes constants of the current ledger on a tape, by the formulas that the ledger has recorded for them.
class Transcript {
 public:
  explicit Transcript(Rewriter& tape) : tape_(tape) {}

  /// A new constant of which the ledger knows nothing, and which is written as that slot.
  Recordable symbol(Slot slot, const Interval& range);

  /// Nothing unless it is a constant with a formula of moderate size.
  std::optional<Slot> write(const Recordable& x);

 private:
  std::optional<Slot> write(Ledger::Entry entry, int depth);
  std::optional<Slot> write_anew(Ledger::Entry entry, int depth);
  Slot constant(const Program& program, Slot slot);

  Rewriter& tape_;
  std::map<Ledger::Entry, std::optional<Slot>> written_;
  std::map<const Program*, std::vector<Slot>> constants_;
};

}  // namespace certquad::detail
