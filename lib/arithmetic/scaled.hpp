#pragma once

#include "arithmetic/interval.hpp"
#include "arithmetic/pack.hpp"

namespace certquad::detail {

/// mantissa·2^exponent, with an exact integer exponent in each lane, for values beyond the range of double.
///
/// Every formula here holds for any integer exponents, so the kernels that choose one need no proof. The
/// value and its validity are in the mantissa, which changes only by P's own operations and by `shifted`, an
/// enclosure of a product with a power of two.
template <class P>
struct Scaled {
  explicit Scaled(double x) : Scaled(P(x)) {}
  explicit Scaled(const Interval& x) : Scaled(P(x)) {}
  explicit Scaled(const P& x) : Scaled(normalised(x, P(0.0))) {}
  Scaled(const P& value, const P& power) : mantissa(value), exponent(power) {}

  /// value·2^power with a mantissa near 1.
  static Scaled normalised(const P& value, const P& power) {
    const P chosen = P::operate(PackOp::exponent_for, value, power);
    return {Scaled(value, power).relative_to(chosen), chosen};
  }

  /// This over 2^reference.
  [[nodiscard]] P relative_to(const P& reference) const {
    return P::operate(PackOp::shifted, mantissa, minus(exponent, reference));
  }
  [[nodiscard]] P unscaled() const { return P::operate(PackOp::shifted, mantissa, exponent); }

  /// Runs an operation that commutes with scaling on the two mantissas, brought to a common exponent.
  static Scaled aligned(PackOp operation, const Scaled& a, const Scaled& b) {
    const P common = P::operate(PackOp::exponent_max, a.exponent, b.exponent);
    return {P::operate(operation, a.relative_to(common), b.relative_to(common)), common};
  }

  friend Scaled operator+(const Scaled& a, const Scaled& b) { return aligned(PackOp::add, a, b); }
  friend Scaled operator-(const Scaled& a, const Scaled& b) { return aligned(PackOp::subtract, a, b); }
  friend Scaled operator-(const Scaled& x) { return {-x.mantissa, x.exponent}; }
  friend Scaled operator*(const Scaled& a, const Scaled& b) {
    return normalised(a.mantissa * b.mantissa, plus(a.exponent, b.exponent));
  }
  friend Scaled operator/(const Scaled& a, const Scaled& b) {
    return normalised(a.mantissa / b.mantissa, minus(a.exponent, b.exponent));
  }
  friend Scaled square(const Scaled& x) {
    return normalised(square(x.mantissa), plus(x.exponent, x.exponent));
  }
  /// √(m·2^e) = √(m·2^(e - 2h))·2^h, for any integer h.
  friend Scaled sqrt(const Scaled& x) {
    const P half = integer_near(x.exponent * P(0.5));
    return {sqrt(x.relative_to(plus(half, half))), half};
  }

  /// exp x = 2^k·exp(x - k·log 2), for any integer k.
  friend Scaled exp(const Scaled& x) {
    const P plain = x.unscaled();
    const P k = integer_near(plain * P(1.4426950408889634));
    return {exp(plain - k * log_of_two(As<P>{})), k};
  }

  /// log(m·2^e) = log m + e·log 2, and m has the sign of the value.
  friend Scaled log(const Scaled& x) { return Scaled(log(x.mantissa) + x.exponent * log_of_two(As<P>{})); }
  friend Scaled atan(const Scaled& x) { return Scaled(atan(x.unscaled())); }
  friend Scaled signs(const Scaled& x) { return {signs(x.mantissa), P(0.0)}; }
  friend SineCosine<Scaled> sin_cos(const Scaled& x) {
    const SineCosine<P> both = sin_cos(x.unscaled());
    return {Scaled(both.sine), Scaled(both.cosine)};
  }

  P mantissa;
  P exponent;

 private:
  static P plus(const P& a, const P& b) { return P::operate(PackOp::exponent_sum, a, b); }
  static P minus(const P& a, const P& b) { return P::operate(PackOp::exponent_difference, a, b); }
  static P integer_near(const P& x) { return P::operate(PackOp::exponent_near, x, x); }
};

template <class P>
Scaled<P> pi(As<Scaled<P>>) {
  return Scaled<P>(pi<P>());
}

template <PackOfIntervals P>
Scaled<P> hull(const Scaled<P>& a, const Scaled<P>& b) {
  return Scaled<P>::aligned(PackOp::hull, a, b);
}
template <PackOfIntervals P>
Scaled<P> intersection(const Scaled<P>& a, const Scaled<P>& b) {
  return Scaled<P>::aligned(PackOp::intersection, a, b);
}
template <PackOfIntervals P>
Scaled<P> either(const Scaled<P>& a, const Scaled<P>& b) {
  return Scaled<P>::aligned(PackOp::either, a, b);
}
template <PackOfIntervals P>
Scaled<P> lower_end(const Scaled<P>& x) {
  return {lower_end(x.mantissa), x.exponent};
}
template <PackOfIntervals P>
Scaled<P> upper_end(const Scaled<P>& x) {
  return {upper_end(x.mantissa), x.exponent};
}

}  // namespace certquad::detail
