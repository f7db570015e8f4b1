#include "methods/ellipses.hpp"

namespace certquad::detail {

Ellipses::Ellipses(const std::array<double, count>& rho) : re_(Interval(0, 1)), im_(0.0) {
  for (std::size_t i = 0; i < count; ++i) {
    if (!(rho[i] > 1 && rho[i] < infinity)) throw std::invalid_argument("certquad: no such ellipse");
    const Interval size(rho[i]);
    re_.set_lane(i + 1, 0.5 + Interval(-0.25, 0.25) * (size + 1.0 / size));
    im_.set_lane(i + 1, Interval(-0.25, 0.25) * (size - 1.0 / size));
    bounds_[i] = EllipseBound(rho[i]);
  }
}

void EllipseSizes::read(const Ellipses& ellipses, const IntervalPack& spread, const IntervalPack* exponents) {
  bounds_ = ellipses.bounds_;
  for (std::size_t i = 0; i < Ellipses::count; ++i) {
    const std::size_t lane = i + 1;
    size_[i] = spread.is_valid(lane)
                   ? Magnitude(spread.size(lane),
                               exponents != nullptr ? static_cast<std::int64_t>(exponents->lower[lane]) : 0)
                   : Magnitude::infinite();
    size_bits_[i] = size_[i].rough_log2();
  }
}

Magnitude EllipseSizes::remainder(unsigned points) const {
  std::size_t best = 0;
  double least = infinity;
  for (std::size_t i = 0; i < Ellipses::count; ++i) {
    const double exponent = size_bits_[i] - points * bounds_[i].bits_per_point();
    if (exponent < least) std::tie(least, best) = std::pair(exponent, i);
  }
  return bounds_[best].remainder(size_[best], points);
}

/// A radius too small for doubles costs MPFR, so one that is lost in the rounding anyway is raised.
Enclosure remainder_within(const Magnitude& radius, const Magnitude& rounding, int bits) {
  constexpr int plain_exponents = 900;
  const bool is_lost = rounding.exponent() > double_double_bits - plain_exponents;
  if (bits > double_double_bits || radius.exponent() >= plain_exponents ||
      (radius.exponent() <= -plain_exponents && !is_lost))
    return Enclosure(BigInterval::within(radius));
  const double size = std::max(radius, Magnitude::power_of_two(-plain_exponents)).to_double_up();
  return Enclosure(Interval(-size, size));
}

}  // namespace certquad::detail
