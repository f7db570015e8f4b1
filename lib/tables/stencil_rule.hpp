#pragma once

// Rules for samples at any places, and their Peano kernels. On each step between two samples, a rule
// integrates the polynomial that interpolates f at some knots of the panel: that step's *stencil*. Any
// stencils give a true bound, so their choice needs no trust.
//
// All is in the units of the Axis, for g(t) = f(origin + t·unit) less a constant offset. T is Interval or
// BigInterval, and each T encloses one real number, so that its width is rounding alone.
#include <span>
#include <vector>

#include "tables/divided_differences.hpp"
#include "tables/sample_point.hpp"

namespace certquad::detail {

/// Something for g and for g' at one sample.
template <class T>
using ForOrders = std::array<T, 2>;

/// The samples of one panel, rising.
template <class T>
class PanelSamples {
 public:
  struct Ball {
    T centre;
    T radius;
  };

  PanelSamples(std::span<const SamplePoint> samples, const ExactInterval& unit, const Exact& offset);

  [[nodiscard]] std::size_t size() const { return data_.size(); }
  [[nodiscard]] const std::optional<Ball>& datum(std::size_t sample, std::size_t order) const {
    return data_.at(sample).at(order);
  }
  /// The place of `to` less that of `from`. It is a sum of exact steps, so close samples lose no digits.
  [[nodiscard]] T distance(std::size_t from, std::size_t to) const {
    return from <= to ? distances_[from][to - from] : -distances_[to][from - to];
  }

 private:
  std::vector<ForOrders<std::optional<Ball>>> data_;
  std::vector<std::vector<T>> distances_;
};

/// The rule of stencils that all have m knots. It is exact below degree m, so if g^(k-1) is absolutely
/// continuous, with lowest_order() <= k <= m, the integral less the rule is ∫ K_k·g^(k), by Peano's kernel
/// theorem.
template <class T>
class StencilRule {
 public:
  /// Takes one stencil for each step. `samples` must outlive the rule.
  StencilRule(const PanelSamples<T>& samples, std::span<const Knots> stencils);

  [[nodiscard]] std::size_t order() const { return order_; }
  [[nodiscard]] bool uses_slopes() const { return uses_slopes_; }
  [[nodiscard]] std::size_t lowest_order() const {
    return uses_slopes_ ? 2 : std::min<std::size_t>(order_, 1);
  }

  /// The total weights of one sample, over all the stencils that have it.
  [[nodiscard]] const ForOrders<T>& weights(std::size_t sample) const { return weights_[sample]; }
  /// The rule's sum at the centres of the data, and how far the uncertainty of g and of g' can move it.
  [[nodiscard]] const T& centre() const { return centre_; }
  [[nodiscard]] const ForOrders<T>& uncertainty() const { return uncertainty_; }

  /// ∫ K_m. The kernels of lower order have integral zero.
  [[nodiscard]] const T& kernel_integral() const { return kernel_integral_; }
  /// 1 or -1 if K_m is proved to have that sign throughout, and else 0.
  [[nodiscard]] int kernel_sign() const { return kernel_sign_; }
  /// Encloses a number that is at least ∫ |K_k|, for k >= 1. Each halving leaves about a quarter of the
  /// excess.
  [[nodiscard]] T kernel_area(std::size_t k, int halvings) const;

 private:
  void add_step(std::size_t step, const Knots& stencil);

  const PanelSamples<T>& samples_;
  std::size_t order_;
  bool uses_slopes_ = false;
  /// Entry i is 1/(i + 1).
  std::array<T, most_knots + 1> reciprocals_;
  std::vector<ForOrders<T>> weights_;
  T centre_;
  ForOrders<T> uncertainty_;
  T kernel_integral_;
  int kernel_sign_ = 0;
};

extern template class PanelSamples<Interval>;
extern template class PanelSamples<BigInterval>;
extern template class StencilRule<Interval>;
extern template class StencilRule<BigInterval>;

}  // namespace certquad::detail
