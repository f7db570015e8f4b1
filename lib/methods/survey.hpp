#pragma once

#include "methods/ellipses.hpp"
#include "methods/gauss_sum.hpp"

namespace certquad::detail {

/// Bounds of f on a span and on ellipses around it, all found in one pass, and the methods that rest on them.
class Survey {
 public:
  /// Proves nothing yet.
  explicit Survey(Formula f) : f_(std::move(f)) {}

  /// False, with no change, unless f is proved to be analytic on the span itself.
  bool look(const Ellipses& ellipses, Exponents exponents);

  /// A guide for the search: the spread_of H·f on the rectangles re + i·im, in shares of the span.
  [[nodiscard]] IntervalPack spread_on(const IntervalPack& re, const IntervalPack& im) const;

  /// Of H·f.
  [[nodiscard]] const EllipseSizes& sizes() const { return sizes_; }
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

  Formula f_;
  /// H·range(f) is range_·2^range_exponent_.
  Interval range_ = entire<Interval>();
  std::int64_t range_exponent_ = 0;
  /// They mean nothing while the range is not finite.
  EllipseSizes sizes_;
};

}  // namespace certquad::detail
