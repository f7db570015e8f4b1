#pragma once

#include <functional>

#include "methods/boxes/box_survey.hpp"
#include "regions/chart.hpp"
#include "regions/envelopes.hpp"

namespace certquad::detail {

/// How to work out nested integrals. Nothing in it is relied on.
struct InnerRecipe {
  /// The share of a nested integral's size that each part of it may be off by.
  Magnitude accuracy;
  /// For the Gauss rules' nodes.
  int bits = double_bits;
  const Ellipses* ellipses = nullptr;
  /// The Gauss rule for a remainder of that size, or 0 for none.
  std::function<unsigned(const EllipseSizes&, const Magnitude& tolerance)> points;
  /// Smaller parts for one that has no rule, or none.
  std::function<std::vector<Box>(const Box&)> divide;
  /// How many parts may be made in all.
  int budget = 0;
};

/// What envelopes prove of a chart's integrand g on a box, and a formula for it there.
///
/// Each nested integral is replaced by the sum of Gauss rules on parts of its range. Those are sums of copies
/// of its integrand, so that the formula is an ordinary program. T is Interval, or BigInterval at the working
/// precision.
template <class T>
struct BoxInspection {
  BoxInspection(const Box& given, InnerRecipe& recipe);

  /// The box, or the same integral on a unit cube if there are nested integrals. All else is about this one.
  Box box;
  Envelope<T> envelope = Envelope<T>::unknown();
  /// The instruction of the chart that spoiled the domain.
  std::optional<Slot> obstacle;
  /// Whether numbers come near the ends of the range of double.
  bool is_extreme = false;

  /// It differs from g by at most the error, almost everywhere.
  BoxFormula formula;
  Magnitude error;
  /// Whether some of that comes from a part that got no rule and misses the accuracy.
  bool has_rough_part = false;
  /// What the formula points to, if not to the chart's own.
  std::shared_ptr<const Program> unrolled;
};

extern template struct BoxInspection<Interval>;
extern template struct BoxInspection<BigInterval>;

}  // namespace certquad::detail
