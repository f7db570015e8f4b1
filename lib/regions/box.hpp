#pragma once

#include <array>
#include <span>
#include <vector>

#include "asymptotics/approach.hpp"

namespace certquad::detail {

/// The most variables of an integral.
inline constexpr std::size_t most_axes = 3;

template <class T>
using PerAxis = std::array<T, most_axes>;

struct Chart;
using ChartPtr = std::shared_ptr<const Chart>;

/// The exact ends of a box along one axis, with 0 <= from < to.
struct BoxSide {
  double from = 0;
  double to = 1;

  [[nodiscard]] double at(double share) const {
    return share >= 1 ? to : std::min(to, from + share * (to - from));
  }
  [[nodiscard]] Interval range() const { return {from, to}; }
  [[nodiscard]] bool is_unit() const { return from == 0 && to == 1; }
};

/// A part of a multiple integral: the integral of a chart's integrand over a product of intervals.
///
/// A box has a start and an end as a span has, so that one cover serves for both. They are only names. The
/// boxes that replace one take over its two names, and meet at names that no other box has. So some boxes run
/// from one name to another only if they come from the boxes that did so first by such replacements, and each
/// replacement keeps the integral, and the integrals of the positive and the negative part.
class Box {
 public:
  [[nodiscard]] const Chart& chart() const { return *chart_; }
  [[nodiscard]] const ChartPtr& shared_chart() const { return chart_; }
  [[nodiscard]] const PerAxis<BoxSide>& sides() const { return sides_; }
  [[nodiscard]] const BoxSide& side(std::size_t axis) const { return sides_.at(axis); }
  [[nodiscard]] const PointName& start_name() const { return start_; }
  [[nodiscard]] const PointName& end_name() const { return end_; }
  /// The axes before this one stand for outer variables. They run from 0 to 1, and cannot be cut or changed.
  [[nodiscard]] std::size_t first_free_axis() const { return first_free_axis_; }

  /// Throws std::invalid_argument unless the axis is free and the place lies strictly inside.
  [[nodiscard]] std::pair<Box, Box> cut(std::size_t axis, double place) const;

 private:
  friend class Region;
  friend class Substitution;
  friend class InnerIntegral;

  Box(ChartPtr chart, PointName start, PointName end, std::size_t first_free_axis)
      : chart_(std::move(chart)), start_(start), end_(end), first_free_axis_(first_free_axis) {}
  /// The unit cube of each chart, named from `start` to `end`.
  static std::vector<Box> in_a_row(std::span<const ChartPtr> charts, PointName start, PointName end,
                                   std::size_t first_free_axis = 0);

  ChartPtr chart_;
  PerAxis<BoxSide> sides_{};
  PointName start_;
  PointName end_;
  std::size_t first_free_axis_;
};

/// Whether the parts, in their order, take the place of the others.
bool take_place_of(std::span<const Box> parts, std::span<const Box> whole);

}  // namespace certquad::detail
