#pragma once

#include <algorithm>

#include "arithmetic/number.hpp"

namespace certquad::detail {

/// Interval arithmetic with no rounding, so that a bound from rational data is the bound itself.
struct UnroundedInterval : RationalInterval {
  UnroundedInterval() = default;
  explicit UnroundedInterval(const RationalInterval& x) : RationalInterval(x) {}
  explicit UnroundedInterval(const Rational& point) : RationalInterval{point, point} {}
  UnroundedInterval(const Rational& least, const Rational& greatest) : RationalInterval{least, greatest} {}

  /// The greatest |x|.
  [[nodiscard]] Rational size() const { return std::max<Rational>(-lower, upper); }
};

inline UnroundedInterval enclose(As<UnroundedInterval> /*type*/, const Rational& value) {
  return UnroundedInterval(value);
}

inline UnroundedInterval hull(const UnroundedInterval& a, const UnroundedInterval& b) {
  return {std::min(a.lower, b.lower), std::max(a.upper, b.upper)};
}

inline UnroundedInterval operator+(const UnroundedInterval& a, const UnroundedInterval& b) {
  return {a.lower + b.lower, a.upper + b.upper};
}

inline UnroundedInterval operator-(const UnroundedInterval& a, const UnroundedInterval& b) {
  return {a.lower - b.upper, a.upper - b.lower};
}

inline UnroundedInterval operator*(const UnroundedInterval& a, const UnroundedInterval& b) {
  const std::initializer_list<Rational> corners{a.lower * b.lower, a.lower * b.upper, a.upper * b.lower,
                                                a.upper * b.upper};
  return {std::min(corners), std::max(corners)};
}

/// x^exponent, for x != 0 if the exponent is negative.
inline Rational exact_power(const Rational& x, int exponent) {
  Rational result;
  const auto count = static_cast<unsigned long>(std::abs(exponent));
  mpz_pow_ui(result.get_num_mpz_t(), x.get_num_mpz_t(), count);
  mpz_pow_ui(result.get_den_mpz_t(), x.get_den_mpz_t(), count);
  return exponent < 0 ? 1 / result : result;
}

/// For x > 0.
inline UnroundedInterval exact_power(const RationalInterval& x, int exponent) {
  return hull(UnroundedInterval(exact_power(x.lower, exponent)),
              UnroundedInterval(exact_power(x.upper, exponent)));
}

}  // namespace certquad::detail
