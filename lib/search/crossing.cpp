#include "search/crossing.hpp"

namespace certquad::detail {
namespace {

/// The one integer in a range, if there is exactly one.
std::optional<Rational> only_integer(const Interval& range) {
  const double whole = std::floor(range.upper());
  if (!is_finite(range) || whole < range.lower() || whole - 1 > range.lower()) return std::nullopt;
  return Rational(whole);
}

std::optional<Crossing> edge_of_domain(const Instruction& step, const Interval& range) {
  switch (step.function) {
    case Function::log: return Crossing{step.a, 0};
    case Function::log1p: return Crossing{step.a, -1};
    case Function::acosh: return Crossing{step.a, 1};
    case Function::tan: {
      const std::optional<Rational> turns = only_integer(range / pi<Interval>() - 0.5);
      return turns ? std::optional(Crossing{step.a, *turns + fraction(1, 2), true}) : std::nullopt;
    }
    default: return Crossing{step.a, range.upper() >= 1 ? 1 : -1};
  }
}

/// The operand whose zero makes this instruction zero, if there is an evident one.
template <class T>
std::optional<Slot> vanishing_operand(const Instruction& step, const PanelJets<T>& jets) {
  const auto may_vanish = [&](Slot slot) { return contains_zero(jets.across(slot).series.value()); };
  if (step.code == Code::multiply) return may_vanish(step.a) ? step.a : step.b;
  const bool keeps_zeros = step.code == Code::negate || step.code == Code::divide ||
                           (step.code == Code::power && step.number > 0 && step.below_zero != 0);
  return keeps_zeros && may_vanish(step.a) ? std::optional(step.a) : std::nullopt;
}

}  // namespace

template <class T>
std::optional<Crossing> find_crossing(const Tape& tape, const PanelJets<T>& jets, Slot obstacle) {
  const Instruction& step = tape[obstacle];
  if (!step.varies) return std::nullopt;
  const Interval range = to_interval(jets.across(step.a).series.value());
  std::optional<Crossing> crossing;
  if (step.code == Code::function) {
    crossing = edge_of_domain(step, range);
  } else if (step.code == Code::floor) {
    if (const auto whole = only_integer(range)) crossing = Crossing{step.a, *whole};
  } else {
    crossing = Crossing{step.operand_count() == 3 ? step.c : step.code == Code::divide ? step.b : step.a, 0};
  }
  // A factor has a simple zero more often than its product or power does.
  while (crossing && crossing->level == 0) {
    const std::optional<Slot> inner = vanishing_operand(tape[crossing->slot], jets);
    if (!inner) break;
    crossing->slot = *inner;
  }
  return crossing;
}

template std::optional<Crossing> find_crossing(const Tape&, const PanelJets<Interval>&, Slot);
template std::optional<Crossing> find_crossing(const Tape&, const PanelJets<BigInterval>&, Slot);

}  // namespace certquad::detail
