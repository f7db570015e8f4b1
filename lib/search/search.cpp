#include "search/search.hpp"

#include "runtime/supervisor.hpp"
#include "search/adaptive.hpp"
#include "search/enclose.hpp"
#include "search/equal_panels.hpp"
#include "search/focus.hpp"
#include "search/multiple/box_plans.hpp"
#include "search/multiple/equal_boxes.hpp"
#include "search/refine.hpp"

namespace certquad::detail {
namespace {

/// The goals, in bits, of 12 digits and of 25: about the most that doubles and double-doubles meet with ease.
constexpr int double_goal = 41;
constexpr int double_double_goal = 85;
/// A first pass that only has to find the size of the integral.
constexpr int sizing_goal = 30;
/// The share of the time for which a high goal is tried before lower ones are secured. It is lost if that
/// fails.
constexpr double trial_share = 1.0 / 16;

std::vector<Cell> first_cells(const Problem& problem, const Range& range, const Magnitude& tolerance) {
  if (range.region) return region_cells(problem, *range.region, tolerance);
  const Effort effort = initial_effort(problem);
  std::vector<Cell> cells;
  if (!range.whole) {
    static const PointPtr zero = number_point(0);
    if (!range.start) plan_tail(problem, range.end ? range.end : zero, -1, effort, tolerance, cells);
    if (!range.end) plan_tail(problem, range.start ? range.start : zero, 1, effort, tolerance, cells);
  } else {
    plan_parts(*range.whole, effort, pack_size, tolerance, cells);  // eight cost what one does
  }
  return cells;
}

Outcome solve(const Problem& problem, const Range& range, const Magnitude& tolerance = {}) {
  std::vector<Cell> cells;
  try {
    if (range.whole && problem.method.kind != Method::Kind::table) {
      // Many integrals need only this cell, and are some 3% quicker without a subdivision.
      Cell whole(*range.whole, initial_effort(problem), tolerance);
      enclose_cells(problem, {&whole, 1});
      if (whole.width().is_finite() && whole.width() <= problem.goal.target(whole.mass())) {
        Outcome outcome{PieceSum(problem.most_kept), Ending::done};
        outcome.sum.add(whole.proved);
        return outcome;
      }
      cells.push_back(std::move(whole));
    } else {
      cells = first_cells(problem, range, tolerance);
      enclose_cells(problem, cells);
    }
  } catch (const Interrupted&) {
    Outcome outcome{PieceSum(problem.most_kept), Ending::interrupted};
    if (range.whole) outcome.sum.add(last_resort(problem, *range.whole));
    return outcome;
  }
  return subdivide(problem, std::move(cells));
}

Problem with_goal(Problem problem, int bits) {
  problem.goal_bits = bits;
  problem.goal = {Magnitude(1, -bits), std::nullopt};
  return problem;
}

/// The next goal above `reached` that costs far less than the problem's own, or 0.
int next_lower_goal(const Problem& problem, int reached) {
  const int next = reached < double_goal ? double_goal : std::max(double_double_goal, 2 * reached);
  const int least_goal = next == double_goal          ? double_bits - 7
                         : next == double_double_goal ? double_double_bits - 8
                                                      : next * 5 / 3;
  return problem.goal_bits >= least_goal ? next : 0;
}

/// The later outcome, with the earlier sum if that is narrower.
Outcome best_of(Outcome earlier, Outcome later) {
  if (later.ending == Ending::done || later.sum.failed() != nullptr ||
      !(earlier.sum.value().width() < later.sum.value().width()))
    return later;
  later.sum = std::move(earlier.sum);
  if (later.ending == Ending::failed) later.ending = Ending::stuck;
  return later;
}

/// A high goal is slow from its first round on, so when time runs out it may have less than a lower one
/// would. If it is not met soon, the lower goals are therefore met first. It then starts afresh, so that the
/// clock has no say in a result that is finished.
Outcome solve_in_stages(const Problem& problem, const Range& range, const Magnitude& tolerance, int reached) {
  if (next_lower_goal(problem, reached) == 0) return solve(problem, range, tolerance);
  Outcome best = [&] {
    Supervisor trial(trial_share);
    const Watching watching(&trial);
    return solve(problem, range, tolerance);
  }();
  if (best.ending != Ending::interrupted) return best;
  while ((reached = next_lower_goal(problem, reached)) != 0) {
    Outcome lower = solve(with_goal(problem, reached), range);
    if (lower.sum.failed() != nullptr) return lower;
    const Ending ending = std::exchange(lower.ending, Ending::interrupted);
    best = best_of(std::move(best), std::move(lower));
    if (ending == Ending::interrupted) return best;
    if (ending != Ending::done) break;
  }
  return best_of(std::move(best), solve(problem, range, tolerance));
}

/// A quick pass first gives the size of the integral and finds failures cheaply. That is worth it when the
/// real pass needs MPFR, or when an absolute goal leaves its precision unknown.
Outcome solve_adaptively(const Problem& given, const Range& range) {
  const bool needs_mpfr = given.goal_bits > double_double_bits;
  if (!needs_mpfr && !(given.goal.absolute && *given.goal.absolute < Magnitude(1, -double_bits)))
    return solve_in_stages(given, range, {}, 0);

  const int reached = needs_mpfr ? double_goal : sizing_goal;
  Outcome rough = solve(with_goal(given, reached), range);
  const Magnitude width = rough.sum.value().width();
  const Magnitude target = given.goal.target(scale_of(rough.sum.value(), rough.sum.mass()));
  if (rough.ending == Ending::failed || rough.ending == Ending::interrupted || width <= target) return rough;
  Problem problem = given;
  if (!target.is_zero()) {
    const double needed = (std::max(rough.sum.mass(), width) / target).rough_log2();
    problem.goal_bits =
        std::max(problem.goal_bits, static_cast<int>(std::min(needed, 0.25 * problem.most_bits + 30000)));
    problem.most_bits = std::max(problem.most_bits, 2 * problem.goal_bits);
  }
  return best_of(std::move(rough), solve_in_stages(problem, range, target * 0x1p-10, reached));
}

Outcome search_region(const Problem& problem, const Range& range, std::optional<std::uint64_t> panels) {
  Outcome outcome =
      panels ? sum_equal_boxes(problem, *range.region, *panels) : solve_adaptively(problem, range);
  try_divergence(problem, *range.region, outcome);
  return outcome;
}

}  // namespace

Outcome search(Problem problem, const Cover& cover, std::optional<std::uint64_t> panels) {
  if (cover.is_empty()) return {PieceSum()};
  const Range& range = cover.range();
  problem.range = &range;
  if (range.region) return search_region(problem, range, panels);
  return panels ? sum_equal_panels(problem, range.start, range.end, *panels)
                : solve_adaptively(problem, range);
}

}  // namespace certquad::detail
