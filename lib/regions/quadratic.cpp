#include "regions/quadratic.hpp"

#include "regions/chart.hpp"

namespace certquad::detail {
namespace {

using Coefficients = std::vector<Slot>;

Coefficients sum_of(Rewriter& tape, Coefficients a, const Coefficients& b) {
  if (a.empty() || b.empty()) return {};
  a.resize(std::max(a.size(), b.size()), tape.number(0));
  for (std::size_t i = 0; i < b.size(); ++i) a[i] = tape.add(a[i], b[i]);
  while (a.size() > 1 && tape.rational(a.back()) == 0) a.pop_back();
  return a;
}

/// The last coefficient of each factor reaches the result, so none that could be undefined is lost.
Coefficients product_of(Rewriter& tape, const Coefficients& a, const Coefficients& b) {
  if (a.empty() || b.empty() || a.size() + b.size() > 4) return {};
  const auto is_gap = [&](const Coefficients& c, std::size_t i) {
    return i + 1 < c.size() && tape.rational(c[i]) == 0;
  };
  Coefficients result(a.size() + b.size() - 1, tape.number(0));
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (std::size_t j = 0; j < b.size(); ++j) {
      if (!is_gap(a, i) && !is_gap(b, j)) result[i + j] = tape.add(result[i + j], tape.multiply(a[i], b[j]));
    }
  }
  return result;
}

Coefficients coefficients_of(Rewriter& tape, const Instruction& step, const Coefficients& a,
                             const Coefficients& b) {
  switch (step.code) {
    case Code::negate: return product_of(tape, a, {tape.number(-1)});
    case Code::add: return sum_of(tape, a, b);
    case Code::subtract: return sum_of(tape, a, product_of(tape, b, {tape.number(-1)}));
    case Code::multiply: return product_of(tape, a, b);
    case Code::divide:
      return b.size() == 1 ? product_of(tape, a, {tape.divide(tape.number(1), b.front())}) : Coefficients();
    default: return step.is_integer_power() && step.number == 2 ? product_of(tape, a, a) : Coefficients();
  }
}

}  // namespace

std::vector<Slot> coefficients_along(Rewriter& tape, const Tape& function, std::size_t axis) {
  const std::vector<unsigned> axes = axes_of_slots(function);
  std::vector<Coefficients> of(function.size());
  const auto constant = [&](Slot operand) { return of[operand].empty() ? 0 : of[operand].front(); };
  for (Slot slot = 0; slot < function.size(); ++slot) {
    const Instruction& step = function[slot];
    if (!has_axis(axes[slot], axis)) {
      of[slot] = {tape.copy(step, constant(step.a), constant(step.b), constant(step.c))};
    } else if (step.code != Code::variable) {
      of[slot] = coefficients_of(tape, step, of[step.a], of[step.b]);
    } else if (step.axis == axis) {
      of[slot] = {tape.number(0), tape.number(1)};
    }
  }
  return of.back();
}

Tape excess_of(const Tape& tape, const Crossing& crossing) {
  Rewriter part;
  const Tape before(tape.begin(), tape.begin() + static_cast<std::ptrdiff_t>(crossing.slot) + 1);
  const Slot value = part.copy(before, std::span<const Slot>());
  const Slot level = part.number(crossing.level);
  return part.finish(part.subtract(
      value, crossing.times_pi && crossing.level != 0 ? part.multiply(level, part.pi()) : level));
}

}  // namespace certquad::detail
