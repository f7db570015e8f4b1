#pragma once

#include "asymptotics/block_integral.hpp"
#include "evaluation/power_jet.hpp"
#include "runtime/interrupt.hpp"

namespace certquad::detail {

/// Values and integrals of gauges at the edge δ of a vicinity.
template <class T>
class Edge {
 public:
  /// Every gauge is taken times t^extra.
  Edge(const Vicinity& near, T extra) : near_(near), extra_(std::move(extra)) {
    if (!is_zero(extra_)) extra_power_ = apply(Function::exp, -extra_ * logarithm());
  }

  T value(const Gauge& gauge) {
    const T of_t = power_of_edge(gauge.power);
    return gauge.log_power == 0 ? of_t : of_t * real_power(logarithm(), exponent_value<T>(gauge.log_power));
  }

  T value(const Expansion<T>& e) {
    T total(0.0);
    for (const auto& [c, gauge] : e) total = total + c.value * value(gauge);
    return total;
  }

  /// I(m) = ∫ t^(s-1)·L^m dt, with s = α + extra + 1. It is monotone in s, so s may vary with t.
  ///
  /// For s > 0, parts give I(m) = δ^s·L₀^m/s + (m/s)·I(m - 1). That ends at m = 0. For m < 0 the logarithmic
  /// derivative of e^(-sL)·L^m lies in [-s + m/L₀, -s], so I(m) lies in δ^s·L₀^m/[s, s - m/L₀].
  BlockIntegral<T> integral(const Gauge& gauge) {
    const Gauge raised = gauge * Gauge::t();
    const T s = is_zero(extra_) ? exponent_value<T>(raised.power) : exponent_value<T>(raised.power) + extra_;
    const double decay = to_interval(s).lower();
    if (is_zero(s) && gauge.log_power < -Gauge::unit) {
      const Gauge antiderivative{raised.power, gauge.log_power + Gauge::unit};
      return exact(value(antiderivative) / exponent_value<T>(-antiderivative.log_power), decay);
    }
    if (!is_positive(s)) return {entire<T>()};
    T leading = value(raised);  // δ^s·L₀^m times the factors m/s so far
    T total(0.0);
    for (std::int64_t m = gauge.log_power; m != 0; m -= Gauge::unit) {
      if (m % (64 * Gauge::unit) >= 63 * Gauge::unit) check_interrupt();
      const T ratio = exponent_value<T>(m) / (s * logarithm());
      const bool is_enough =
          m < gauge.log_power - 8 * Gauge::unit * near_.order || !(magnitude(ratio) < Magnitude(1));
      if (m < 0 && is_enough) return {total + leading / hull(s, s - s * ratio), width(total), 2 * decay};
      total = total + leading / s;
      leading = leading * ratio;
    }
    return exact(total + leading / s, decay);
  }

 private:
  static BlockIntegral<T> exact(const T& value, double decay) { return {value, width(value), decay}; }

  const T& logarithm() {
    if (!logarithm_) logarithm_ = least_logarithm<T>(near_);
    return *logarithm_;
  }

  /// δ^(α + extra). Exponents that differ by integers share one exponential.
  T power_of_edge(std::int64_t scaled) {
    const std::int64_t part = (scaled % Gauge::unit + Gauge::unit) % Gauge::unit;
    if (part != part_) {
      part_ = part;
      part_power_ = apply(Function::exp, -exponent_value<T>(part) * logarithm());
    }
    const std::int64_t exponent = (scaled - part) / Gauge::unit * near_.reach;
    T whole(1.0);
    if (std::abs(exponent) < 1000) {
      whole = T(Magnitude::exact_power_of_two(exponent));
    } else {
      const WorkingPrecision precision(precision_bits(As<T>{}));
      whole = convert<T>(times_power_of_two(BigInterval(1.0), exponent));
    }
    if (part != 0) whole = whole * part_power_;
    return is_zero(extra_) ? whole : whole * extra_power_;
  }

  Vicinity near_;
  T extra_;
  T extra_power_{1.0};
  std::optional<T> logarithm_;
  std::int64_t part_ = 0;
  T part_power_{1.0};
};

/// Gauges are positive, so a coefficient that varies can be taken out of the integral as its range.
template <class T>
BlockIntegral<T> integrate_expansion(Edge<T>& edge, const Expansion<T>& e) {
  BlockIntegral<T> total{T(0.0)};
  Magnitude widest;
  for (auto summand = e.rbegin(); summand != e.rend(); ++summand) {
    BlockIntegral<T> part = edge.integral(summand->gauge);
    if (!is_finite(part.value)) return part;
    const T term = summand->coefficient.value * part.value;
    total.value = total.value + term;
    const bool is_exact = summand->coefficient.is_constant() && part.rounding * 2 >= width(part.value);
    if (is_exact)
      total.rounding += width(term) + magnitude(term) * Magnitude::power_of_two(-precision_bits(As<T>{}));
    if (!is_exact && width(term) >= widest)
      std::tie(widest, total.decay) = std::pair(width(term), part.decay);
  }
  return total;
}

}  // namespace certquad::detail
