#pragma once

#include "bounds/gauss_bounds.hpp"
#include "methods/gauss_sum.hpp"

namespace certquad::detail {

/// Ellipses with foci 0 and 1, and the rectangles around them: their semi-axes are (ρ ± 1/ρ)/4. The first
/// lane holds [0, 1] itself.
class Ellipses {
 public:
  static constexpr std::size_t count = pack_size - 1;

  /// Throws std::invalid_argument unless each ρ is finite and above 1.
  explicit Ellipses(const std::array<double, count>& rho);

 private:
  friend class Survey;

  IntervalPack re_;
  IntervalPack im_;
  std::array<EllipseBound, count> bounds_;
};

/// Bounds of f on a span and on ellipses around it, all found in one pass, and the methods that rest on them.
class Survey {
 public:
  /// Proves nothing yet.
  explicit Survey(Formula f) : f_(std::move(f)) {}

  /// False, with no change, unless f is proved to be analytic on the span itself.
  bool look(const Ellipses& ellipses, Exponents exponents);

  [[nodiscard]] const EllipseBound& bound(std::size_t ellipse) const { return bounds_[ellipse]; }
  /// About the binary logarithm of |H|·|f - c| on an ellipse; infinite where f is not proved to be analytic.
  [[nodiscard]] double size_bits(std::size_t ellipse) const { return size_bits_[ellipse]; }
  /// The greatest size and the width of H·range(f).
  [[nodiscard]] Magnitude height() const { return Magnitude(abs(range_).upper(), range_exponent_); }
  [[nodiscard]] Magnitude range_width() const {
    return Magnitude(range_.upper() - range_.lower(), range_exponent_);
  }

  [[nodiscard]] ProvedPiece by_range() const;
  /// Nothing unless f is analytic on an ellipse and the rule exists. Not finite if the sum fails.
  [[nodiscard]] std::optional<ProvedPiece> by_gauss(const GaussRecipe& recipe) const;

 private:
  template <class N>
  bool look_in(const Ellipses& ellipses);
  /// Bounds the size of the remainder, by the ellipse that promises the least.
  [[nodiscard]] Magnitude remainder(unsigned points) const;

  Formula f_;
  /// H·range(f) is range_·2^range_exponent_.
  Interval range_ = entire<Interval>();
  std::int64_t range_exponent_ = 0;
  std::array<EllipseBound, Ellipses::count> bounds_;
  /// At least |H|·|f - c| on each ellipse, for some constant c. They mean nothing while the range is not
  /// finite.
  std::array<Magnitude, Ellipses::count> size_;
  std::array<double, Ellipses::count> size_bits_{};
};

}  // namespace certquad::detail
