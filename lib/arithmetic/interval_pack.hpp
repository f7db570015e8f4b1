#pragma once

#include "arithmetic/interval.hpp"
#include "arithmetic/pack.hpp"

namespace certquad::detail {

/// Eight double intervals. Faster than Interval, but exact results do not stay exact.
struct IntervalPack : Immediate<IntervalPack, IntervalLanes> {
  IntervalPack() = default;
  explicit IntervalPack(const Interval& x) { kernels().broadcast(*this, x.lower(), x.upper()); }
  explicit IntervalPack(double x) { kernels().broadcast(*this, x, x); }
  explicit IntervalPack(const Lanes& points) : Immediate{{points, points}} {}

  [[nodiscard]] bool is_valid(std::size_t i) const {
    return std::abs(lower[i]) < infinity && std::abs(upper[i]) < infinity;
  }
  /// The whole line where the lane is invalid.
  [[nodiscard]] Interval lane(std::size_t i) const {
    return is_valid(i) ? Interval(lower[i], upper[i]) : entire<Interval>();
  }
  void set_lane(std::size_t i, const Interval& x) {
    lower[i] = x.lower();
    upper[i] = x.upper();
  }
  /// About the greatest |x| in the lane.
  [[nodiscard]] double size(std::size_t i) const { return std::max(-lower[i], upper[i]); }
};

inline IntervalPack pi(As<IntervalPack>) { return IntervalPack(pi<Interval>()); }

inline IntervalPack log_of_two(As<IntervalPack>) {
  return IntervalPack(Interval(0x1.62e42fefa39efp-1, 0x1.62e42fefa39fp-1));
}

}  // namespace certquad::detail
