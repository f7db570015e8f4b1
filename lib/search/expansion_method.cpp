#include "search/expansion_method.hpp"

#include "search/range_method.hpp"

namespace certquad::detail {
namespace {

/// An expansion fails if its vicinity is too large, if cancellation uses up its order, or if a constant is
/// too close to zero or out of range for its precision. These remedies are tried in turn, the cheapest first.
struct Attempt {
  int octaves;
  int least_order;
  int least_bits;
};

constexpr std::array<Attempt, 19> attempts{{{0, 0, 0},
                                            {2, 0, 0},
                                            {5, 0, 0},
                                            {10, 0, 0},
                                            {0, 24, 0},
                                            {20, 0, 0},
                                            {0, 24, 256},
                                            {5, 24, 256},
                                            {20, 24, 256},
                                            {40, 24, 256},
                                            {80, 24, 256},
                                            {160, 24, 512},
                                            {320, 24, 1024},
                                            {700, 24, 1024},
                                            {1500, 24, 2048},
                                            {0, 72, 2048},
                                            {20, 72, 2048},
                                            {200, 72, 2048},
                                            {8000, 24, 8192}}};

int precision_for(const Problem& problem, const Effort& effort) {
  constexpr int rounding_loss = 8;
  const int wanted = std::max(effort.least_bits, problem.goal_bits + rounding_loss);
  return wanted <= double_bits ? double_bits : (wanted + rounding_loss + 63) / 64 * 64;
}

/// A bounded integrand needs no expansion.
void fall_back_on_range(const Problem& problem, Cell& cell) {
  const WorkingPrecision precision(cell.bits);
  Cell plain = Cell::pending(cell.span, cell.effort, cell.tolerance);
  enclose_by_range(problem, PanelJets(*problem.program, panel_of(As<BigInterval>{}, cell.span), 2, 0), plain);
  if (plain.width.is_finite()) cell.set_value(plain.value);
}

/// The cell lies in the vicinity on the approach's side, or on both sides if that is 0. It need not fill
/// them, so their failures prove nothing.
void enclose_part_of_vicinity(const Problem& problem, Cell& cell) {
  const Focus& focus = *cell.focus;
  Enclosure total;
  for (const int side : {-1, 1}) {
    if (side == -focus.approach.side) continue;
    total += integrate_near(*problem.program, {focus.approach.point, side}, focus.near, cell.bits).value;
  }
  if (!is_nonnegative(cell.span.segment->step.mantissa)) total += -total;  // both contain zero
  cell.set_value(std::move(total));
  cell.usage = {0, {0, Bound::expansion}};
}

}  // namespace

void enclose_by_expansion(const Problem& problem, Cell& cell) {
  if (cell.focus->rounds_waited > 0) return;
  if (cell.focus->near.is_partial) return enclose_part_of_vicinity(problem, cell);
  auto focus = std::make_shared<Focus>(*cell.focus);
  cell.focus = focus;
  cell.bits = precision_for(problem, cell.effort);
  for (const Attempt& attempt : attempts) {
    const Vicinity near{focus->near.reach - attempt.octaves,
                        std::max(focus->near.order, attempt.least_order)};
    const int bits = std::max(cell.bits, std::min(attempt.least_bits, problem.most_bits));
    NearIntegral found = integrate_near(*problem.program, focus->approach, near, bits);
    cell.fault.instruction = found.obstacle;
    if (!found.is_conclusive()) continue;
    if (bits > cell.bits) cell.effort.least_bits = cell.bits = bits;
    focus->near.order = near.order;
    focus->workable_reach = near.reach;
    focus->decay = found.decay;
    focus->divergence = found.divergence;
    if (!found.value.is_finite()) {
      cell.fault.kind = found.divergence ? Fault::Kind::divergent : Fault::Kind::undefined;
    } else if (attempt.octaves == 0) {
      cell.set_value(std::move(found.value));
      const bool may_underflow =
          bits == double_bits && (is_near_underflow(cell.width) || cell.width >= focus->earlier_width);
      cell.rounding = may_underflow ? cell.width : found.rounding;
      cell.usage = {0, {0, Bound::expansion}};
    }
    return;
  }
  focus->decay = 1;
  if (focus->approach.point) fall_back_on_range(problem, cell);
}

}  // namespace certquad::detail
