#include "search/integral.hpp"

#include "runtime/interrupt.hpp"
#include "search/adaptive.hpp"
#include "search/enclose.hpp"
#include "search/equal_panels.hpp"
#include "search/focus.hpp"
#include "search/refine.hpp"

namespace certquad::detail {
namespace {

/// The accuracy of a first pass that runs in doubles.
constexpr int rehearsal_bits = 30;

/// A range from its lesser limit to its greater.
struct Range {
  /// Missing at infinity.
  PointPtr start;
  PointPtr end;
  /// Set if both are finite.
  Span whole;
};

std::vector<Cell> first_cells(const Problem& problem, const Range& range, const Magnitude& tolerance) {
  const Effort effort = initial_effort(problem);
  std::vector<Cell> cells;
  if (!range.start || !range.end) {
    static const PointPtr zero = number_point(0);
    if (!range.start) plan_tail(problem, range.end ? range.end : zero, -1, effort, tolerance, cells);
    if (!range.end) plan_tail(problem, range.start ? range.start : zero, 1, effort, tolerance, cells);
  } else if (problem.method.kind == Method::Kind::table) {
    plan_parts(range.whole, effort, pack_size, tolerance, cells);  // eight cost what one does
  } else {
    cells.push_back(Cell::pending(range.whole, effort, tolerance));
  }
  return cells;
}

/// Out of time before the first panels: H·range(f) costs next to nothing, and is often finite.
Outcome last_resort(const Problem& problem, const Range& range) {
  Outcome outcome{{Enclosure(entire<Interval>())}, Ending::interrupted};
  if (!range.start || !range.end) return outcome;
  const Watching unwatched(nullptr);
  const PanelJets<Interval> jets(*problem.program, panel_of(As<Interval>{}, range.whole), 1, 0);
  if (jets.across().domain == Domain::inside)
    outcome.summary.value = Enclosure(jets.panel().width * jets.across().series.value());
  outcome.summary.tally.count({}, 1);
  return outcome;
}

Outcome solve(const Problem& problem, const Range& whole, const Magnitude& tolerance) {
  std::vector<Cell> cells;
  try {
    cells = first_cells(problem, whole, tolerance);
    enclose_cells(problem, cells);
  } catch (const Interrupted&) {
    return last_resort(problem, whole);
  }
  return subdivide(problem, std::move(cells));
}

/// A quick pass first gives the size of the integral, finds failures cheaply, and leaves an answer in case
/// time runs out. That is worth it when the real pass needs MPFR, or when an absolute goal leaves its
/// precision unknown.
Outcome solve_adaptively(Problem problem, const Range& whole) {
  const bool is_demanding = problem.goal_bits > double_double_bits ||
                            (problem.goal.absolute && *problem.goal.absolute < Magnitude(1, -double_bits));
  if (!is_demanding) return solve(problem, whole, {});
  Problem rehearsal = problem;
  rehearsal.goal_bits = rehearsal_bits;
  rehearsal.goal = {Magnitude(1, -rehearsal_bits), std::nullopt};
  Outcome rough = solve(rehearsal, whole, {});
  const Magnitude target = problem.goal.target(rough.summary.scale());
  if (rough.ending == Ending::failed || rough.ending == Ending::interrupted ||
      rough.summary.value.width() <= target)
    return rough;
  if (!target.is_zero()) {
    const double needed = (std::max(rough.summary.mass, rough.summary.value.width()) / target).rough_log2();
    problem.goal_bits =
        std::max(problem.goal_bits, static_cast<int>(std::min(needed, 0.25 * problem.most_bits + 30000)));
    problem.most_bits = std::max(problem.most_bits, 2 * problem.goal_bits);
  }
  Outcome fine = solve(problem, whole, target * 0x1p-10);
  if (fine.ending != Ending::done && rough.summary.value.width() < fine.summary.value.width()) {
    fine.summary = std::move(rough.summary);
    if (fine.ending == Ending::failed && !fine.culprit->fault.is_proved()) fine.ending = Ending::stuck;
  }
  return fine;
}

}  // namespace

Outcome enclose_integral(const Problem& problem, const Limit& a, const Limit& b,
                         std::optional<std::uint64_t> panels) try {
  Range range{a.point, b.point, {}};
  bool is_reversed = a.direction > b.direction;
  if (a.point && b.point) {
    range.whole = Span::between(a.point, b.point);
    if (is_zero(range.whole.segment->step.mantissa)) return {};
    is_reversed = is_negative(range.whole.segment->step.mantissa);
    if (is_reversed) range.whole = Span::between(b.point, a.point);
  } else if (a.direction == b.direction) {
    return {};
  }
  if (is_reversed) std::swap(range.start, range.end);
  Outcome outcome =
      panels ? sum_equal_panels(problem, range.start, range.end, *panels) : solve_adaptively(problem, range);
  if (is_reversed) outcome.summary.value = -outcome.summary.value;
  return outcome;
} catch (const Interrupted&) {  // close limits are told apart in MPFR, which heeds the clock
  return {{Enclosure(entire<Interval>())}, Ending::interrupted};
}

}  // namespace certquad::detail
