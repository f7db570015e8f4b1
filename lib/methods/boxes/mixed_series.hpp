#pragma once

#include "methods/boxes/box_formula.hpp"
#include "regions/chart.hpp"

namespace certquad::detail {

/// A derivative is continuous if its orders along the rough axes add up to no more than this order. No other
/// means anything.
struct Smoothness {
  std::size_t order = Series<Interval>::unlimited;
  unsigned rough_axes = 0;

  /// Of a function of both.
  friend Smoothness operator&(const Smoothness& a, const Smoothness& b) {
    return {std::min(a.order, b.order), a.rough_axes | b.rough_axes};
  }

  [[nodiscard]] bool allows(const PerAxis<std::size_t>& orders) const {
    std::size_t total = 0;
    for (std::size_t axis = 0; axis < most_axes; ++axis)
      total += has_axis(rough_axes, axis) ? orders[axis] : 0;
    return total <= order;
  }
};

/// Taylor coefficients in several variables, up to an order in each. As in a Series, each encloses a
/// derivative over its factorials, at every point of a set.
template <class T>
struct MixedSeries {
  using Orders = PerAxis<std::size_t>;

  /// Requires an index within the orders.
  [[nodiscard]] T coefficient(const Orders& index) const {
    const std::size_t place = (index[0] * (orders[1] + 1) + index[1]) * (orders[2] + 1) + index[2];
    return place < terms.size() ? terms[place] : T(0.0);
  }

  Orders orders{};
  /// The last axis runs fastest. A constant has only its value.
  std::vector<T> terms;
  Smoothness smoothness{};
};

/// Of f as a function of the shares of the way along each side, on those ranges of the shares. `highest` is
/// the total order up to which the smoothness is wanted. Nothing unless f has a derivative there.
template <class T>
std::optional<MixedSeries<T>> mixed_series(const BoxFormula& f, const std::vector<Jet<T>>& constants,
                                           const std::vector<T>& shares, const PerAxis<std::size_t>& orders,
                                           std::size_t highest);

}  // namespace certquad::detail
