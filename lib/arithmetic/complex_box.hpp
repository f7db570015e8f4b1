#pragma once

#include "arithmetic/pack.hpp"

namespace certquad::detail {

/// Rectangles in the complex plane, over a pack type R of real intervals.
///
/// Where both parts of a result are valid, the operation was analytic on the whole rectangle and agrees there
/// with the real function: quotients need the real part of the divisor to keep its sign, and log and sqrt
/// need it positive, which keeps them off their poles and their branch cut. Each operation
/// passes an invalid part of an operand on to some part of its result, so this holds for whole formulas.
template <class R>
struct ComplexBox {
  explicit ComplexBox(double x) : ComplexBox(R(x)) {}
  explicit ComplexBox(const R& x) : re(x), im(0.0), is_real(true) {}
  ComplexBox(const R& real_part, const R& imaginary_part) : re(real_part), im(imaginary_part) {}

  friend ComplexBox operator-(const ComplexBox& z) {
    return z.is_real ? ComplexBox(-z.re) : ComplexBox(-z.re, -z.im);
  }

  friend ComplexBox operator+(const ComplexBox& a, const ComplexBox& b) {
    return {a.re + b.re, a.is_real ? b.im : b.is_real ? a.im : a.im + b.im};
  }

  friend ComplexBox operator-(const ComplexBox& a, const ComplexBox& b) {
    return {a.re - b.re, b.is_real ? a.im : a.im - b.im};
  }

  friend ComplexBox operator*(const ComplexBox& a, const ComplexBox& b) {
    if (a.is_real) return {a.re * b.re, a.re * b.im};
    if (b.is_real) return {a.re * b.re, a.im * b.re};
    return {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
  }

  /// With t = y/x: 1/(x + iy) = (1 - it)/(x·(1 + t²)).
  friend ComplexBox operator/(const ComplexBox& a, const ComplexBox& b) {
    if (b.is_real) return {a.re / b.re, a.im / b.re};
    const R one(1.0);
    const R slope = b.im / b.re;
    const R real_part = one / (b.re * (one + square(slope)));
    // |t|/(1 + t²) <= 1/2, which the plain product does not see.
    const R imaginary_part = either(-slope * real_part, hull(R(-0.5), R(0.5)) / b.re);
    return a * ComplexBox(real_part, imaginary_part);
  }

  friend ComplexBox square(const ComplexBox& z) {
    return {square(z.re) - square(z.im), (z.re + z.re) * z.im};
  }

  /// For x > 0 the principal root u + iv has u² = (x + |z|)/2 = x·(1 + √(1 + (y/x)²))/2 and 2uv = y. The
  /// outer root is valid only there.
  friend ComplexBox sqrt(const ComplexBox& z) {
    const R one(1.0);
    const R real_part = sqrt(z.re * ((one + sqrt(one + square(z.im / z.re))) * R(0.5)));
    return {real_part, z.im / (real_part + real_part)};
  }

  friend ComplexBox exp(const ComplexBox& z) {
    const R size = exp(z.re);
    const SineCosine<R> phase = sin_cos(z.im);
    return {size * phase.cosine, size * phase.sine};
  }

  /// For x > 0, which log x demands, |z| = x·√(1 + t²) and arg z = atan t, with t = y/x.
  friend ComplexBox log(const ComplexBox& z) {
    const R slope = z.im / z.re;
    return {log(z.re) + log(R(1.0) + square(slope)) * R(0.5), atan(slope)};
  }

  /// sin z = sin x·cosh y + i·cos x·sinh y and cos z = cos x·cosh y - i·sin x·sinh y. With Y the greatest
  /// |y|, cosh y lies in [1, cosh Y] and sinh y in [-sinh Y, sinh Y], whose symmetry absorbs the minus sign.
  friend SineCosine<ComplexBox> sin_cos(const ComplexBox& z) {
    const R half(0.5);
    const R rising = exp(upper_end(hull(z.im, -z.im))) * half;
    const R falling = square(half) / rising;
    const R greatest_sinh = rising - falling;
    const R sinh = hull(-greatest_sinh, greatest_sinh);
    const R cosh = hull(R(1.0), rising + falling);
    const SineCosine<R> real = sin_cos(z.re);
    return {{real.sine * cosh, real.cosine * sinh}, {real.cosine * cosh, real.sine * sinh}};
  }

  /// The cuts run from ±i outward, so a vertical segment from the axis to a point of one passes a pole of the
  /// derivative, and the quotient is invalid.
  friend ComplexBox atan(const ComplexBox& z) {
    const ComplexBox one(1.0);
    return z.continued(atan(z.re), one / (one + square(z.down_to_axis())));
  }

  friend ComplexBox signs(const ComplexBox& z) { return ComplexBox(signs(z.re)); }

  /// The rectangle together with the vertical segments from it to the real axis.
  [[nodiscard]] ComplexBox down_to_axis() const { return {re, hull(im, R(0.0))}; }

  /// f(x + iy) = f(x) + iy·(the mean of f' from x to x + iy), where `on_axis` encloses f on `re`, and
  /// `derivative` encloses f' on down_to_axis(). If that is valid, f is analytic there.
  [[nodiscard]] ComplexBox continued(const R& on_axis, const ComplexBox& derivative) const {
    return {on_axis - im * derivative.im, im * derivative.re};
  }

  R re;
  R im;
  bool is_real = false;  // then im is zero, and products can skip it
};

}  // namespace certquad::detail
