// What Scaled needs: exact arithmetic on exponents, and scaling by powers of two. An exponent is an integer
// of at most about 2^42 in a lane that is a single point, so sums of two are exact and never invalid.
#if defined(CERTQUAD_SCALING_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef CERTQUAD_SCALING_INL
#undef CERTQUAD_SCALING_INL
#else
#define CERTQUAD_SCALING_INL
#endif

#include "arithmetic/simd/ball-inl.hpp"
#include "arithmetic/simd/interval-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace certquad::detail::HWY_NAMESPACE {

HWY_INLINE Vector whole(const Range& x) { return x.lower; }
HWY_INLINE Vector whole(const Ball& x) { return x.head; }
HWY_INLINE Range point_like(const Range& /*type*/, Vector x) { return {x, x}; }
HWY_INLINE Ball point_like(const Ball& /*type*/, Vector x) { return exactly(x); }

// These three guide choices, and need not be bounds.
HWY_INLINE Vector centre(const Range& x) { return x.lower + x.upper; }
HWY_INLINE Vector centre(const Ball& x) { return x.head; }
HWY_INLINE Vector top(const Range& x) { return x.upper; }
HWY_INLINE Vector top(const Ball& x) { return x.head + x.radius; }
HWY_INLINE Vector size(const Range& x) { return hn::Abs(x.lower) + hn::Abs(x.upper); }
HWY_INLINE Vector size(const Ball& x) { return hn::Abs(x.head) + x.radius; }

/// Whatever x is, even NaN, the result is in the range.
HWY_INLINE Vector clamped(Vector x, double least, double greatest) {
  return hn::IfThenElse(x > all(greatest), all(greatest), hn::IfThenElse(x > all(least), x, all(least)));
}

template <class Value>
HWY_INLINE Value signs(const Value& x) {
  return point_like(x, hn::IfThenElse(centre(x) < all(0), all(-1), all(1)));
}

template <class Value>
HWY_INLINE Value exponent_sum(const Value& a, const Value& b) {
  return point_like(a, whole(a) + whole(b));
}

template <class Value>
HWY_INLINE Value exponent_difference(const Value& a, const Value& b) {
  return point_like(a, whole(a) - whole(b));
}

template <class Value>
HWY_INLINE Value exponent_max(const Value& a, const Value& b) {
  return point_like(a, hn::Max(whole(a), whole(b)));
}

template <class Value>
HWY_INLINE Value exponent_near(const Value& x) {
  return point_like(x, nearest_integer(clamped(top(x), -exponent_limit, exponent_limit)));
}

/// An exponent for x·2^exponent that leaves a mantissa near 1. Zero gets the least, so that it never sets the
/// scale of a sum.
template <class Value>
HWY_INLINE Value exponent_for(const Value& x, const Value& exponent) {
  const Vector extent = hn::Abs(size(x));
  const auto bits = hn::ShiftRight<52>(hn::BitCast(BitsTag(), extent));
  const Vector own = hn::Or(hn::BitCast(Tag(), bits), all(0x1p52)) - all(0x1p52 + 1023);
  const Vector sum = hn::IfThenElse(extent == all(0), all(-exponent_limit), whole(exponent) + own);
  return point_like(x, clamped(sum, -exponent_limit, exponent_limit));
}

/// 2^k as two factors. Multiplying by them is exact but for underflow, which loses less than 2^-1073. Below
/// k = -2044 they are too large, but then both products are below 2^-1020. Either way underflow_cover pays.
/// Above k = 2044 only zero can be scaled.
struct Factors {
  HWY_INLINE Factors(Vector k, Vector extent) : validity(require(hn::Or(k <= all(2044), extent == all(0)))) {
    k = clamped(k, -2044, 2044);
    const Vector half = nearest_integer(k * all(0.5));
    first = power_of_two(half);
    second = power_of_two(k - half);
  }
  [[nodiscard]] HWY_INLINE Vector times(Vector x) const { return x * first * second; }

  Vector validity;
  Vector first;
  Vector second;
};

HWY_INLINE Range shifted(const Range& x, const Range& k) {
  const Factors factors(whole(k), size(x));
  const Vector cover = all(underflow_cover) + factors.validity;
  return {factors.times(x.lower) - cover, factors.times(x.upper) + cover};
}

/// A tail that may have underflowed is below underflow_cover/2 and is dropped, which keeps the invariant.
///
/// The head may overflow while the radius stays finite. Such a lane is invalid, as BallPack::is_valid tests
/// all three numbers, and it stays so. Copying, negating and shifting keep the head infinite. Every other
/// kernel passes it through add, where the error of the heads' sum is NaN, or through multiply, where the
/// product is not finite, and both put that in the radius; the shortcut of exponential adds 0·head. Signs and
/// exponents are only choices.
HWY_INLINE Ball shifted(const Ball& x, const Ball& k) {
  const Factors factors(whole(k), size(x));
  const Vector head = factors.times(x.head);
  return {head, hn::IfThenZeroElse(hn::Abs(head) < all(0x1p-960), factors.times(x.tail)),
          rounded_up(factors.times(x.radius)) + hn::MulAdd(x.tail, all(0), factors.validity)};
}

}  // namespace certquad::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
