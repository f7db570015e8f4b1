#include "methods/lane_sum.hpp"

namespace certquad::detail {
namespace {

/// Each end passes through three additions, so it is off by at most 3u·size to first order. The last
/// operation may be off by u·size, and a half more covers the higher orders.
Interval sum_of_lanes(const IntervalPack& x) {
  const auto sum = [](const Lanes& a) {
    return ((a[0] + a[4]) + (a[2] + a[6])) + ((a[1] + a[5]) + (a[3] + a[7]));
  };
  static_assert(pack_size == 8);
  Lanes sizes;
  for (std::size_t i = 0; i < pack_size; ++i) sizes[i] = std::abs(x.lower[i]) + std::abs(x.upper[i]);
  const double size = sum(sizes);
  if (!(size < 0x1p1020)) return entire<Interval>();
  for (std::size_t i = 0; i < pack_size; ++i) sizes[i] = x.size(i);
  const double error = sum(sizes) * (4.5 * roundoff) + underflow_cover;
  return {sum(x.lower) - error, sum(x.upper) + error};
}

DoubleBall sum_of_lanes(const BallPack& lanes) {
  BallPack x = lanes;
  for (std::size_t half = pack_size / 2; half > 0; half /= 2) {
    BallPack upper_half = x;
    for (std::size_t i = 0; i < half; ++i) upper_half.set_lane(i, x.lane(i + half));
    x = x + upper_half;
  }
  return x.lane(0);
}

}  // namespace

Enclosure total(const IntervalPack& x) { return Enclosure(sum_of_lanes(x)); }

Enclosure total(const BallPack& x) { return Enclosure(sum_of_lanes(x)); }

Enclosure total(const Scaled<IntervalPack>& x) {
  const double greatest = std::ranges::max(x.exponent.lower);
  return {sum_of_lanes(x.relative_to(IntervalPack(greatest))), static_cast<std::int64_t>(greatest)};
}

Enclosure total(const Scaled<BallPack>& x) {
  const double greatest = std::ranges::max(x.exponent.head);
  const WorkingPrecision precision(Approximation::source_bits);
  return Enclosure(times_power_of_two(to_big_interval(sum_of_lanes(x.relative_to(BallPack(greatest)))),
                                      static_cast<std::int64_t>(greatest)));
}

}  // namespace certquad::detail
