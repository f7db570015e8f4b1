#pragma once

#include <compare>
#include <memory>
#include <optional>

#include "arithmetic/big_interval.hpp"

namespace certquad::detail {

/// A rational number, with exact arithmetic. Decimals of up to 36 digits and doubles are *short*: they are
/// digits·2^twos·5^fives, which costs a twentieth of the time of GMP. A result that does not fit is a
/// Rational.
class Exact {
 public:
  __extension__ using Digits = __int128;

  Exact() = default;
  Exact(int value) : digits_(value) {}
  /// Requires |digits| < 2^126.
  Exact(Digits digits, int twos, int fives) : digits_(digits), twos_(twos), fives_(fives) {}
  /// Requires a finite value.
  explicit Exact(double value);
  explicit Exact(Rational value);

  [[nodiscard]] bool is_short() const { return !long_; }
  // These three are for a short number.
  [[nodiscard]] Digits digits() const { return digits_; }
  [[nodiscard]] int twos() const { return twos_; }
  [[nodiscard]] int fives() const { return fives_; }

  [[nodiscard]] Rational rational() const;
  [[nodiscard]] int sign() const;
  /// At least the bits of the numerator.
  [[nodiscard]] std::size_t significant_bits() const;
  /// Within a few roundings, or NaN for a size outside 10^±100. For choices, not for bounds.
  [[nodiscard]] double rough() const;

  friend Exact operator-(const Exact& x);
  friend Exact operator+(const Exact& a, const Exact& b);
  friend Exact operator-(const Exact& a, const Exact& b);
  friend Exact operator*(const Exact& a, const Exact& b);
  friend std::strong_ordering operator<=>(const Exact& a, const Exact& b);
  friend bool operator==(const Exact& a, const Exact& b) { return std::is_eq(a <=> b); }

 private:
  Digits digits_ = 0;
  int twos_ = 0;
  int fives_ = 0;
  std::shared_ptr<const Rational> long_;
};

inline Exact half(const Exact& x) { return x * Exact(1, -1, 0); }
inline Exact abs(const Exact& x) { return x.sign() < 0 ? -x : x; }

/// A real number known to lie in [lower, upper].
struct ExactInterval {
  Exact lower;
  Exact upper;

  [[nodiscard]] bool is_exact() const { return lower == upper; }
  [[nodiscard]] Exact width() const { return upper - lower; }
  [[nodiscard]] RationalInterval rationals() const { return {lower.rational(), upper.rational()}; }
  [[nodiscard]] std::size_t significant_bits() const {
    return std::max(lower.significant_bits(), upper.significant_bits());
  }
  /// Whether the two are written alike.
  friend bool operator==(const ExactInterval&, const ExactInterval&) = default;
};

inline ExactInterval exactly(const Exact& x) { return {x, x}; }
inline ExactInterval operator+(const ExactInterval& a, const ExactInterval& b) {
  return {a.lower + b.lower, a.upper + b.upper};
}
inline ExactInterval operator-(const ExactInterval& a, const ExactInterval& b) {
  return {a.lower - b.upper, a.upper - b.lower};
}
inline ExactInterval operator*(const Exact& a, const ExactInterval& b) {
  return a.sign() < 0 ? ExactInterval{a * b.upper, a * b.lower} : ExactInterval{a * b.lower, a * b.upper};
}
/// x times a factor that must be positive.
ExactInterval scaled(const ExactInterval& x, const ExactInterval& factor, int times = 1);

inline bool overlap(const ExactInterval& a, const ExactInterval& b) {
  return a.lower <= b.upper && b.lower <= a.upper;
}

Interval enclose(As<Interval>, const Exact& x);
inline BigInterval enclose(As<BigInterval>, const Exact& x) { return enclose<BigInterval>(x.rational()); }

template <class T>
T enclose(const Exact& x) {
  return enclose(As<T>{}, x);
}

template <class T>
T enclose(const ExactInterval& x) {
  return x.is_exact() ? enclose<T>(x.lower) : hull(enclose<T>(x.lower), enclose<T>(x.upper));
}

}  // namespace certquad::detail
