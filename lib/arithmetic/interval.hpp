#pragma once

#include <algorithm>
#include <boost/numeric/interval/arith.hpp>
#include <boost/numeric/interval/interval.hpp>
#include <boost/numeric/interval/utility.hpp>
#include <cmath>
#include <optional>
#include <stdexcept>

#include "arithmetic/magnitude.hpp"
#include "arithmetic/number.hpp"
#include "arithmetic/rounding.hpp"

namespace certquad::detail {

/// Boost.Interval's checking policy. Our intervals are never empty and have no NaN; an attempt to make one
/// means that a proof is wrong somewhere, so it must stop the computation.
template <class End>
struct NeverEmpty {
  static End pos_inf() { return End(infinity); }
  static End neg_inf() { return End(-infinity); }
  [[noreturn]] static End empty_lower() { throw std::logic_error("certquad: an interval came out empty"); }
  [[noreturn]] static End empty_upper() { empty_lower(); }
  [[noreturn]] static End nan() { empty_lower(); }
  static bool is_nan(const End& /*end*/) { return false; }
  static bool is_empty(const End& /*lower*/, const End& /*upper*/) { return false; }
};

struct IntervalPolicies {
  using rounding = OutwardRounding;
  using checking = NeverEmpty<double>;
};

/// A non-empty set of reals between two doubles. An infinite end means "unbounded", so lower() < +inf and
/// upper() > -inf. The divisor of `/` may contain zero but may not be exactly zero.
using Interval = boost::numeric::interval<double, IntervalPolicies>;

Interval enclose(As<Interval>, const Rational& value);
inline Interval pi(As<Interval>) { return {0x1.921fb54442d18p1, 0x1.921fb54442d19p1}; }
inline Interval entire(As<Interval>) { return {-infinity, infinity}; }
inline int precision_bits(As<Interval>) { return double_bits; }

inline bool is_positive(const Interval& x) { return x.lower() > 0; }
inline bool is_negative(const Interval& x) { return x.upper() < 0; }
inline bool is_nonnegative(const Interval& x) { return x.lower() >= 0; }
inline bool is_nonpositive(const Interval& x) { return x.upper() <= 0; }
inline bool contains_zero(const Interval& x) { return x.lower() <= 0 && x.upper() >= 0; }
inline bool is_zero(const Interval& x) { return x.lower() == 0 && x.upper() == 0; }
inline bool is_point(const Interval& x) { return x.lower() == x.upper(); }
inline bool is_finite(const Interval& x) { return x.lower() > -infinity && x.upper() < infinity; }

/// An end as an interval of its own. Requires that end to be finite.
inline Interval lower_end(const Interval& x) { return x.lower(); }
inline Interval upper_end(const Interval& x) { return x.upper(); }

inline Interval hull(const Interval& a, const Interval& b) {
  return {std::min(a.lower(), b.lower()), std::max(a.upper(), b.upper())};
}

inline bool overlap(const Interval& a, const Interval& b) {
  return a.lower() <= b.upper() && b.lower() <= a.upper();
}

/// Requires overlap(a, b), as holds for two enclosures of one number.
inline Interval intersection(const Interval& a, const Interval& b) {
  return {std::max(a.lower(), b.lower()), std::min(a.upper(), b.upper())};
}

inline Interval min(const Interval& a, const Interval& b) {
  return {std::min(a.lower(), b.lower()), std::min(a.upper(), b.upper())};
}

inline Interval max(const Interval& a, const Interval& b) { return -min(-a, -b); }

inline Interval abs(const Interval& x) {
  return {std::max({0.0, x.lower(), -x.upper()}), std::max(-x.lower(), x.upper())};
}

inline Interval floor(const Interval& x) { return {std::floor(x.lower()), std::floor(x.upper())}; }

inline Interval square(const Interval& x) {
  const Interval size = abs(x);
  return {OutwardRounding::mul_down(size.lower(), size.lower()),
          OutwardRounding::mul_up(size.upper(), size.upper())};
}

/// Of the non-negative part of x.
inline Interval sqrt(const Interval& x) {
  return {OutwardRounding::sqrt_down(std::max(x.lower(), 0.0)),
          OutwardRounding::sqrt_up(std::max(x.upper(), 0.0))};
}

/// The one integer in a range, if there is exactly one.
inline std::optional<Rational> sole_integer(const Interval& range) {
  const double whole = std::floor(range.upper());
  if (!is_finite(range) || whole < range.lower() || whole - 1 > range.lower()) return std::nullopt;
  return Rational(whole);
}

/// At least upper - lower.
inline Magnitude width(const Interval& x) { return Magnitude(OutwardRounding::sub_up(x.upper(), x.lower())); }
/// At least the greatest |x|.
inline Magnitude magnitude(const Interval& x) { return Magnitude(std::max(-x.lower(), x.upper())); }
/// At most the least |x|.
inline Magnitude mignitude(const Interval& x) { return Magnitude(abs(x).lower()); }

inline const Interval& to_interval(const Interval& x) { return x; }

}  // namespace certquad::detail
