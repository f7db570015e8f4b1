#pragma once

#include "arithmetic/complex_box.hpp"
#include "arithmetic/enclosure.hpp"
#include "bounds/gauss_bounds.hpp"

namespace certquad::detail {

/// Ellipses with foci 0 and 1, and the rectangles around them: their semi-axes are (ρ ± 1/ρ)/4. The first
/// lane holds [0, 1] itself.
class Ellipses {
 public:
  static constexpr std::size_t count = pack_size - 1;

  /// Throws std::invalid_argument unless each ρ is finite and above 1.
  explicit Ellipses(const std::array<double, count>& rho);

  [[nodiscard]] const IntervalPack& re() const { return re_; }
  [[nodiscard]] const IntervalPack& im() const { return im_; }

 private:
  friend class EllipseSizes;

  IntervalPack re_;
  IntervalPack im_;
  std::array<EllipseBound, count> bounds_;
};

/// With c the middle of the real part's range, |f - c| is at most half of that range plus the imaginary part.
template <class R>
R spread_of(const ComplexBox<R>& f) {
  return (f.re - f.re) * R(0.5) + f.im;
}

/// At least |f - c| on each ellipse, for some constant c.
class EllipseSizes {
 public:
  /// From the spread_of f on their rectangles, with its exponents if it is scaled.
  void read(const Ellipses& ellipses, const IntervalPack& spread, const IntervalPack* exponents);

  [[nodiscard]] const EllipseBound& bound(std::size_t ellipse) const { return bounds_[ellipse]; }
  /// About the binary logarithm of a size; infinite where f is not proved to be analytic.
  [[nodiscard]] double size_bits(std::size_t ellipse) const { return size_bits_[ellipse]; }
  /// Bounds the size of the remainder of a Gauss rule, by the ellipse that promises the least.
  [[nodiscard]] Magnitude remainder(unsigned points) const;

 private:
  std::array<EllipseBound, Ellipses::count> bounds_;
  std::array<Magnitude, Ellipses::count> size_;
  std::array<double, Ellipses::count> size_bits_{};
};

/// [-radius, radius], to be added to a sum with that much rounding at that precision.
Enclosure remainder_within(const Magnitude& radius, const Magnitude& rounding, int bits);

}  // namespace certquad::detail
