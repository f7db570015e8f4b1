#pragma once

#include <memory>
#include <vector>

#include "arithmetic/interval.hpp"
#include "arithmetic/mpfr_number.hpp"

namespace certquad::detail {

/// Sets the precision of BigInterval results on this thread until it goes out of scope.
class WorkingPrecision {
 public:
  explicit WorkingPrecision(int bits);
  ~WorkingPrecision();
  WorkingPrecision(const WorkingPrecision&) = delete;
  WorkingPrecision& operator=(const WorkingPrecision&) = delete;

  static int current();

 private:
  int previous_;
};

/// Boost.Interval over Boost.Multiprecision's MPFR numbers, with the invariants and functions of Interval.
/// Values are immutable and shared: copies are cheap, and Boost's heavy headers stay in one source file.
class BigInterval {
 public:
  BigInterval() : BigInterval(0.0) {}
  // The constructors are exact, whatever the working precision.
  explicit BigInterval(double point) : BigInterval(Interval(point)) {}
  explicit BigInterval(const Interval& x);
  BigInterval(mpfr_srcptr lower, mpfr_srcptr upper);
  /// [-radius, radius], rounded outward only beyond MPFR's exponent range.
  static BigInterval within(const Magnitude& radius);

  [[nodiscard]] mpfr_srcptr lower() const;
  [[nodiscard]] mpfr_srcptr upper() const;

  friend BigInterval operator-(const BigInterval& x);
  friend BigInterval operator+(const BigInterval& a, const BigInterval& b);
  friend BigInterval operator-(const BigInterval& a, const BigInterval& b);
  friend BigInterval operator*(const BigInterval& a, const BigInterval& b);
  friend BigInterval operator/(const BigInterval& a, const BigInterval& b);

 private:
  struct Ends;
  explicit BigInterval(std::shared_ptr<Ends> ends) : ends_(std::move(ends)) {}

  std::shared_ptr<const Ends> ends_;
};

BigInterval enclose(As<BigInterval>, const Rational& value);
BigInterval pi(As<BigInterval>);
BigInterval log_of_two(As<BigInterval>);
inline BigInterval entire(As<BigInterval>) { return BigInterval(entire<Interval>()); }
inline int precision_bits(As<BigInterval>) { return WorkingPrecision::current(); }

inline bool is_positive(const BigInterval& x) { return (mpfr_sgn)(x.lower()) > 0; }
inline bool is_negative(const BigInterval& x) { return (mpfr_sgn)(x.upper()) < 0; }
inline bool is_nonnegative(const BigInterval& x) { return (mpfr_sgn)(x.lower()) >= 0; }
inline bool is_nonpositive(const BigInterval& x) { return (mpfr_sgn)(x.upper()) <= 0; }
inline bool contains_zero(const BigInterval& x) { return !is_positive(x) && !is_negative(x); }
inline bool is_zero(const BigInterval& x) { return is_nonnegative(x) && is_nonpositive(x); }
inline bool is_point(const BigInterval& x) { return mpfr_equal_p(x.lower(), x.upper()) != 0; }
inline bool is_finite(const BigInterval& x) {
  return mpfr_number_p(x.lower()) != 0 && mpfr_number_p(x.upper()) != 0;
}
inline BigInterval lower_end(const BigInterval& x) { return {x.lower(), x.lower()}; }
inline BigInterval upper_end(const BigInterval& x) { return {x.upper(), x.upper()}; }

BigInterval hull(const BigInterval& a, const BigInterval& b);
bool overlap(const BigInterval& a, const BigInterval& b);
BigInterval intersection(const BigInterval& a, const BigInterval& b);
BigInterval min(const BigInterval& a, const BigInterval& b);
BigInterval max(const BigInterval& a, const BigInterval& b);
BigInterval abs(const BigInterval& x);
BigInterval floor(const BigInterval& x);
BigInterval square(const BigInterval& x);
BigInterval sqrt(const BigInterval& x);
BigInterval times_power_of_two(const BigInterval& x, long exponent);

/// [f(least) rounded down, f(greatest) rounded up].
BigInterval between(MpfrFunction f, mpfr_srcptr least, mpfr_srcptr greatest);
/// The range of a function that is monotone on x.
inline BigInterval increasing(MpfrFunction f, const BigInterval& x) {
  return between(f, x.lower(), x.upper());
}
inline BigInterval decreasing(MpfrFunction f, const BigInterval& x) {
  return between(f, x.upper(), x.lower());
}

Magnitude width(const BigInterval& x);
Magnitude magnitude(const BigInterval& x);
Magnitude mignitude(const BigInterval& x);

/// Rounded outward.
Interval to_interval(const BigInterval& x);

/// The positions in a list that is not empty of the least lower end and the greatest upper end. Of equals it
/// takes the last, so that a search that appends the halves of an item goes deep in one place.
template <class Item>
std::pair<std::size_t, std::size_t> outermost(const std::vector<Item>& items, BigInterval Item::*range) {
  std::size_t low = 0;
  std::size_t high = 0;
  for (std::size_t i = 1; i < items.size(); ++i) {
    if (mpfr_lessequal_p((items[i].*range).lower(), (items[low].*range).lower()) != 0) low = i;
    if (mpfr_lessequal_p((items[high].*range).upper(), (items[i].*range).upper()) != 0) high = i;
  }
  return {low, high};
}

/// Converts between the two interval types, outward.
template <class T, class From>
T convert(const From& x) {
  if constexpr (std::is_same_v<T, Interval>) {
    return to_interval(x);
  } else {
    return T(x);
  }
}

}  // namespace certquad::detail
