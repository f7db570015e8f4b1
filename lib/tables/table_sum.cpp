#include "tables/table_sum.hpp"

#include <fmt/core.h>

#include "runtime/interrupt.hpp"

namespace certquad::detail {
namespace {

RowReport report_of(const TableRow& row, const RowEnclosure<BigInterval>& enclosure) {
  return {row.number(),      row.end_text(Side::a), row.end_text(Side::b),  enclosure.estimate(),
          enclosure.value(), enclosure.winner(),    enclosure.every_bound()};
}

PanelEnd end_of(const TableRow& row, const std::optional<ExactInterval>& width, Side side, bool lacks_slope) {
  return {row.number(),
          row.required(end_column(side)),
          row.is_infinite(side),
          row[value_column(0, side)],
          row[value_column(1, side)],
          lacks_slope ? width : std::nullopt,
          row.is_on_grid() || (width && width->is_exact()),
          lacks_slope && width && !row.is_on_grid() ? open_slope(row, *width, side) : OpenSlope()};
}

}  // namespace

TableSum::TableSum(TableSettings settings, RowObserver observer)
    : settings_(std::move(settings)),
      observer_(std::move(observer)),
      table_(
          RuleTable::shared(settings_.rule.empty() ? "corrected-simpson" : settings_.rule, settings_.policy)),
      joints_([this](Side side, const ExactInterval& width, const ExactInterval& slope) {
        pay(side, width, slope);
      }),
      total_{.rule = table_->rule().name} {}

void TableSum::pay(Side side, const ExactInterval& width, const ExactInterval& slope) {
  const WorkingPrecision precision(std::max(total_.bits, bits_for(slope.significant_bits())));
  const Enclosure term(slope_term(*table_, side, width, slope));
  value_ += term;
  estimate_ += term;
  total_.slope_uncertainty += term.width();
}

/// The rule's constants are enclosed afresh at each change, so the precision falls only by a large step.
void TableSum::choose_precision(const TableRow& row) {
  const int needed = bits_for(row.significant_bits());
  if (needed > bits_ || 4 * needed < bits_) bits_ = needed;
  total_.bits = std::max(total_.bits, bits_);
}

void TableSum::add(TableRow row) {
  check_interrupt();
  row.tighten(settings_.derivatives);
  choose_precision(row);
  const std::optional<ExactInterval> width = row.width();
  // Samples have a check of their own, which sees further.
  if (!row.is_on_grid()) check_(row, width);
  if (++rows_ > settings_.rows_before_doubles && !observer_ && width && add_in_doubles(row, *width)) return;
  const WorkingPrecision precision(bits_);
  const RowEnclosure<BigInterval> enclosure(*table_, row, width);
  add_enclosure(row, width, enclosure);
  if (observer_) observer_(report_of(row, enclosure));
}

/// f less its first value is small on a short panel, so doubles do for that part. The offset is integrated
/// exactly.
bool TableSum::add_in_doubles(const TableRow& row, const ExactInterval& width) {
  const auto& first_value = row[Column::fa];
  if (!first_value) return false;
  std::optional<RowEnclosure<Interval>> enclosure;
  try {
    enclosure.emplace(*table_, row, width, first_value->lower);
  } catch (const InputError&) {
    return false;  // so that the message has the numbers of f itself
  }
  if (!enclosure->is_rounding_slight()) return false;
  offsets_ = offsets_ + first_value->lower * width;
  if (!offsets_.lower.is_short() || !offsets_.upper.is_short()) add_offsets();
  add_enclosure(row, width, *enclosure);
  return true;
}

void TableSum::add_offsets() {
  const WorkingPrecision precision(total_.bits);
  const Enclosure sum(enclose<BigInterval>(std::exchange(offsets_, {})));
  value_ += sum;
  estimate_ += sum;
}

template <class T>
void TableSum::add_enclosure(const TableRow& row, const std::optional<ExactInterval>& width,
                             const RowEnclosure<T>& enclosure) {
  value_ += Enclosure(enclosure.value());
  estimate_ += Enclosure(enclosure.estimate());
  total_.value_uncertainty += detail::width(enclosure.estimate());
  total_.count(total_.rule, enclosure.winner());
  joints_.add(end_of(row, width, Side::a, enclosure.lacks_slope(Side::a)),
              end_of(row, width, Side::b, enclosure.lacks_slope(Side::b)));
  widest_.offer(detail::width(enclosure.value()), [&] { return KeptRow{row, bits_}; });
}

TableTotal TableSum::finish() {
  if (rows_ == 0) throw InputError("the table has no rows");
  const auto [first, last] = joints_.finish(settings_.outer_slopes);
  add_offsets();
  total_.a = first.is_infinite ? "-inf" : cell_text(first.x.rationals());
  total_.b = last.is_infinite ? "inf" : cell_text(last.x.rationals());
  total_.estimate = estimate_.to_big_interval();
  total_.value = value_.to_big_interval();
  if (const std::uint64_t jumps = joints_.jumps(); jumps != 0) {
    total_.notes.push_back(fmt::format("f jumps at the start of row {}{}", joints_.row_after_first_jump(),
                                       jumps == 1 ? "" : fmt::format(", and of {} more", jumps - 1)));
  }
  for (const auto& [width, kept] : widest_.panels()) {
    const WorkingPrecision precision(kept->bits);
    total_.widest.push_back(
        report_of(kept->row, RowEnclosure<BigInterval>(*table_, kept->row, kept->row.width())));
  }
  return std::move(total_);
}

}  // namespace certquad::detail
