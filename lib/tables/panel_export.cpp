#include "tables/panel_export.hpp"

#include <fmt/core.h>

#include "arithmetic/decimal_output.hpp"
#include "certquad/error.hpp"
#include "methods/rule_panel.hpp"
#include "runtime/interrupt.hpp"
#include "runtime/parallel.hpp"
#include "tables/export_grid.hpp"
#include "tables/table_sum.hpp"

namespace certquad::detail {
namespace {

/// Tiny numbers do, as they are rounded outward.
bool fits_a_cell(const BigInterval& x) { return magnitude(x) < Magnitude(1) || is_moderate(x); }

/// Fills one row with what the rule computes between the row's ends.
class RowWriter {
 public:
  RowWriter(std::string a, std::string b, bool is_negated, int bits) : is_negated_(is_negated), bits_(bits) {
    text[index_of(Column::a)] = std::move(a);
    text[index_of(Column::b)] = std::move(b);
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
    if (panel.jets.across().domain != Domain::inside) return;
    write_bounds(0, panel.jets.across().series.value());
    expected_width = detail::width(width * (panel.selection.remainder()
                                                ? *panel.data.estimate + *panel.selection.remainder()
                                                : panel.jets.across().series.value()));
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
      if (slope && fits_a_cell(*slope / scale)) write_ends(k - 1, scale);
      scale = scale * width;
      if (least && greatest) write_bounds(k, hull(*least, *greatest) / scale);
    }
  }

  RowText text;
  /// About that of the enclosure which the rule's columns give.
  Magnitude expected_width = Magnitude::infinite();

 private:
  void write_bounds(int k, const BigInterval& range) {
    if (!fits_a_cell(range)) return;  // a bound that large is of no use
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

/// Makes the rows of a panel. They are computed afresh, in other arithmetic than the search had, whose bounds
/// may be looser; a row that is wider than its panel was is therefore halved.
class RowMaker {
 public:
  explicit RowMaker(const PanelExport& source)
      : source_(source),
        table_(RuleTable::shared("corrected-simpson", {})),
        slack_(source.finding.value().width() *
               (allowed_excess / static_cast<double>(source.finding.pieces().size()))),
        lengthening_(source.finding.value().width().is_zero() ? 4 : 1) {}

  [[nodiscard]] std::vector<RowText> rows_of(const GridPanel& panel) const {
    constexpr int step = 64;
    const WorkingPrecision precision((panel.bits / step + 2) * step);
    std::vector<RowText> rows;
    if (is_given(*panel.kept)) {
      RowWriter row(panel.a, panel.b, source_.is_negated, lengthening_ * panel.bits);
      row.write(Column::integral, panel.kept->value().to_big_interval());
      rows.push_back(std::move(row.text));
    } else {
      add_rows(row_between(panel.a, panel.b, panel), panel.kept->width() * (1 + allowed_excess) + slack_, 0,
               panel, rows);
    }
    return rows;
  }

 private:
  /// Of a panel's own width, and again of the mean width.
  static constexpr double allowed_excess = 0.002;
  static constexpr int most_halvings = 10;

  [[nodiscard]] RowWriter row_between(const std::string& a, const std::string& b,
                                      const GridPanel& panel) const {
    RowWriter row(a, b, source_.is_negated, lengthening_ * panel.bits);
    row.write_rule(source_.program, *table_);
    return row;
  }

  void add_rows(RowWriter row, const Magnitude& allowed, int halvings, const GridPanel& panel,
                std::vector<RowText>& rows) const {
    if (row.expected_width > allowed && !allowed.is_zero() && halvings < most_halvings) {
      const std::string& a = row.text[index_of(Column::a)];
      const std::string& b = row.text[index_of(Column::b)];
      const std::string middle =
          cell_text(Rational((parse_cell(a).range.upper + parse_cell(b).range.lower) / 2));
      std::array halves{row_between(a, middle, panel), row_between(middle, b, panel)};
      if ((halves[0].expected_width + halves[1].expected_width) * 1.25 <= row.expected_width) {
        for (RowWriter& half : halves) add_rows(std::move(half), allowed * 0.5, halvings + 1, panel, rows);
        return;
      }
    }
    rows.push_back(std::move(row.text));
  }

  const PanelExport& source_;
  std::shared_ptr<const RuleTable> table_;
  Magnitude slack_;
  /// An exact result needs exact cells, and a binary fraction has as many digits as bits.
  int lengthening_;
};

}  // namespace

void export_panels(const PanelExport& source, const std::function<void(const RowText&)>& write) {
  const std::vector<GridPanel> grid = export_grid(source.finding.pieces(), source.limits);
  const RowMaker maker(source);
  TableSum sum({});
  std::uint64_t line = 1;
  constexpr std::size_t block_size = 512;
  for (std::size_t first = 0; first < grid.size(); first += block_size) {
    std::vector<std::vector<RowText>> block(std::min(block_size, grid.size() - first));
    run_jobs(block.size(), source.threads, [&](std::size_t i) { block[i] = maker.rows_of(grid[first + i]); });
    for (const std::vector<RowText>& rows : block) {
      for (const RowText& text : rows) {
        check_interrupt();
        TableRow row(++line);
        for (std::size_t j = 0; j < column_names.size(); ++j) row.read(static_cast<Column>(j), text.at(j));
        sum.add(std::move(row));
        write(text);
      }
    }
  }
  check_read_back(sum, source.finding.value());
}

}  // namespace certquad::detail
