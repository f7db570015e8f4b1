#pragma once

#include <span>

#include "arithmetic/series.hpp"
#include "bounds/rule_table.hpp"

namespace certquad::detail {

/// A rule's inputs on one panel, for g(u) = f(a + H·u). So g^(k) is H^k·f^(k), and results are to be
/// multiplied by H.
template <class T>
struct PanelData {
  /// Missing if g lacks a derivative that the rule samples.
  std::optional<T> estimate;
  /// For each k of the table, from the lowest; empty where g is not smooth enough.
  std::vector<DerivativeData<T>> orders;
};

/// A number type whose values can be looked at, unlike a recorded one.
template <class T>
concept Inspectable = std::same_as<T, Interval> || std::same_as<T, BigInterval>;

/// How many orders of a series are usable. Packs have no such limit: their failures show in the results.
template <class T>
std::size_t finite_orders(const Series<T>& series) {
  std::size_t count = series.order + 1;
  if constexpr (Inspectable<T>) {
    for (std::size_t j = series.size(); j-- > 0;) count = is_finite(series.terms[j]) ? count : j;
  }
  return count;
}

/// Narrows the range of a Taylor coefficient with its values at u = 0, 1/2 and 1 and the range of its slope.
///
/// Let the slope lie in [-p, q] with p, q >= 0. Going on from the sample to its left, a value can exceed that
/// sample by at most q/2, and going back from the one to its right, by at most p/2; likewise below. So it is
/// within min(p, q)/2 of the hull of the samples, and in that hull if the coefficient is monotone.
template <class T>
T narrowed(const T& range, const T& samples, const T& half_slope) {
  const T reach = hull(half_slope, T(0.0));
  return intersection(range, samples + intersection(reach, -reach));
}

/// `across` holds on the whole panel, in the sense of Jet, and `at_nodes` at the table's nodes.
template <class T>
PanelData<T> panel_data(const RuleTable& table, const RuleValues<T>& values, const Series<T>& across,
                        std::span<const Series<T>> at_nodes) {
  const std::size_t across_orders = finite_orders(across);
  // Derivatives below the last usable one are continuous, so only they have values at points.
  std::size_t point_orders = across_orders == 0 ? 0 : across_orders - 1;
  for (std::size_t i = 0; i < at_nodes.size(); ++i) {
    const std::size_t usable = finite_orders(at_nodes[i]);
    if (i < bounding_nodes || usable <= table.order_at(i)) point_orders = std::min(point_orders, usable);
  }

  PanelData<T> data{std::nullopt, std::vector<DerivativeData<T>>(values.kernels.size())};
  if (point_orders < static_cast<std::size_t>(lowest_order(table.rule()))) return data;
  for (const auto& term : values.terms) {
    const T product = term.weight * at_nodes[term.node].coefficient(term.derivative);
    data.estimate = data.estimate ? *data.estimate + product : product;
  }

  const auto lowest = static_cast<std::size_t>(table.lowest_k());
  const auto highest = std::min(static_cast<std::size_t>(table.highest_k()), point_orders);
  std::optional<T> next;  // coefficient k + 1
  if (highest < point_orders) next = across.coefficient(highest + 1);
  for (std::size_t k = highest; k >= lowest; --k) {
    T range = across.coefficient(k);
    if (next) {
      const T ends = hull(at_nodes[0].coefficient(k), at_nodes[1].coefficient(k));
      range = narrowed(range, hull(ends, at_nodes[2].coefficient(k)),
                       *next * T(0.5 * static_cast<double>(k + 1)));
    }
    next = range;
    const T derivative = range * values.factorials[k];
    const T slope =
        (at_nodes[1].coefficient(k - 1) - at_nodes[0].coefficient(k - 1)) * values.factorials[k - 1];
    if constexpr (Inspectable<T>) {
      if (!is_finite(derivative) || !is_finite(slope)) continue;
    }
    data.orders[k - lowest] = {lower_end(derivative), upper_end(derivative), slope};
  }
  return data;
}

}  // namespace certquad::detail
