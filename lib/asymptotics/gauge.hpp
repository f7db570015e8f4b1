#pragma once

#include <compare>
#include <cstdint>
#include <exception>

#include "functions/function.hpp"

namespace certquad::detail {

/// Expansions hold for 0 < t <= δ, where δ = 2^reach <= 1/4. So L = log(1/t) is at least L₀ = log(1/δ) > 1.
struct Vicinity {
  std::int64_t reach = -2;
  /// About how many powers of t are kept.
  int order = 2;
  /// Whether the integral is wanted over some unknown part of the vicinity of a point, instead of all of it.
  bool is_partial = false;
};

/// An expansion cannot be carried on. Nothing is claimed, unless `is_undefined`: then the instruction at hand
/// is proved to be undefined throughout the vicinity.
struct NoExpansion : std::exception {
  explicit NoExpansion(bool undefined = false) : is_undefined(undefined) {}

  bool is_undefined;
};

/// The positive function t^α·L^m, with exact exponents α = power/unit and m = log_power/unit.
struct Gauge {
  /// Divisible by the denominators that people write: up to six decimals, thirds, sevenths and so on.
  static constexpr std::int64_t unit = 256LL * 9 * 15625 * 7 * 11 * 13;
  /// Keeps exponents exact in a double.
  static constexpr std::int64_t limit = unit << 17;

  std::int64_t power = 0;
  std::int64_t log_power = 0;

  static constexpr Gauge t(std::int64_t exponent = 1) { return {exponent * unit, 0}; }
  static constexpr Gauge logarithm() { return {0, unit}; }

  friend Gauge operator*(const Gauge& a, const Gauge& b) {
    const Gauge product{a.power + b.power, a.log_power + b.log_power};
    if (std::abs(product.power) > limit || std::abs(product.log_power) > limit) throw NoExpansion();
    return product;
  }
  [[nodiscard]] Gauge inverse() const { return {-power, -log_power}; }
  friend Gauge operator/(const Gauge& a, const Gauge& b) { return a * b.inverse(); }

  /// As t tends to 0: a > b if b/a tends to zero.
  friend std::strong_ordering operator<=>(const Gauge& a, const Gauge& b) {
    return a.power != b.power ? b.power <=> a.power : a.log_power <=> b.log_power;
  }
  friend bool operator==(const Gauge&, const Gauge&) = default;
};

/// An exponent of a gauge as a real number.
template <class T>
T exponent_value(std::int64_t scaled) {
  const std::int64_t whole = scaled / Gauge::unit;
  if (whole * Gauge::unit == scaled) return T(static_cast<double>(whole));
  return T(static_cast<double>(scaled)) / T(static_cast<double>(Gauge::unit));
}

/// L₀.
template <class T>
T least_logarithm(const Vicinity& near) {
  if constexpr (std::is_same_v<T, Interval>) {
    static const Interval log_two = apply(Function::log, Interval(2));
    return log_two * static_cast<double>(-near.reach);
  } else {
    return apply(Function::log, T(2.0)) * T(static_cast<double>(-near.reach));
  }
}

/// At least the greatest value in the vicinity of a gauge that tends to zero.
Magnitude greatest_value(const Vicinity& near, const Gauge& gauge);

/// Contains every value of the gauge in the vicinity, and its limit.
template <class T>
T range(const Vicinity& near, const Gauge& gauge) {
  if (gauge == Gauge{}) return T(1.0);
  if (gauge > Gauge{}) return T(1.0) / range<T>(near, gauge.inverse());
  const Magnitude greatest = greatest_value(near, gauge);
  if constexpr (std::is_same_v<T, Interval>) {
    return {0, greatest.to_double_up()};
  } else {
    return abs(T::within(greatest));
  }
}

}  // namespace certquad::detail
