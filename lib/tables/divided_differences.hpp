#pragma once

#include <array>
#include <cstddef>

namespace certquad::detail {

inline constexpr std::size_t most_knots = 8;

/// The points of a polynomial's interpolation, by their numbers, in order. A point that comes again stands
/// for the next derivative there.
struct Knots {
  std::array<std::size_t, most_knots> points{};
  std::size_t size = 0;

  void push(std::size_t point) { points.at(size++) = point; }

  /// The order of the derivative that knot i stands for.
  [[nodiscard]] std::size_t order(std::size_t i) const {
    std::size_t first = i;
    while (first > 0 && points[first - 1] == points[i]) --first;
    return i - first;
  }
};

template <class T>
using KnotWeights = std::array<T, most_knots>;

/// Writes the sum of factors[j]·f[z_0, ..., z_j] as a sum of weights[i]·f^(r)(z_i)/r!, where r =
/// knots.order(i). `distance(p, q)` is the place of point q less that of point p.
///
/// Each step puts in the definition of one divided difference: f[z_(i-r), ..., z_i] is the difference of two
/// of order r - 1 over the distance of its ends, or f^(r)(z_i)/r! if these are one point.
template <class T, class Distance>
KnotWeights<T> weights_of_data(const Knots& knots, KnotWeights<T> factors, const Distance& distance) {
  KnotWeights<T> weights{};
  for (std::size_t r = knots.size; r-- > 1;) {
    for (std::size_t i = r; i < knots.size; ++i) {
      if (knots.points[i - r] == knots.points[i]) {
        T& weight = weights[i - knots.order(i) + r];
        weight = weight + factors[i];
        factors[i] = T();
      } else {
        factors[i] = factors[i] / distance(knots.points[i - r], knots.points[i]);
        factors[i - 1] = factors[i - 1] - factors[i];
      }
    }
  }
  for (std::size_t i = 0; i < knots.size; ++i) {
    const std::size_t first = i - knots.order(i);
    weights[first] = first == i ? factors[i] : T(weights[first] + factors[i]);
  }
  return weights;
}

}  // namespace certquad::detail
