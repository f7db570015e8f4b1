#include "search/equal_panels.hpp"

#include "runtime/parallel.hpp"
#include "runtime/supervisor.hpp"
#include "search/enclose.hpp"
#include "search/refine.hpp"

namespace certquad::detail {
namespace {

constexpr std::uint64_t block_size = 64;
constexpr std::uint64_t blocks_at_once = 1024;
/// Beyond this many extra bits, a panel that still cancels is taken to be zero.
constexpr int most_extra_bits = 512;

/// `floor` is a width that is too small to matter in the sum.
void give_enough_precision(const Problem& problem, Cell& cell, const Magnitude& floor) {
  for (;;) {
    const Magnitude tolerance = std::max(floor, cell.mass * Magnitude::power_of_two(-problem.goal_bits));
    if (cell.width <= tolerance || cell.fault.is_proved()) return;
    std::optional<Effort> effort = cell.effort;
    if (cell.is_limited_by_rounding()) {
      const bool is_hopeless =
          cell.bits > problem.goal_bits + most_extra_bits && cell.width < Magnitude(1, -most_extra_bits);
      effort = is_hopeless ? std::nullopt : with_more_precision(problem, cell, tolerance);
    } else if (cell.remedy == Remedy::rescale) {
      effort->wide_exponent = true;
    } else {
      return;
    }
    if (!effort) return;
    Cell again = Cell::pending(cell.span, *effort, {});
    enclose_cells(problem, {&again, 1});
    cell = std::move(again);
  }
}

Outcome sum_block(const Problem& problem, const Segment& whole, std::uint64_t first, std::uint64_t last) {
  const auto segment = std::make_shared<const Segment>(whole);
  Effort effort = initial_effort(problem);
  effort.generation = 2;  // no later generation will ask whether rounding is the trouble
  std::vector<Cell> cells;
  cells.reserve(last - first);
  for (std::uint64_t i = first; i < last; ++i) {
    cells.push_back(Cell::pending({segment, static_cast<double>(i), static_cast<double>(i + 1)}, effort, {}));
  }
  enclose_cells(problem, cells);
  Magnitude greatest;
  for (const Cell& cell : cells) greatest = std::max(greatest, cell.mass);
  Magnitude floor = greatest * Magnitude::power_of_two(-problem.goal_bits);
  if (problem.goal.absolute) floor = std::min(floor, *problem.goal.absolute / (2 * whole.extent));
  Outcome outcome;
  for (Cell& cell : cells) {
    give_enough_precision(problem, cell, floor);
    outcome.summary.add(cell, problem);
    if (!cell.width.is_finite() &&
        (!outcome.culprit || (cell.fault.is_proved() && !outcome.culprit->fault.is_proved()))) {
      outcome.ending = Ending::failed;
      outcome.culprit = std::make_shared<Cell>(cell);
    }
  }
  return outcome;
}

void add_rest_as_one_panel(const Problem& problem, const Segment& whole, std::uint64_t first,
                           Outcome& outcome) {
  const Watching unwatched(nullptr);
  Cell rest = Cell::pending({std::make_shared<Segment>(whole), static_cast<double>(first), whole.extent},
                            initial_effort(problem), {});
  Problem quick = problem;
  quick.goal_bits = 1;
  if (quick.method.kind == Method::Kind::gauss) quick.method = {Method::Kind::table};
  enclose_cells(quick, {&rest, 1});
  outcome.summary.add(rest, problem);
  outcome.culprit = std::make_shared<Cell>(rest);
}

}  // namespace

Outcome sum_equal_panels(const Problem& problem, const PointPtr& start, const PointPtr& end,
                         std::uint64_t count) {
  const Segment whole(start, end, static_cast<double>(count));
  Outcome total;
  for (std::uint64_t done = 0; done < count;) {
    const std::uint64_t first = done;
    std::vector<std::optional<Outcome>> blocks(
        std::min(blocks_at_once, (count - first + block_size - 1) / block_size));
    try {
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
      total.summary += block->summary;
      done = std::min(count, done + block_size);
    }
    if (total.ending == Ending::interrupted) {
      if (done < count) add_rest_as_one_panel(problem, whole, done, total);
      break;
    }
    Supervisor::note(done, 0);
  }
  return total;
}

}  // namespace certquad::detail
