#include "search/rule_method.hpp"

#include "search/packed_rule.hpp"
#include "search/range_method.hpp"

namespace certquad::detail {
namespace {

template <class T>
void enclose_one(const Problem& problem, Cell& cell) {
  const RulePanel<T> panel(*problem.program, problem.method.rule_table(), panel_of(As<T>{}, cell.span));
  if (!panel.selection.is_consistent()) throw std::logic_error("certquad: two bounds contradict each other");
  enclose_by_range(problem, panel.jets, cell);
  if (!panel.data.estimate || !panel.selection.remainder() ||
      panel.selection.winner().bound == Bound::value_range)
    return;
  const T& width = panel.jets.panel().width;
  cell.set_value(Enclosure(width * (*panel.data.estimate + *panel.selection.remainder())));
  cell.rounding = detail::width(width * *panel.data.estimate);
  record_winner(cell, panel.selection.winner());
}

}  // namespace

void enclose_carefully_by_rule(const Problem& problem, Cell& cell) {
  cell.bits = cell.effort.least_bits;
  if (cell.bits == double_bits) return enclose_one<Interval>(problem, cell);
  const WorkingPrecision precision(cell.bits);
  enclose_one<BigInterval>(problem, cell);
}

void enclose_by_rule(const Problem& problem, std::span<Cell> cells) {
  std::array<Cell*, pack_size> batch{};
  std::size_t count = 0;
  const auto flush = [&] {
    if (count != 0) enclose_by_packed_rule(problem, {batch.data(), std::exchange(count, 0)});
  };
  for (Cell& cell : cells) {
    if (cell.effort.least_bits > double_double_bits || problem.program->is_piecewise()) continue;
    const Effort& first = (count == 0 ? cell : *batch[0]).effort;
    if (count == pack_size || first.least_bits != cell.effort.least_bits ||
        first.wide_exponent != cell.effort.wide_exponent)
      flush();
    batch.at(count++) = &cell;
  }
  flush();
  for (Cell& cell : cells) {
    if (!cell.width.is_finite()) enclose_carefully_by_rule(problem, cell);
  }
}

}  // namespace certquad::detail
