#pragma once

#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>

#include "runtime/float_environment.hpp"

namespace certquad::detail {

inline constexpr double infinity = std::numeric_limits<double>::infinity();
inline constexpr int double_bits = std::numeric_limits<double>::digits;

/// An exact real number as an unevaluated sum.
struct ExactSum {
  double rounded;
  double error;
};

/// Knuth's two-sum: exact, underflow included. If any step overflows, the error is not finite.
inline ExactSum two_sum(double a, double b) {
  const double sum = a + b;
  const double b_part = sum - a;
  return {sum, (a - (sum - b_part)) + (b - b_part)};
}

/// Dekker's product: exact if |a·b| >= 2^-900 and |a|, |b| and |a·b| are at most 2^900 (Boldo, "Pitfalls of a
/// full floating-point proof: example on the formal proof of the Veltkamp/Dekker algorithms", 2006).
inline ExactSum two_product(double a, double b) {
  const double product = a * b;
#ifdef __FP_FAST_FMA
  return {product, __builtin_fma(a, b, -product)};
#else
  const auto high_half = [](double x) {
    const double scaled = x * (0x1p27 + 1);
    return scaled - (scaled - x);
  };
  const double a_high = high_half(a);
  const double b_high = high_half(b);
  const double a_low = a - a_high;
  const double b_low = b - b_high;
  return {product, (((a_high * b_high - product) + a_high * b_low) + a_low * b_high) + a_low * b_low};
#endif
}

/// The next double above x; +infinity stays.
inline double next_up(double x) {
  if (x == infinity) return x;
  const auto bits = std::bit_cast<std::int64_t>(x + 0.0);  // turns -0 into +0
  return std::bit_cast<double>(bits + (bits < 0 ? -1 : 1));
}

inline double next_down(double x) { return -next_up(-x); }

/// Boost.Interval's rounding policy for double. The processor stays in round-to-nearest, so there is no
/// change of mode for an optimiser to ignore. A result rounded to nearest is within one step of the true
/// value; we take that step unless an error-free transformation shows that it is not needed, so exact results
/// stay exact. Boost.Interval never asks for inf - inf, 0·inf, inf/inf or x/0.
struct OutwardRounding {
  using unprotected_rounding = OutwardRounding;

  static double add_up(double a, double b) {
    const auto [sum, error] = two_sum(a, b);
    return std::abs(error) < infinity ? up_if(error > 0, sum) : next_up(sum);
  }

  static double mul_up(double a, double b) {
    const auto [product, error] = two_product(a, b);
    if (is_moderate(product) && std::abs(a) <= largest && std::abs(b) <= largest) {
      return up_if(error > 0, product);
    }
    return a == 0 || b == 0 ? 0.0 : up_keeping_sign(product, a, b);
  }

  static double div_up(double a, double b) {
    const double quotient = a / b;
    if (is_moderate(a) && is_moderate(b) && is_moderate(quotient)) {
      const double excess = residual(a, quotient, b);
      return up_if(b > 0 ? excess > 0 : excess < 0, quotient);
    }
    return a == 0 ? 0.0 : up_keeping_sign(quotient, a, b);
  }

  // IEEE 754 requires a correctly rounded square root, like the four operations above.
  static double sqrt_up(double a) {
    const double root = std::sqrt(a);
    if (is_moderate(a)) return up_if(residual(a, root, root) > 0, root);
    return a == 0 ? 0.0 : next_up(root);
  }

  static double sqrt_down(double a) {
    const double root = std::sqrt(a);
    if (is_moderate(a)) return -up_if(residual(a, root, root) < 0, -root);
    return a == 0 ? 0.0 : next_down(root);
  }

  static double add_down(double a, double b) { return -add_up(-a, -b); }
  static double sub_up(double a, double b) { return add_up(a, -b); }
  static double sub_down(double a, double b) { return -add_up(-a, b); }
  static double mul_down(double a, double b) { return -mul_up(-a, b); }
  static double div_down(double a, double b) { return -div_up(-a, b); }
  static double conv_up(double a) { return a; }
  static double conv_down(double a) { return a; }
  static double conv_up(int a) { return a; }
  static double conv_down(int a) { return a; }

 private:
  static constexpr double largest = 0x1p899;

  static bool is_moderate(double x) { return std::abs(x) >= 1 / largest && std::abs(x) <= largest; }

  /// Without a branch, since the condition is a coin toss. Where it holds, x is finite and not zero.
  static double up_if(bool condition, double x) {
    const auto bits = std::bit_cast<std::int64_t>(x);
    return std::bit_cast<double>(bits + (((bits >> 63) | 1) & -static_cast<std::int64_t>(condition)));
  }

  /// A negative product or quotient that underflowed is still at most zero.
  static double up_keeping_sign(double result, double a, double b) {
    return result == 0 && (a < 0) != (b < 0) ? 0.0 : next_up(result);
  }

  /// Has the sign of a - q·b, where q·b is within a factor 2 of a: the first difference is exact by
  /// Sterbenz's lemma, and rounding the second cannot change its sign.
  static double residual(double a, double q, double b) {
    const auto [product, error] = two_product(q, b);
    return (a - product) - error;
  }
};

}  // namespace certquad::detail
