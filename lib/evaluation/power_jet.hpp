#pragma once

#include "arithmetic/series_calculus.hpp"
#include "evaluation/jet.hpp"

namespace certquad::detail {

/// base^p for base >= 0, by its limit at 0. If the base is exactly 0, p must be positive.
template <class T>
T real_power(const T& base, const T& p) {
  if (is_zero(p)) return T(1.0);
  if (is_zero(base)) return is_positive(p) ? base : entire<T>();
  const Interval twice = to_interval(p) * 2.0;
  if (!is_point(twice) || floor(twice).lower() != twice.lower() || std::abs(twice.lower()) > 0x1p30) {
    return apply(Function::exp, p * apply(Function::log, base));
  }
  const auto halves = static_cast<std::uint64_t>(std::abs(twice.lower()));
  const T size = halves % 2 == 0 ? positive_power(base, halves / 2) : positive_power(sqrt(base), halves);
  return twice.lower() > 0 ? size : T(1.0) / size;
}

/// u^n for n >= 1. The value is set apart, since odd powers by squaring overestimate a range around zero.
template <class T>
Series<T> natural_power(const Series<T>& u, std::uint64_t n) {
  Series<T> v = positive_power(u, n);
  if (n % 2 != 0 && contains_zero(u.value())) {
    const T zero(0.0);
    v.terms.front() =
        hull(-positive_power(max(-u.value(), zero), n), positive_power(max(u.value(), zero), n));
  }
  return v;
}

/// φ(u) where u may reach zero, φ(t) = t^p for t >= 0 and below_zero·|t|^p for t < 0, and p > 0.
///
/// For j <= p, φ^(j-1) is locally Lipschitz, and φ^(j)/j! is C(p, j)·|t|^(p-j) times 1 above zero and times
/// below_zero·(-1)^j below. So is (φ∘u)^(j-1), and the chain rule holds almost everywhere. No more orders
/// remain.
template <class T>
Series<T> power_through_zero(const Series<T>& u, const T& p, int below_zero) {
  const T zero(0.0);
  const double orders =
      std::min(std::floor(to_interval(p).lower()), u.size() == 1 ? 0 : static_cast<double>(u.order));
  const bool reaches_below = !is_nonnegative(u.value());
  std::vector<T> outer;
  T binomial(1.0);
  for (int j = 0; j <= orders; ++j) {
    const T rest = p - T(static_cast<double>(j));
    T range = real_power(max(u.value(), zero), rest);
    if (reaches_below)
      range = hull(range, T(j % 2 == 0 ? 1.0 * below_zero : -1.0 * below_zero) *
                              real_power(max(-u.value(), zero), rest));
    outer.push_back(binomial * range);
    binomial = binomial * rest / T(j + 1.0);
  }
  return u.size() == 1 ? started(u, outer.front()) : compose(outer, u);
}

/// u^p, where u >= 0.
template <class T>
Jet<T> power_of_nonnegative(Series<T> u, const T& p) {
  u.terms.front() = max(u.value(), T(0.0));
  const Interval exponent = to_interval(p);
  const bool is_whole = is_point(exponent) && std::floor(exponent.lower()) == exponent.lower();
  if (is_whole && exponent.lower() >= 1 && exponent.lower() < 0x1p31) {
    return {positive_power(u, static_cast<std::uint64_t>(exponent.lower()))};
  }
  if (is_positive(u.value())) return {power_series(u, p, real_power(u.value(), p))};
  if (is_positive(p)) return {power_through_zero(u, p, 0)};
  if (is_zero(u.value()) && is_negative(p)) return {u, Domain::outside};
  if (!has_isolated_values(u)) return {u, Domain::unknown};
  u.truncate(0);
  return {started(u, real_power(u.value(), p))};
}

}  // namespace certquad::detail
