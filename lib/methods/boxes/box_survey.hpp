#pragma once

#include "methods/boxes/box_formula.hpp"
#include "methods/ellipses.hpp"
#include "methods/gauss_sum.hpp"

namespace certquad::detail {

/// Bounds of f on a box, and on ellipses around each side while the other variables stay real.
struct BoxSurvey {
  /// The range of f on the box is range·2^exponent.
  Interval range;
  std::int64_t exponent = 0;
  PerAxis<EllipseSizes> sizes;

  [[nodiscard]] Magnitude height() const { return Magnitude(abs(range).upper(), exponent); }
};

/// Nothing unless f is proved to be analytic on the box itself.
std::optional<BoxSurvey> survey_box(const BoxFormula& f, const Ellipses& ellipses, Exponents exponents);

}  // namespace certquad::detail
