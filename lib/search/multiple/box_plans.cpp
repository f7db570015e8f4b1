#include "search/multiple/box_plans.hpp"

#include "runtime/interrupt.hpp"
#include "search/multiple/box_choice.hpp"
#include "search/multiple/untangle.hpp"
#include "search/refine.hpp"

namespace certquad::detail {
namespace {

/// A box that has no enclosure after this many steps will get none.
constexpr int most_unbounded_generations = 160;
/// How many boxes may go into showing that a region has one sign where it is singular.
constexpr std::size_t most_sign_boxes = 1000;

std::vector<Box> boxes_for(const Problem& problem, const Cell& cell) {
  const Box& box = *cell.piece().box();
  if (const auto* cut = std::get_if<CutBox>(&cell.advice)) return cut_box(box, cut->axis, cut->share);
  return untangled(box, problem.goal_bits + 4, cell.effort.generation);
}

}  // namespace

std::vector<Cell> region_cells(const Problem& problem, const Region& region, const Magnitude& tolerance) {
  std::vector<Cell> cells;
  for (const Box& box : region.boxes()) cells.emplace_back(box, initial_effort(problem), tolerance, AsBox{});
  return cells;
}

bool plan_boxes(const Problem& problem, const Cell& cell, const Magnitude& tolerance,
                std::vector<Cell>& pending) {
  const Box& box = *cell.piece().box();
  const auto generation = static_cast<std::size_t>(cell.effort.generation);
  // With no scale known yet, the integral may cancel by symmetry; its parts then show the size of |f|.
  const bool may_cancel =
      tolerance.is_zero() && cell.is_advised<AddBits>() && generation < 2 * box.chart().axes;
  if (!may_cancel && !cell.is_advised<CutBox>() && !cell.is_advised<Untangle>()) return false;
  if (!cell.width().is_finite() && cell.effort.generation > most_unbounded_generations) return true;
  if (cell.effort.generation > most_unbounded_generations * 4 + 8 * problem.goal_bits) return true;
  std::vector<Box> parts =
      may_cancel ? cut_box(box, generation % box.chart().axes, 0.375) : boxes_for(problem, cell);
  Effort effort = cell.effort;
  ++effort.generation;
  // A side that was too short for doubles leaves constants that doubles cannot tell from a kink.
  const auto is_short = [](const BoxSide& side) { return side.to - side.from < side.to * 0x1p-30; };
  if (parts.size() == 1 && std::ranges::any_of(box.sides(), is_short))
    effort.least_bits =
        std::min(effort.least_bits == double_bits ? double_double_bits : effort.least_bits + 32,
                 std::max(problem.most_bits, effort.least_bits));
  for (Box& part : parts)
    pending.emplace_back(std::move(part), effort, tolerance / static_cast<double>(parts.size()), AsBox{});
  return true;
}

void try_divergence(const Problem& problem, const Region& region, Outcome& outcome) try {
  if (outcome.ending != Ending::failed || outcome.sum.failed() != nullptr || !outcome.culprit) return;
  const BoxMethods infinite = inspected(problem, *outcome.culprit);
  const int sign = infinite.findings().infinite_sign;
  if (sign == 0) return;
  auto culprit = std::make_shared<Cell>(*outcome.culprit);
  culprit->diagnosis.has_cancelling_sides = true;
  outcome.culprit = std::move(culprit);
  std::vector<BoxMethods> done;
  std::vector<Box> waiting(region.boxes().rbegin(), region.boxes().rend());
  for (std::size_t turn = 0; !waiting.empty(); ++turn) {
    check_interrupt();
    BoxMethods next = inspected(problem, Cell(waiting.back(), initial_effort(problem), {}, AsBox{}));
    waiting.pop_back();
    if (next.cannot_cancel(sign)) {
      done.push_back(std::move(next));
      continue;
    }
    if (next.findings().infinite_sign != 0 || turn > most_sign_boxes) return;
    const std::vector<Box> parts = untangled(next.box(), double_bits, static_cast<int>(turn));
    waiting.insert(waiting.end(), parts.rbegin(), parts.rend());
  }
  if (const std::optional<ProvedPiece> proved = infinite.by_divergence(region, done)) {
    outcome.sum = PieceSum();
    outcome.sum.add(*proved);
  }
} catch (const Interrupted&) {
  outcome.ending = Ending::interrupted;
}

}  // namespace certquad::detail
