#include "coq/table_layouts.hpp"

#include <fmt/core.h>

#include "coq/source.hpp"

namespace certquad::detail {

Layout panel_layout(std::vector<TableRow> rows, const TableSettings& settings) {
  Layout layout;
  for (TableRow& row : rows) {
    if (row.is_infinite(Side::a) || row.is_infinite(Side::b))
      throw BeyondCoq(
          fmt::format("row {} has an infinite end, and the theory has only finite ranges", row.number()));
    row.tighten(settings.derivatives);
    layout.push_back({std::move(row), settings.rule.empty() ? "corrected-simpson" : settings.rule});
  }
  std::ranges::sort(layout, {}, [](const StatedRow& row) { return row.cells.required(Column::a).lower; });
  for (std::size_t i = 0; i < layout.size(); ++i) {
    layout[i].lent_slopes = {
        i == 0 ? settings.outer_slopes[0] : layout[i - 1].cells[Column::d1b],
        i + 1 == layout.size() ? settings.outer_slopes[1] : layout[i + 1].cells[Column::d1a]};
  }
  return layout;
}

SampleLayouts::SampleLayouts(std::vector<SamplePoint> samples, Axis axis, const TableSettings& settings)
    : samples_(std::move(samples)), axis_(std::move(axis)), settings_(settings) {
  if (samples_.back().place < samples_.front().place) std::ranges::reverse(samples_);
  const auto give = [](SamplePoint& sample, const std::optional<ExactInterval>& given) {
    if (!given) return;
    const ExactInterval own = sample.slope.value_or(*given);
    sample.slope = {std::max(own.lower, given->lower), std::min(own.upper, given->upper)};
  };
  give(samples_.front(), settings.outer_slopes[0]);
  give(samples_.back(), settings.outer_slopes[1]);
}

bool SampleLayouts::is_equal_grid() const {
  const Exact step = samples_[1].place - samples_[0].place;
  return std::ranges::adjacent_find(samples_, [&](const SamplePoint& left, const SamplePoint& right) {
           return right.place - left.place != step;
         }) == samples_.end();
}

StatedRow SampleLayouts::panel(std::size_t first, std::size_t steps, std::string rule, Slopes slopes) const {
  const std::size_t last = first + steps;
  StatedRow row{TableRow(std::min(samples_[first].row, samples_[last].row)), std::move(rule)};
  for (const auto& [side, index] : {std::pair(Side::a, first), std::pair(Side::b, last)}) {
    const SamplePoint& sample = samples_[index];
    row.cells.set(end_column(side), {axis_.x(sample.place)});
    row.cells.set(value_column(0, side), {sample.value});
    if (sample.slope && (slopes == Slopes::everywhere || index == 0 || index + 1 == samples_.size()))
      row.cells.set(value_column(1, side), {*sample.slope});
  }
  if (steps == 2) row.cells.set(Column::fm, {samples_[first + 1].value});
  if (steps == 3) row.thirds = {samples_[first + 1].value, samples_[first + 2].value};
  if (!axis_.unit.is_exact()) row.steps = static_cast<int>(steps);
  row.cells.set_grid_width((samples_[last].place - samples_[first].place) * axis_.unit);
  row.cells.tighten(settings_.derivatives);
  return row;
}

/// If Simpson's rule would leave one step over, the last three go to the 3/8 rule.
Layout SampleLayouts::panels(std::size_t steps, const std::string& rule, Slopes slopes) const {
  const std::size_t all = samples_.size() - 1;
  const std::size_t plain = all % steps == 0 ? all : all - 3;
  Layout layout;
  for (std::size_t first = 0; first < plain; first += steps)
    layout.push_back(panel(first, steps, rule, slopes));
  if (plain < all) layout.push_back(panel(plain, 3, "simpson-3/8", slopes));
  return layout;
}

void SampleLayouts::for_each(const std::function<void(Layout)>& offer) const {
  const auto consider = [&](std::size_t steps, const std::string& rule, Slopes slopes) {
    if (settings_.rule.empty() || settings_.rule == rule) offer(panels(steps, rule, slopes));
  };
  if (samples_.size() > 2 && is_equal_grid()) {
    if (samples_.size() % 2 == 1 && has_outer_slopes()) {
      consider(2, "corrected-simpson", Slopes::at_outer_ends);
      consider(2, "corrected-simpson", Slopes::everywhere);
    }
    consider(2, "simpson", Slopes::everywhere);
  }
  consider(1, "trapezoid", Slopes::everywhere);
}

std::string SampleLayouts::limitation() const {
  if (samples_.size() == 2 || !is_equal_grid()) {
    return fmt::format(
        "for {} the theory has only the trapezoidal rule, which needs both bounds on f, f' or f''{}",
        samples_.size() == 2 ? "two samples" : "samples at unequal steps",
        samples_.size() == 2 ? "" : "; if x is a rounded equal grid, give its true step with --step");
  }
  return "for samples the theory has the trapezoidal rule, with both bounds on f, f' or f''; Simpson's, with "
         "both "
         "bounds on a derivative up to the fourth; and the corrected rule, with both bounds on one from the "
         "second to the sixth, an odd count of samples, and f' at the two ends";
}

}  // namespace certquad::detail
