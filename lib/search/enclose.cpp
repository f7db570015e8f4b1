// Chooses the method on each panel: Gauss rules where f is analytic, the corrected Simpson rule with its
// tightest k where it has a few derivatives, and its range where it has none.
#include "search/enclose.hpp"

#include "runtime/interrupt.hpp"
#include "search/expansion_choice.hpp"
#include "search/gauss_choice.hpp"
#include "search/multiple/box_choice.hpp"
#include "search/range_choice.hpp"
#include "search/rule_choice.hpp"
#include "search/singular_point.hpp"
#include "search/wave_choice.hpp"

namespace certquad::detail {
namespace {

/// The lowest k of the corrected Simpson rule, and enough to see that a double zero is isolated.
constexpr std::size_t inspection_order = 2;
/// The Peano bound of a Gauss rule costs a Taylor series of twice this order.
constexpr unsigned most_peano_points = 24;

/// What the jets of a cell say about trying a Gauss rule on it.
struct Prospect {
  enum class Kind : std::uint8_t {
    rough,         // or a constant; the cell has its range
    out_of_range,  // likewise, but perhaps only because doubles overflow or underflow
    smooth,        // to the order inspected
  };
  Kind kind;
  Formula formula;
};

template <class T>
bool may_be_out_of_range(const Tape& tape, const PanelJets<T>& jets) {
  for (Slot slot = 0; slot < jets.across().obstacle.value_or(0); ++slot) {
    const Magnitude size = magnitude(jets.across(slot).series.value());
    if (!size.is_zero() && std::abs(size.exponent()) > 900 && tape[slot].varies) return true;
  }
  return false;
}

template <class T>
Prospect inspect_in(const Problem& problem, Cell& cell) {
  const Tape& tape = problem.program->tape();
  const Inspection<T> inspection(*problem.program, cell.piece(), inspection_order, 0, problem.landmarks);
  const PanelJets<T>& jets = inspection.jets();
  const Jet<T>& across = jets.across();
  const bool is_smooth = across.domain == Domain::inside && across.series.order >= inspection_order &&
                         across.series.size() > 1 && !is_zero(across.series.value());
  Prospect prospect{Prospect::Kind::smooth, Formula(inspection)};
  if (is_smooth && !may_be_singular(tape, jets)) return prospect;
  enclose_by_range(problem, inspection, cell);
  if (is_smooth && !cell.is_advised<CloseIn>()) return prospect;
  suspect_rounding(jets, cell);
  const bool is_out_of_range = !cell.is_advised<CloseIn>() && may_be_out_of_range(tape, jets);
  prospect.kind = is_out_of_range ? Prospect::Kind::out_of_range : Prospect::Kind::rough;
  return prospect;
}

Prospect inspect(const Problem& problem, Cell& cell) {
  Prospect prospect = inspect_in<Interval>(problem, cell);
  if (prospect.kind == Prospect::Kind::smooth || cell.is_advised<CloseIn>() ||
      cell.effort.least_bits == double_bits)
    return prospect;
  const WorkingPrecision precision(cell.effort.least_bits);
  return inspect_in<BigInterval>(problem, cell);
}

/// Where f may be exactly zero, only the careful arithmetic can show it.
void see_if_it_vanishes(const Problem& problem, Cell& cell) {
  const bool is_hard = cell.effort.exponents == Exponents::wide || cell.effort.least_bits > double_bits;
  if (!is_hard || !cell.tolerance.is_zero() || !cell.mass().is_zero()) return;
  Cell rough = cell.again(cell.effort, cell.tolerance);
  if (inspect(problem, rough).kind != Prospect::Kind::smooth && rough.width() < cell.width())
    cell = std::move(rough);
}

/// False if f is smooth but could not be shown to be analytic.
bool enclose_analytic_or_rough(const Problem& problem, Cell& cell) {
  const Exponents exponents = cell.effort.exponents;
  bool has_tried = !problem.program->is_piecewise();
  if (has_tried && enclose_by_gauss(problem, {*problem.program, cell.span()}, exponents, cell)) {
    see_if_it_vanishes(problem, cell);
    return true;
  }
  const auto [kind, formula] = inspect(problem, cell);
  if (kind == Prospect::Kind::rough) return true;
  if (kind == Prospect::Kind::smooth && !std::exchange(has_tried, true) &&
      enclose_by_gauss(problem, formula, exponents, cell))
    return true;
  if (!(has_tried && exponents == Exponents::wide) &&
      enclose_by_gauss(problem, formula, Exponents::wide, cell))
    return true;
  return kind != Prospect::Kind::smooth;
}

void enclose_automatically(const Problem& problem, Cell& cell) {
  if (enclose_analytic_or_rough(problem, cell)) return;
  enclose_carefully_by_rule(problem, cell);
  // Splitting usually brings the complex bound back. Where it has not, high order must come from derivatives.
  const bool persists = cell.effort.least_bits > double_bits || cell.effort.generation > 12;
  if (persists && !cell.diagnosis.obstacle && cell.width() > cell.tolerance) {
    improve_by_gauss_peano(
        problem, std::clamp(static_cast<unsigned>(problem.goal_bits) / 6, 4U, most_peano_points), cell);
  }
}

void enclose_by_given_gauss(const Problem& problem, Cell& cell) {
  if (!enclose_analytic_or_rough(problem, cell)) {
    const WorkingPrecision precision(cell.effort.least_bits);
    const Inspection<BigInterval> inspection(*problem.program, cell.piece(), inspection_order, 0,
                                             problem.landmarks);
    enclose_by_range(problem, inspection, cell);
    suspect_rounding(inspection.jets(), cell);
  }
  const unsigned points = problem.method.gauss_points;
  if (points <= most_peano_points && !cell.is_advised<Rescale>() && !cell.is_advised<AddBits>())
    improve_by_gauss_peano(problem, points, cell);
}

bool is_panel(const Cell& cell) { return std::holds_alternative<AsPanel>(cell.task); }

}  // namespace

void enclose_cells(const Problem& problem, std::span<Cell> cells) {
  for (auto cell = cells.begin(); cell != cells.end();) {
    if (std::holds_alternative<AsBox>(cell->task)) {
      enclose_box(problem, *cell++);
    } else if (!is_panel(*cell)) {
      enclose_by_expansion(problem, *cell++);
    } else if (problem.method.kind == Method::Kind::table) {
      const auto next_vicinity = std::find_if_not(cell, cells.end(), is_panel);
      enclose_by_rule(problem, {std::exchange(cell, next_vicinity), next_vicinity});
    } else if (problem.method.kind == Method::Kind::automatic) {
      enclose_automatically(problem, *cell);
      if (cell->is_advised<Split>() && cell->effort.pace != Pace::slow)
        improve_if_oscillating(problem, *cell);
      ++cell;
    } else {
      enclose_by_given_gauss(problem, *cell++);
    }
  }
}

ProvedPiece last_resort(const Problem& problem, const Span& span) {
  const Watching unwatched(nullptr);
  return Inspection<Interval>(*problem.program, span, 1).by_range();
}

}  // namespace certquad::detail
