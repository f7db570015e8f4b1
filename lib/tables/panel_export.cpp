#include "tables/panel_export.hpp"

#include <fmt/core.h>

#include "api/settings.hpp"
#include "arithmetic/decimal_output.hpp"
#include "expression/print.hpp"
#include "methods/rule_panel.hpp"
#include "runtime/parallel.hpp"
#include "tables/export_grid.hpp"
#include "tables/table_sum.hpp"

namespace certquad::detail {
namespace {

std::optional<Rational> rational_limit(const Constant& limit, const Integrand& f) {
  try {
    const CellValue value = parse_cell(to_text(*Access::data(limit).parse(f.bindings, "a limit", true)));
    if (value.is_finite() && value.range.is_exact()) return value.range.lower;
  } catch (const InputError&) {
    // It is an expression, and its enclosure will do.
  }
  return std::nullopt;
}

/// Fills one row with what the rule computes between the row's ends.
class RowWriter {
 public:
  RowWriter(const GridPanel& panel, bool is_negated, int bits) : is_negated_(is_negated), bits_(bits) {
    text[index_of(Column::a)] = panel.a;
    text[index_of(Column::b)] = panel.b;
  }

  void write(Column column, const BigInterval& value) {
    if (is_finite(value)) text.at(index_of(column)) = outward_text(is_negated_ ? -value : value, bits_);
  }

  void write_rule(const Program& program, const RuleTable& table) {
    const RationalInterval a = parse_cell(text[index_of(Column::a)]).range;
    const RationalInterval b = parse_cell(text[index_of(Column::b)]).range;
    const auto width = enclose<BigInterval>(RationalInterval{b.lower - a.upper, b.upper - a.lower});
    const RulePanel<BigInterval> panel(program, table,
                                       {enclose<BigInterval>(a), enclose<BigInterval>(b), width});
    if (panel.jets.across().domain == Domain::inside) write_bounds(0, panel.jets.across().series.value());
    if (!panel.data.estimate) return;
    // The panel's data are those of g(u) = f(a + H·u), and its series hold g^(j)/j!.
    const auto write_ends = [&](int order, const BigInterval& scale) {
      const auto j = static_cast<std::size_t>(order);
      const BigInterval factor = table.values(As<BigInterval>{}).factorials[j] / scale;
      write(value_column(order, Side::a), panel.at_nodes[0].coefficient(j) * factor);
      write(value_column(order, Side::b), panel.at_nodes[1].coefficient(j) * factor);
    };
    write(Column::fm, panel.at_nodes[2].value());
    write_ends(0, BigInterval(1.0));
    write_ends(1, width);
    BigInterval scale = width;
    for (int k = table.lowest_k(); k <= table.highest_k(); ++k) {
      const auto& [least, greatest, slope] = panel.data.orders[table.index_of(k)];
      if (slope) write_ends(k - 1, scale);
      scale = scale * width;
      if (least && greatest) write_bounds(k, hull(*least, *greatest) / scale);
    }
  }

  RowText text;

 private:
  void write_bounds(int k, const BigInterval& range) {
    if (!is_finite(range)) return;
    const DecimalInterval ends = outward_ends(is_negated_ ? -range : range, bits_);
    text.at(index_of(lower_column(k))) = ends.lower;
    text.at(index_of(upper_column(k))) = ends.upper;
  }

  bool is_negated_;
  int bits_;
};

void check_read_back(TableSum& sum, const Enclosure& original) {
  const Magnitude read_back = width(sum.finish().value);
  // The other half of the 1% is left for printing.
  if (read_back <= original.width() * 1.005) return;
  throw InputError(fmt::format("a table would give a width of {} in place of {}", to_decimal(read_back),
                               to_decimal(original.width())));
}

void write_rows(const PanelExport& source, const std::function<void(const RowText&)>& write) {
  const Integrand& f = Access::data(source.f);
  const Summary& summary = Access::data(source.result).summary;
  if (summary.tally.kept.empty()) throw InputError("the result has no panels");
  if (summary.tally.panels > max_exported_panels) {
    throw InputError(fmt::format("the result has more than {} panels", max_exported_panels));
  }
  const bool negated = is_negated(source);
  const std::vector<GridPanel> grid = export_grid(
      summary.tally.kept,
      {rational_limit(negated ? source.b : source.a, f), rational_limit(negated ? source.a : source.b, f)});
  const std::shared_ptr<const RuleTable> table = RuleTable::shared("corrected-simpson", {});
  // An exact result needs exact cells, and a binary fraction has as many digits as bits.
  const int lengthening = summary.value.width().is_zero() ? 4 : 1;
  const auto row_of = [&](const GridPanel& panel) {
    constexpr int step = 64;
    const WorkingPrecision precision((panel.bits / step + 2) * step);
    RowWriter row(panel, negated, lengthening * panel.bits);
    is_given(*panel.kept) ? row.write(Column::integral, panel.kept->value.to_big_interval())
                          : row.write_rule(f.program, *table);
    return std::move(row.text);
  };
  TableSum sum({});
  constexpr std::size_t block_size = 512;
  for (std::size_t first = 0; first < grid.size(); first += block_size) {
    std::vector<RowText> block(std::min(block_size, grid.size() - first));
    run_jobs(block.size(), thread_count(source.threads),
             [&](std::size_t i) { block[i] = row_of(grid[first + i]); });
    for (std::size_t i = 0; i < block.size(); ++i) {
      TableRow row(first + i + 2);
      for (std::size_t j = 0; j < column_names.size(); ++j) row.read(static_cast<Column>(j), block[i].at(j));
      sum.add(std::move(row));
      write(block[i]);
    }
  }
  check_read_back(sum, summary.value);
}

}  // namespace

bool is_negated(const PanelExport& source) {
  return in_float_environment([&] {
    const std::vector<Binding>& bindings = Access::data(source.f).bindings;
    const Limit a = Access::data(source.a).limit(bindings, "the first limit");
    const Limit b = Access::data(source.b).limit(bindings, "the second limit");
    return a.point && b.point ? is_negative(distance(*a.point, *b.point).mantissa)
                              : a.direction > b.direction;
  });
}

void export_panels(const PanelExport& source, const std::function<void(const RowText&)>& write) {
  in_float_environment([&] { write_rows(source, write); });
}

}  // namespace certquad::detail
