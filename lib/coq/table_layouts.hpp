#pragma once

// A table that has been accepted, as rising panels with the rules that the theory has.
#include "coq/stated_row.hpp"
#include "tables/sample_point.hpp"
#include "tables/table_sum.hpp"

namespace certquad::detail {

using Layout = std::vector<StatedRow>;

/// Throws BeyondCoq if an end is infinite.
Layout panel_layout(std::vector<TableRow> rows, const TableSettings& settings);

/// Samples, at their places on an axis.
class SampleLayouts {
 public:
  SampleLayouts(std::vector<SamplePoint> samples, Axis axis, const TableSettings& settings);

  /// Calls `offer` with each layout that the grid and the chosen rule allow.
  void for_each(const std::function<void(Layout)>& offer) const;
  /// Why none of them may be of use.
  [[nodiscard]] std::string limitation() const;

 private:
  enum class Slopes : std::uint8_t { everywhere, at_outer_ends };

  [[nodiscard]] StatedRow panel(std::size_t first, std::size_t steps, std::string rule, Slopes slopes) const;
  [[nodiscard]] Layout panels(std::size_t steps, const std::string& rule, Slopes slopes) const;
  [[nodiscard]] bool is_equal_grid() const;
  [[nodiscard]] bool has_outer_slopes() const { return samples_.front().slope && samples_.back().slope; }

  std::vector<SamplePoint> samples_;
  Axis axis_;
  const TableSettings& settings_;
};

}  // namespace certquad::detail
