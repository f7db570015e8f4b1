#include "tables/stencil_rule.hpp"

namespace certquad::detail {
namespace {

/// The coefficients of a polynomial in Bernstein's basis, whose members are positive and have equal
/// integrals.
template <class T>
using Bernstein = std::array<T, highest_table_order + 1>;

/// The sum of |coefficient|, which is at least degree + 1 times the mean of |p|, and just that if all have
/// one sign. If they have not, de Casteljau's averages give the coefficients on the two halves, which bound
/// it closer.
template <class T>
T absolute_sum(Bernstein<T> p, std::size_t degree, int halvings) {
  const auto has = [&](bool (*sign)(const T&)) {
    return std::any_of(p.begin(), p.begin() + degree + 1, sign);
  };
  if (halvings == 0 || !has(is_positive) || !has(is_negative)) {
    T sum = abs(p[0]);
    for (std::size_t i = 1; i <= degree; ++i) sum = sum + abs(p[i]);
    return sum;
  }
  const T one_half(0.5);
  Bernstein<T> left = p;
  for (std::size_t round = 1; round <= degree; ++round) {
    for (std::size_t i = 0; i + round <= degree; ++i) p[i] = (p[i] + p[i + 1]) * one_half;
    left[round] = p[0];
  }
  return (absolute_sum(left, degree, halvings - 1) + absolute_sum(p, degree, halvings - 1)) * one_half;
}

}  // namespace

template <class T>
PanelSamples<T>::PanelSamples(std::span<const SamplePoint> samples, const ExactInterval& unit,
                              const Exact& offset)
    : data_(samples.size()), distances_(samples.size()) {
  const auto ball = [](const ExactInterval& x) {
    const Exact radius = half(x.width());
    return Ball{enclose<T>(x.lower + radius), enclose<T>(radius)};
  };
  for (std::size_t i = samples.size(); i-- > 0;) {
    data_[i][0] = ball(samples[i].value - exactly(offset));
    if (const auto& slope = samples[i].slope) data_[i][1] = ball(scaled(*slope, unit));
    distances_[i].reserve(samples.size() - i);
    distances_[i].emplace_back();
    if (i + 1 == samples.size()) continue;
    const T step = enclose<T>(samples[i + 1].place - samples[i].place);
    for (const T& rest : distances_[i + 1]) distances_[i].push_back(step + rest);
  }
}

template <class T>
StencilRule<T>::StencilRule(const PanelSamples<T>& samples, std::span<const Knots> stencils)
    : samples_(samples), order_(stencils.front().size), weights_(samples.size()) {
  if (stencils.size() + 1 != samples.size()) throw std::logic_error("certquad: a step has no stencil");
  for (std::size_t i = 0; i <= order_; ++i) reciprocals_.at(i) = T(1.0) / T(static_cast<double>(i + 1));
  for (std::size_t step = 0; step < stencils.size(); ++step) add_step(step, stencils[step]);
  for (std::size_t i = 0; i < order_; ++i) kernel_integral_ = kernel_integral_ * reciprocals_[i];
  for (std::size_t i = 0; i < samples.size(); ++i) {
    for (std::size_t r = 0; r < (uses_slopes_ ? 2 : 1); ++r) {
      const auto& datum = samples.datum(i, r);
      if (!datum) continue;
      centre_ = centre_ + weights_[i][r] * datum->centre;
      uncertainty_[r] = uncertainty_[r] + abs(weights_[i][r]) * datum->radius;
    }
  }
}

/// By Newton's formula, with w_j(t) = (t - z_0)···(t - z_(j-1)), the step's integral is the sum over j < m of
/// g[z_0, ..., z_j]·∫ w_j, and a remainder ∫ w_m(t)·g[z_0, ..., z_(m-1), t]. That last difference is a mean
/// of g^(m)/m!, and no knot lies inside the step, so w_m keeps its sign there: this step's part of K_m has
/// that sign, and the integral ∫ w_m/m!.
template <class T>
void StencilRule<T>::add_step(std::size_t step, const Knots& stencil) {
  const std::span points(stencil.points.data(), stencil.size);
  if (stencil.size != order_ || !std::ranges::is_sorted(points))
    throw std::logic_error("certquad: a bad stencil");
  // With t counted from the step's start, moments[p] is ∫ w_j(t)·t^p, for j = 0 and then each next j.
  std::array<T, most_knots + 1> moments;
  const T length = samples_.distance(step, step + 1);
  T power = length;
  moments[0] = length;
  for (std::size_t p = 1; p <= order_; ++p) {
    power = power * length;
    moments[p] = power * reciprocals_[p];
  }
  KnotWeights<T> factors;
  int sign = 1;
  for (std::size_t j = 0; j < order_; ++j) {
    factors[j] = moments[0];
    const T knot = samples_.distance(step, points[j]);
    for (std::size_t p = 0; p + j < order_; ++p)
      moments[p] = points[j] == step ? moments[p + 1] : moments[p + 1] - knot * moments[p];
    if (points[j] > step) sign = -sign;
  }
  kernel_integral_ = kernel_integral_ + moments[0];
  kernel_sign_ = step == 0 || sign == kernel_sign_ ? sign : 0;
  const KnotWeights<T> weights =
      weights_of_data(stencil, std::move(factors),
                      [&](std::size_t from, std::size_t to) { return samples_.distance(from, to); });
  for (std::size_t i = 0; i < order_; ++i) {
    const std::size_t r = stencil.order(i);
    if (!samples_.datum(points[i], r))
      throw std::logic_error("certquad: a stencil uses an f' that is not given");
    weights_[points[i]][r] = weights_[points[i]][r] + weights[i];
    uses_slopes_ = uses_slopes_ || r > 0;
  }
}

/// Integration by parts gives K_0 = 1 and K_j' = -K_(j-1), from zero before the panel. At a sample, K_1 jumps
/// by the weight of g and K_2 by that of g'. In Bernstein's basis, an antiderivative is a running sum.
template <class T>
T StencilRule<T>::kernel_area(std::size_t k, int halvings) const {
  Bernstein<T> at_start;
  Bernstein<T> kernel;
  T area;
  for (std::size_t step = 0; step + 1 < samples_.size(); ++step) {
    const T length = samples_.distance(step, step + 1);
    at_start[1] = at_start[1] + weights_[step][0];
    if (uses_slopes_) at_start[2] = at_start[2] + weights_[step][1];
    kernel[0] = T(1.0);
    for (std::size_t j = 1; j <= k; ++j) {
      const T factor = length * reciprocals_[j - 1];
      T& sum = at_start.at(j);
      for (std::size_t i = 0; i < j; ++i) {
        const T fall = factor * kernel[i];
        kernel[i] = sum;
        sum = sum - fall;
      }
      kernel[j] = sum;
    }
    area = area + length * absolute_sum(kernel, k, halvings);
  }
  return area * reciprocals_[k];
}

template class PanelSamples<Interval>;
template class PanelSamples<BigInterval>;
template class StencilRule<Interval>;
template class StencilRule<BigInterval>;

}  // namespace certquad::detail
