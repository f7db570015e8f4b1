#include "tables/table_sum.hpp"

#include <fmt/core.h>

#include "certquad/error.hpp"

namespace certquad::detail {
namespace {

std::shared_ptr<const RuleTable> rule_table(const TableSettings& settings) {
  const std::string rule = settings.rule.empty() ? "corrected-simpson" : settings.rule;
  if (rule != "corrected-simpson" && rule != "simpson")
    throw InputError(fmt::format("the rule of a table is corrected-simpson or simpson, not '{}'", rule));
  return RuleTable::shared(rule, settings.policy);
}

/// Enough that rounding stays far below the last digit of the row's longest cell.
int bits_for(std::size_t significant_bits) {
  constexpr std::size_t step = 64;
  return static_cast<int>((significant_bits + 2 * step - 1) / step * step);
}

PanelEnd end_of(const TableRow& row, const RowEnclosure& enclosure, Side side) {
  const std::optional<RationalInterval>& width = enclosure.width();
  return {row.number(),
          row.required(end_column(side)),
          row.is_infinite(side),
          row[value_column(0, side)],
          row[value_column(1, side)],
          enclosure.lacks_slope(side) ? width : std::nullopt,
          row.is_on_grid() || (width && width->is_exact())};
}

RowReport report_of(const TableRow& row, const RowEnclosure& enclosure) {
  return {row.number(),      row.end_text(Side::a), row.end_text(Side::b),  enclosure.estimate(),
          enclosure.value(), enclosure.winner(),    enclosure.every_bound()};
}

}  // namespace

TableSum::TableSum(TableSettings settings, std::function<void(const RowReport&)> observer)
    : settings_(std::move(settings)),
      observer_(std::move(observer)),
      table_(rule_table(settings_)),
      joints_([this](Side side, const RationalInterval& width, const RationalInterval& slope) {
        const WorkingPrecision precision(
            std::max(most_bits_, bits_for(mpz_sizeinbase(slope.lower.get_num_mpz_t(), 2))));
        const Enclosure term(slope_term(*table_, side, width, slope));
        value_ += term;
        estimate_ += term;
        slope_width_ += term.width();
      }) {}

/// The rule's constants are enclosed afresh at each change, so the precision falls only by a large step.
void TableSum::choose_precision(const TableRow& row) {
  const int needed = bits_for(row.significant_bits());
  if (needed > bits_ || 4 * needed < bits_) bits_ = needed;
  most_bits_ = std::max(most_bits_, bits_);
}

void TableSum::add(TableRow row) {
  for (const auto& [k, bounds] : settings_.derivatives) {
    row.set(lower_column(k), bounds);
    row.set(upper_column(k), bounds);
  }
  choose_precision(row);
  const WorkingPrecision precision(bits_);
  const RowEnclosure enclosure(*table_, row);
  value_ += Enclosure(enclosure.value());
  estimate_ += Enclosure(enclosure.estimate());
  tally_.count({0, enclosure.winner()}, 1);
  joints_.add(end_of(row, enclosure, Side::a), end_of(row, enclosure, Side::b));
  if (observer_) observer_(report_of(row, enclosure));
  rank(std::move(row), width(enclosure.value()));
}

void TableSum::rank(TableRow row, const Magnitude& width) {
  constexpr std::size_t most_rows = 5;
  // Rows that differ only by rounding keep their order.
  const auto place = std::ranges::find_if(
      widest_, [&](const WideRow& other) { return other.width * (1 + 0x1p-40) < width; });
  if (place == widest_.end() && widest_.size() == most_rows) return;
  widest_.insert(place, {width, bits_, std::make_unique<TableRow>(std::move(row))});
  if (widest_.size() > most_rows) widest_.pop_back();
}

TableTotal TableSum::finish() {
  if (tally_.panels == 0) throw InputError("the table has no rows");
  const auto [first, last] = joints_.finish(settings_.outer_slopes);
  tally_.bits = most_bits_;
  TableTotal report{table_,
                    tally_,
                    first.is_infinite ? "-inf" : cell_text(first.x),
                    last.is_infinite ? "inf" : cell_text(last.x),
                    estimate_.to_big_interval(),
                    value_.to_big_interval()};
  if (const std::uint64_t jumps = joints_.jumps(); jumps != 0) {
    report.notes.push_back(fmt::format("f jumps at the start of row {}{}", joints_.row_after_first_jump(),
                                       jumps == 1 ? "" : fmt::format(", and of {} more", jumps - 1)));
  }
  if (slope_width_ * 2 > width(report.value)) {
    report.notes.emplace_back(
        "most of the width is the uncertainty of f' from --d1a, --d1b or a neighbouring row");
  }
  for (const WideRow& wide : widest_) {
    const WorkingPrecision precision(wide.bits);
    report.widest.push_back(report_of(*wide.row, RowEnclosure(*table_, *wide.row)));
  }
  return report;
}

}  // namespace certquad::detail
