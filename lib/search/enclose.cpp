// Chooses the method on each panel: Gauss rules where f is analytic, the corrected Simpson rule with its
// tightest k where it has a few derivatives, and its range where it has none.
#include "search/enclose.hpp"

#include "search/expansion_method.hpp"
#include "search/gauss_method.hpp"
#include "search/range_method.hpp"
#include "search/rule_method.hpp"
#include "search/singular_point.hpp"

namespace certquad::detail {
namespace {

/// The lowest k of the corrected Simpson rule, and enough to see that a double zero is isolated.
constexpr std::size_t inspection_order = 2;
/// The Peano bound of a Gauss rule costs a Taylor series of twice this order.
constexpr unsigned most_peano_points = 24;

struct Inspection {
  Branches branches;
  bool is_smooth = false;  // to the order inspected, and not a constant
  bool may_be_out_of_range = false;
};

/// Encloses the cell by its range, and finds the branches that f takes on it.
template <class T>
Inspection inspect_in(const Problem& problem, Cell& cell) {
  const PanelJets<T> jets(*problem.program, panel_of(As<T>{}, cell.span), inspection_order, 0);
  const Jet<T>& across = jets.across();
  Inspection found{jets.branches()};
  found.is_smooth = across.domain == Domain::inside && across.series.order >= inspection_order &&
                    across.series.size() > 1 && !is_zero(across.series.value());
  if (found.is_smooth && !may_be_singular(problem.program->tape(), jets)) return found;
  cell.bits = precision_bits(As<T>{});
  enclose_by_range(problem, jets, cell);
  if (cell.singular.point) return {};
  for (Slot slot = 0; across.obstacle && slot < *across.obstacle; ++slot) {
    const Magnitude size = magnitude(jets.across(slot).series.value());
    found.may_be_out_of_range |=
        !size.is_zero() && std::abs(size.exponent()) > 900 && problem.program->tape()[slot].varies;
  }
  return found;
}

Inspection inspect(const Problem& problem, Cell& cell) {
  Cell trial = cell;
  Inspection found = inspect_in<Interval>(problem, trial);
  if (found.is_smooth || trial.singular.point || cell.effort.least_bits == double_bits) {
    cell = std::move(trial);
    return found;
  }
  const WorkingPrecision precision(cell.effort.least_bits);
  return inspect_in<BigInterval>(problem, cell);
}

bool try_gauss(const Problem& problem, const Branches& branches, bool wide_exponent, Cell& cell) {
  std::optional<Neighbourhood> neighbourhood = survey(*problem.program, branches, cell.span, wide_exponent);
  if (!neighbourhood || neighbourhood->height().exponent() > MPFR_EMAX_DEFAULT - 64) return false;
  cell.effort.wide_exponent = wide_exponent;
  enclose_by_gauss(problem, branches, *neighbourhood, cell);
  return true;
}

/// Whether f may be exactly zero, which only the careful arithmetic can show.
bool may_vanish(const Cell& cell) {
  return cell.tolerance.is_zero() && cell.mass.is_zero() &&
         (cell.effort.wide_exponent || cell.effort.least_bits > double_bits);
}

/// False if f is smooth but could not be shown to be analytic.
bool enclose_analytic_or_rough(const Problem& problem, Cell& cell) {
  const bool inspects_first = problem.program->is_piecewise();
  if (!inspects_first && try_gauss(problem, {}, cell.effort.wide_exponent, cell)) {
    if (!may_vanish(cell)) return true;
    Cell rough = cell.again(cell.effort, cell.tolerance);
    if (!inspect(problem, rough).is_smooth && rough.width < cell.width) cell = std::move(rough);
    return true;
  }
  Cell rough = cell;
  const Inspection found = inspect(problem, rough);
  if (found.is_smooth && inspects_first &&
      try_gauss(problem, found.branches, cell.effort.wide_exponent, cell))
    return true;
  const bool tried_wide = cell.effort.wide_exponent && (found.is_smooth || !inspects_first);
  if ((found.is_smooth || found.may_be_out_of_range) && !tried_wide &&
      try_gauss(problem, found.branches, true, cell))
    return true;
  if (!found.is_smooth) cell = std::move(rough);
  return !found.is_smooth;
}

void enclose_automatically(const Problem& problem, Cell& cell) {
  if (enclose_analytic_or_rough(problem, cell)) return;
  enclose_carefully_by_rule(problem, cell);
  // Splitting usually brings the complex bound back. Where it has not, high order must come from derivatives.
  const bool persists = cell.effort.least_bits > double_bits || cell.effort.generation > 12;
  if (persists && !cell.obstacle && cell.width > cell.tolerance) {
    improve_by_gauss_peano(
        problem, std::clamp(static_cast<unsigned>(problem.goal_bits) / 6, 4U, most_peano_points), cell);
  }
}

void enclose_by_given_gauss(const Problem& problem, Cell& cell) {
  if (!enclose_analytic_or_rough(problem, cell)) {
    const WorkingPrecision precision(cell.bits = cell.effort.least_bits);
    enclose_by_range(problem,
                     PanelJets(*problem.program, panel_of(As<BigInterval>{}, cell.span), inspection_order, 0),
                     cell);
  }
  const unsigned points = problem.method.gauss_points;
  if (points <= most_peano_points && cell.remedy != Remedy::rescale && !cell.is_limited_by_rounding()) {
    improve_by_gauss_peano(problem, points, cell);
  }
}

}  // namespace

void enclose_cells(const Problem& problem, std::span<Cell> cells) {
  for (auto cell = cells.begin(); cell != cells.end();) {
    if (cell->focus) {
      enclose_by_expansion(problem, *cell++);
    } else if (problem.method.kind == Method::Kind::table) {
      const auto next_focus =
          std::find_if(cell, cells.end(), [](const Cell& other) { return other.focus != nullptr; });
      enclose_by_rule(problem, {std::exchange(cell, next_focus), next_focus});
    } else if (problem.method.kind == Method::Kind::automatic) {
      enclose_automatically(problem, *cell++);
    } else {
      enclose_by_given_gauss(problem, *cell++);
    }
  }
}

}  // namespace certquad::detail
