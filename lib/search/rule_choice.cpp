#include "search/rule_choice.hpp"

#include "methods/packed_rule.hpp"
#include "methods/rule_panel.hpp"
#include "search/range_choice.hpp"

namespace certquad::detail {
namespace {

template <class T>
void enclose_one(const Problem& problem, Cell& cell) {
  const RuleTable& table = problem.method.rule_table();
  const Inspection<T> inspection(*problem.program, cell.piece(), end_order(table) + 1, end_order(table),
                                 problem.landmarks);
  enclose_by_range(problem, inspection, cell);
  std::optional<ProvedPiece> proved = inspection.by_rule(table);
  proved ? take_rule(cell, std::move(*proved)) : suspect_rounding(inspection.jets(), cell);
}

/// In the precision and exponent range that the first asks for.
void enclose_packed(const Problem& problem, std::span<Cell* const> cells) {
  using Format = PackedRule::Format;
  std::array<ProvedPiece*, pack_size> pieces{};
  std::ranges::transform(cells, pieces.begin(), [](Cell* cell) { return &cell->proved; });
  const auto prove = [&](Format format) {
    PackedRule::prove(*problem.program, problem.method.rule_table(), format, {pieces.data(), cells.size()});
  };
  const Effort effort = cells.front()->effort;
  const bool is_precise = effort.least_bits > double_bits;
  Exponents exponents = effort.exponents;
  if (exponents == Exponents::plain) prove(is_precise ? Format::double_doubles : Format::doubles);
  // Where every lane fails, overflow is the likely cause.
  const auto has_failed = [](const Cell* cell) { return !cell->width().is_finite(); };
  if (cells.size() == pack_size && std::ranges::all_of(cells, has_failed)) exponents = Exponents::wide;
  if (exponents == Exponents::wide && !is_precise) prove(Format::wide_doubles);
  for (Cell* cell : cells) {
    if (has_failed(cell)) continue;
    cell->effort.exponents = exponents;
    cell->advise(split_for(cell->proved.usage().winner));
    if (exponents == Exponents::plain && is_near_underflow(cell->width())) cell->advice = Rescale{};
  }
}

}  // namespace

void enclose_carefully_by_rule(const Problem& problem, Cell& cell) {
  if (cell.effort.least_bits == double_bits) return enclose_one<Interval>(problem, cell);
  const WorkingPrecision precision(cell.effort.least_bits);
  enclose_one<BigInterval>(problem, cell);
}

void enclose_by_rule(const Problem& problem, std::span<Cell> cells) {
  std::array<Cell*, pack_size> batch{};
  std::size_t count = 0;
  const auto flush = [&] {
    if (count != 0) enclose_packed(problem, {batch.data(), std::exchange(count, 0)});
  };
  for (Cell& cell : cells) {
    if (cell.effort.least_bits > double_double_bits || problem.program->is_piecewise()) continue;
    const Effort& first = (count == 0 ? cell : *batch[0]).effort;
    if (count == pack_size || first.least_bits != cell.effort.least_bits ||
        first.exponents != cell.effort.exponents)
      flush();
    batch.at(count++) = &cell;
  }
  flush();
  // Beside a removable point, the packed bounds are true but far too wide.
  const bool may_gain = problem.landmarks != nullptr && problem.landmarks->has_removable_points();
  for (Cell& cell : cells) {
    if (!cell.width().is_finite() || (may_gain && cell.is_advised<Split>()))
      enclose_carefully_by_rule(problem, cell);
  }
}

}  // namespace certquad::detail
