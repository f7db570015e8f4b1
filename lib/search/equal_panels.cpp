#include "search/equal_panels.hpp"

#include "methods/derivative_ranges.hpp"
#include "methods/inspection.hpp"
#include "methods/rule_panel.hpp"
#include "runtime/parallel.hpp"
#include "runtime/supervisor.hpp"
#include "search/enclose.hpp"
#include "search/landmark_search.hpp"
#include "search/refine.hpp"

namespace certquad::detail {
namespace {

constexpr std::uint64_t block_size = 64;
constexpr std::uint64_t blocks_at_once = 1024;
/// Beyond this many extra bits, a panel that still cancels is taken to be zero.
constexpr int most_extra_bits = 512;

/// Bisection narrows [γ, Γ] if that is asked for, and may bound f where one evaluation does not.
void bisect(const Problem& problem, std::uint64_t panels, Cell& cell) {
  const bool refines = problem.method.refines;
  if (cell.proved.failure() != nullptr || (!refines && cell.width().is_finite())) return;
  const WorkingPrecision precision(
      std::max(cell.proved.bits(), refines ? Approximation::source_bits : double_bits));
  const RuleTable* table = refines ? &problem.method.rule_table() : nullptr;
  const std::size_t order = refines ? end_order(*table) : 0;
  ProvedPiece proved =
      Inspection<BigInterval>(*problem.program, cell.piece(), order + 1, order, problem.landmarks)
          .by_bisection(
              table, refines ? DerivativeRanges::usual_splits(panels) : DerivativeRanges::splits_for_range);
  if (proved.width() < cell.width()) cell.proved = std::move(proved);
}

Outcome sum_block(const Problem& problem, const Span& whole, std::uint64_t first, std::uint64_t last) {
  const Span own = whole.unshared();
  Effort effort = initial_effort(problem);
  effort.generation = 2;  // no later generation will ask whether rounding is the trouble
  std::vector<Cell> cells;
  cells.reserve(last - first);
  for (std::uint64_t i = first; i < last; ++i)
    cells.emplace_back(own.part(static_cast<double>(i), static_cast<double>(i + 1)), effort, Magnitude());
  enclose_cells(problem, cells);
  Magnitude floor =
      std::ranges::max_element(cells, {}, &Cell::mass)->mass() * Magnitude::power_of_two(-problem.goal_bits);
  if (problem.goal.absolute) floor = std::min(floor, *problem.goal.absolute / (2 * whole.to()));
  Outcome outcome{PieceSum(problem.most_kept)};
  for (Cell& cell : cells) {
    give_enough_precision(problem, cell, floor);
    if (!outcome.culprit) bisect(problem, static_cast<std::uint64_t>(whole.to()), cell);
    cell.add_to(outcome.sum);
    if (cell.width().is_finite() || outcome.culprit) continue;
    outcome.ending = Ending::failed;
    outcome.culprit = std::make_shared<Cell>(cell);
  }
  return outcome;
}

}  // namespace

void give_enough_precision(const Problem& problem, Cell& cell, const Magnitude& floor) {
  for (;;) {
    const Magnitude tolerance = std::max(floor, cell.mass() * Magnitude::power_of_two(-problem.goal_bits));
    if (cell.width() <= tolerance || cell.proved.failure() != nullptr) return;
    std::optional<Effort> effort = cell.effort;
    if (const auto* lack = std::get_if<AddBits>(&cell.advice)) {
      const bool is_zero =
          lack->bits > problem.goal_bits + most_extra_bits && cell.width() < Magnitude(1, -most_extra_bits);
      effort = is_zero ? std::nullopt : with_more_precision(problem, cell, tolerance);
    } else if (cell.is_advised<Rescale>()) {
      effort->exponents = Exponents::wide;
    } else {
      return;
    }
    if (!effort) return;
    cell = cell.again(*effort, {});
    enclose_cells(problem, {&cell, 1});
  }
}

Outcome sum_equal_panels(const Problem& given, const PointPtr& start, const PointPtr& end,
                         std::uint64_t count) {
  const Span whole = Span::between(start, end, static_cast<double>(count));
  Problem problem = given;
  std::shared_ptr<const Landmarks> landmarks;
  Outcome total{PieceSum(problem.most_kept)};
  for (std::uint64_t done = 0; done < count;) {
    const std::uint64_t first = done;
    std::vector<std::optional<Outcome>> blocks(
        std::min(blocks_at_once, (count - first + block_size - 1) / block_size));
    try {
      if (!landmarks) landmarks = find_landmarks(*problem.program, whole);
      problem.landmarks = landmarks.get();
      run_jobs(blocks.size(), problem.threads, [&](std::size_t job) {
        const std::uint64_t from = first + job * block_size;
        blocks[job] = sum_block(problem, whole, from, std::min(count, from + block_size));
      });
    } catch (const Interrupted&) {
      total.ending = Ending::interrupted;
    }
    for (std::optional<Outcome>& block : blocks) {
      if (!block) break;
      if (block->ending == Ending::failed) return std::move(*block);
      total.sum.add(block->sum);
      done = std::min(count, done + block_size);
    }
    if (total.ending == Ending::interrupted && done < count) {
      auto rest =
          std::make_shared<Cell>(whole.part(static_cast<double>(done), whole.to()), Effort(), Magnitude());
      rest->proved = last_resort(problem, rest->span());
      rest->add_to(total.sum);
      total.culprit = std::move(rest);
      break;
    }
    Supervisor::note(done, 0);
  }
  return total;
}

}  // namespace certquad::detail
