#include "regions/strip.hpp"

#include <bit>

#include "evaluation/jet_operations.hpp"
#include "regions/chart.hpp"
#include "regions/quadratic.hpp"

namespace certquad::detail {
namespace {

using Variables = std::map<std::size_t, Series<BigInterval>>;

/// Nothing unless the function is proved to have that many bounded derivatives.
std::optional<Series<BigInterval>> smooth_series(const Tape& tape, const Variables& variables,
                                                 std::size_t order) {
  Jet<BigInterval> jet = jet_of(tape, variables);
  const bool is_smooth =
      jet.domain == Domain::inside && jet.series.order >= order &&
      std::ranges::all_of(jet.series.terms, [](const BigInterval& term) { return is_finite(term); });
  return is_smooth ? std::optional(std::move(jet.series)) : std::nullopt;
}

/// The range of a function of one axis, from its Taylor polynomial at the middle and Lagrange's remainder.
std::optional<BigInterval> taylor_range(const Tape& tape, std::size_t axis, const BoxSide& side,
                                        std::size_t order) {
  const BigInterval half = (BigInterval(side.to) - BigInterval(side.from)) * BigInterval(0.5);
  const auto at = [&](const BigInterval& x) {
    return smooth_series(tape, {{axis, Series<BigInterval>::variable(x, half, order)}}, order);
  };
  const std::optional<Series<BigInterval>> across = at(BigInterval(side.range()));
  const std::optional<Series<BigInterval>> middle = across ? at(BigInterval(side.from) + half) : std::nullopt;
  if (!middle) return std::nullopt;
  BigInterval range = middle->value();
  for (std::size_t j = 1; j <= order; ++j)
    range = range + (j < order ? middle : across)->coefficient(j) * BigInterval(Interval(-1, 1));
  return range;
}

/// 1 for the same slot, -1 if one is the negative of the other, and otherwise 0.
int relative_sign(const Tape& tape, Slot first, Slot second) {
  const auto negates = [&](Slot a, Slot b) { return tape[a].code == Code::negate && tape[a].a == b; };
  return first == second ? 1 : negates(first, second) || negates(second, first) ? -1 : 0;
}

}  // namespace

template <class T>
Jet<T> jet_of(const Tape& tape, const std::map<std::size_t, Series<T>>& variables) {
  std::vector<Jet<T>> jets(tape.size());
  for (Slot slot = 0; slot < tape.size(); ++slot) {
    const Instruction& step = tape[slot];
    if (step.code != Code::variable) {
      jets[slot] = evaluate_step(step, slot, jets, decide_branch(step, jets, false));
    } else if (variables.contains(step.axis)) {
      jets[slot].series = variables.at(step.axis);
    } else {
      jets[slot] = {Series<T>(entire<T>()), Domain::unknown, slot};
    }
  }
  return std::move(jets.back());
}

template Jet<Interval> jet_of(const Tape&, const std::map<std::size_t, Series<Interval>>&);
template Jet<BigInterval> jet_of(const Tape&, const std::map<std::size_t, Series<BigInterval>>&);

/// Let w be the slot, and let its slope along the axis be at least m in size, from the curve to each point of
/// the box. If |w| <= ε on the curve, w has the sign of its slope further above it than ε/m.
std::optional<Strip> strip_around(const Tape& tape, Slot slot, PerAxis<BoxSide> sides, std::size_t axis,
                                  const Tape& curve, std::size_t order) {
  const Tape test = excess_of(tape, {slot});
  const unsigned others = (axes_of_slots(test).back() & ~(1U << axis)) | axes_of_slots(curve).back();
  if (std::popcount(others) > 1 || has_axis(others, axis) || order == 0) return std::nullopt;
  const std::size_t other =
      others != 0 ? static_cast<std::size_t>(std::countr_zero(others)) : (axis + 1) % most_axes;
  Rewriter on_curve;
  std::vector<Slot> arguments{on_curve.variable(0), on_curve.variable(1), on_curve.variable(2)};
  arguments.at(axis) = on_curve.copy(curve, arguments);
  const std::optional<BigInterval> residue =
      taylor_range(on_curve.finish(on_curve.copy(test, arguments)), other, sides[other], order);
  const std::optional<BigInterval> heights = taylor_range(curve, other, sides[other], order);
  if (!residue || !heights) return std::nullopt;
  const std::optional<Series<BigInterval>> across =
      smooth_series(test,
                    {{other, Series<BigInterval>(BigInterval(sides[other].range()))},
                     {axis, Series<BigInterval>::variable(hull(*heights, BigInterval(sides[axis].range())),
                                                          BigInterval(1.0), 1)}},
                    1);
  if (!across || contains_zero(across->coefficient(1))) return std::nullopt;
  const Magnitude radius = magnitude(*residue) / mignitude(across->coefficient(1));
  return Strip{std::max(radius, Magnitude::power_of_two(-std::min(WorkingPrecision::current(), 20000))),
               is_positive(across->coefficient(1)) ? 1 : -1};
}

Tape with_sign(const Tape& tape, Slot slot, int sign) {
  Rewriter result;
  std::vector<Slot> copies(tape.size());
  for (Slot i = 0; i < tape.size(); ++i) {
    const Instruction& step = tape[i];
    const Slot a = copies[step.a];
    const int side = !step.is_piecewise() || step.code == Code::floor
                         ? 0
                         : sign * relative_sign(tape, step.code == Code::power ? step.a : step.c, slot);
    if (side == 0) {
      copies[i] = result.copy(step, a, copies[step.b], copies[step.c]);
    } else if (step.code != Code::power) {
      copies[i] = side < 0 ? a : copies[step.b];
    } else {
      result.set_source(step.source);
      const Slot size =
          result.power_of(side < 0 ? result.negate(a) : a, step.number, natural_sign(step.number));
      copies[i] = side > 0               ? size
                  : step.below_zero == 0 ? result.number(0)
                                         : result.multiply(result.number(*step.below_zero), size);
    }
  }
  return result.finish(copies.back());
}

}  // namespace certquad::detail
