// Double-double ball arithmetic on vectors. Only add, multiply and series need an error analysis; the
// functions are built from them and a bounded remainder, so they prove themselves. A NaN or infinity in an
// operand of any but negate reaches the radius of the result.
#if defined(CERTQUAD_BALL_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef CERTQUAD_BALL_INL
#undef CERTQUAD_BALL_INL
#else
#define CERTQUAD_BALL_INL
#endif

#include "arithmetic/simd/point_functions-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace certquad::detail::HWY_NAMESPACE {

struct Ball {
  Vector head;
  Vector tail;
  Vector radius;
};

HWY_INLINE Ball load(const BallLanes& x, std::size_t i) {
  return {load(x.head, i), load(x.tail, i), load(x.radius, i)};
}

HWY_INLINE void store(const Ball& value, BallLanes& x, std::size_t i) {
  store(value.head, x.head, i);
  store(value.tail, x.tail, i);
  store(value.radius, x.radius, i);
}

HWY_INLINE Ball exactly(Vector x) { return {x, all(0), all(0)}; }
HWY_INLINE Ball all(const DoubleBall& x) { return {all(x.head), all(x.tail), all(x.radius)}; }

/// Bounds a non-negative quantity that was computed with at most 12 roundings in a row. With its own two
/// roundings, (1 + 16u)·(1 - u)^14 still exceeds 1 + u. That spare factor lets |head| stand for the size of a
/// centre, |head + tail| <= (1 + u)·|head|, once in each term: so in largest_size and in the spread of
/// multiply.
HWY_INLINE Vector rounded_up(Vector x) { return hn::MulAdd(x, all(1 + 16 * roundoff), all(underflow_cover)); }
HWY_INLINE Vector largest_size(const Ball& x) { return rounded_up(hn::Abs(x.head) + x.radius); }
HWY_INLINE Ball widened(const Ball& x, Vector extra) {
  return {x.head, x.tail, rounded_up(x.radius + extra)};
}

/// Knuth's two-sum: a + b exactly.
HWY_INLINE Ball exact_sum(Vector a, Vector b) {
  const Vector sum = a + b;
  const Vector b_part = sum - a;
  return {sum, (a - (sum - b_part)) + (b - b_part), all(0)};
}

/// a·b - product, exactly but for underflow.
HWY_INLINE Vector product_error(Vector a, Vector b, Vector product) {
#if HWY_NATIVE_FMA
  return hn::MulSub(a, b, product);
#else
  const Vector a_scaled = a * all(0x1p27 + 1);
  const Vector b_scaled = b * all(0x1p27 + 1);
  const Vector a_high = a_scaled - (a_scaled - a);
  const Vector b_high = b_scaled - (b_scaled - b);
  const Vector a_low = a - a_high;
  const Vector b_low = b - b_high;
  return (((a_high * b_high - product) + a_high * b_low) + a_low * b_high) + a_low * b_low;
#endif
}

/// Only `tails` and `rest` are rounded, each by at most u times its size.
HWY_INLINE Ball add(const Ball& a, const Ball& b) {
  const Ball heads = exact_sum(a.head, b.head);
  const Vector tails = a.tail + b.tail;
  const Vector rest = heads.tail + tails;
  const Ball sum = exact_sum(heads.head, rest);
  const Vector rounded = hn::Abs(tails) + hn::Abs(rest);
  return {sum.head, sum.tail, rounded_up(hn::MulAdd(rounded, all(roundoff), a.radius + b.radius))};
}

HWY_INLINE Ball negate(const Ball& x) { return {hn::Neg(x.head), hn::Neg(x.tail), x.radius}; }
HWY_INLINE Ball subtract(const Ball& a, const Ball& b) { return add(a, negate(b)); }

/// In units of u²·|product|: the two cross products are off by 1 each, their sum by 2 and `rest` by 3, and
/// the product of the tails, which is left out, is at most 1. That is 8, and 9 covers the higher orders. The
/// last two lines are Dekker's exact sum, valid as |rest| <= |product|.
HWY_INLINE Ball multiply(const Ball& a, const Ball& b) {
  const Vector product = a.head * b.head;
  const Vector rest = product_error(a.head, b.head, product) + hn::MulAdd(a.head, b.tail, a.tail * b.head);
  const Vector spread = hn::MulAdd(hn::Abs(a.head) + a.radius, b.radius, hn::Abs(b.head) * a.radius);
  const Vector radius = rounded_up(hn::MulAdd(hn::Abs(product), all(9 * roundoff * roundoff), spread));
  const Vector head = product + rest;
  return {head, rest - (head - product), hn::MulAdd(head, all(0), radius)};
}

HWY_INLINE Ball square(const Ball& x) { return multiply(x, x); }

/// d + c·d² ± 2|d|³, for |d| <= 1/2 and c a power of two. On that disc it encloses 1/(1 - d) - 1 for c = 1,
/// 2·(sqrt(1 + d) - 1) for c = -1/4 and log(1 + d) for c = -1/2: further coefficients are at most 1 in size.
HWY_INLINE Ball near_identity(const Ball& d, double c) {
  const Vector size = largest_size(d);
  const Ball quadratic = multiply(multiply(d, exactly(all(c))), d);
  return widened(add(d, quadratic), all(2) * size * size * size + require(size <= all(0.5)));
}

/// 1/x = y/(1 - d), for any y and d = 1 - x·y.
HWY_INLINE Ball divide(const Ball& a, const Ball& b) {
  const Ball y = exactly(all(1) / b.head);
  const Ball scaled = multiply(a, y);
  return add(scaled, multiply(scaled, near_identity(subtract(exactly(all(1)), multiply(b, y)), 1)));
}

/// sqrt x = (x·y)/sqrt(1 + d), for any y > 0 and d = x·y² - 1. With h = sqrt(1 + d) - 1 the divisor is 1 + h.
HWY_INLINE Ball square_root(const Ball& x) {
  const Ball y = exactly(all(1) / hn::Sqrt(x.head));
  const Ball scaled = multiply(x, y);
  const Ball twice_h = near_identity(subtract(multiply(scaled, y), exactly(all(1))), -0.25);
  return add(scaled, multiply(scaled, near_identity(multiply(twice_h, exactly(all(-0.5))), 1)));
}

/// S = Σ c_j·z^j over all j, with c_j = 1/(first + step·j)!, for |z| <= 1. Then c_0 = 1, and from j = 2 on
/// c_j <= 2·c_2/j!. It is summed at the centre of z, and the radius costs at most the greatest |S'|, which is
/// below c_1 + 3.5·c_2·|z|.
///
/// The terms from exact_terms on, divided by z^exact_terms, form a series with leading coefficient c, in
/// which each coefficient is at most 1/15 of the one before. That is summed in plain doubles at the head of
/// z. In units of u·c: Horner's rule costs 2.3, the tail of z 0.1, and the cut after 14 terms (or 11 with
/// step 2) 0.4.
///
/// Horner's rule goes on in doubles, and `tail` gathers what it leaves out. In step j, |product| is at most
/// P = Σ c_i·|z|^(i-j) over i > j. So it is below c_j, or for j = 0 below 2, and Dekker's sum is exact. With
/// L the size of z times the old tail, the new tail is at most L + u·(3P + 2c_j). The step is off by u² times
/// P and 2P for the first part of `rest`, P + 2c_j for the second, 3P + 2c_j for their sum and c_j for the
/// radius of the coefficient; by u·L each for the old tail's products with the head and with the tail of z,
/// which is left out; and by u times the new tail. Weighted with |z|^j, all that adds up to
/// u²·Σ (4.5i² + 11.5i + 7)·c_i·|z|^i, where i = 0 has 2 for 7, as c_0 is a double. That is at most
/// u²·(2 + 23·c_1·|z| + 89.6·c_2·|z|²), and 3, 24 and 90 cover the higher orders.
template <std::size_t first, std::size_t step, std::size_t exact_terms>
HWY_INLINE Ball factorial_sum(const Ball& z, const BallConstants& constants) {
  static_assert(first <= 1 && first + step * exact_terms >= 14);
  constexpr std::size_t rough_terms = step == 1 ? 14 : 11;
  const auto coefficient = [&](std::size_t j) -> const DoubleBall& {
    return constants.inverse_factorial[first + step * j];
  };
  Vector head = all(0);
  for (std::size_t j = exact_terms + rough_terms; j > exact_terms; --j) {
    head = hn::MulAdd(head, z.head, all(coefficient(j - 1).head));
  }
  const Vector size = largest_size(z);
  Vector rough_error = all(4 * roundoff * coefficient(exact_terms).head);
  Vector tail = all(0);
  for (std::size_t j = exact_terms; j > 0; --j) {
    const Ball c = all(coefficient(j - 1));
    const Vector product = head * z.head;
    const Vector sum = c.head + product;
    const Vector rest = hn::MulAdd(head, z.tail, product_error(head, z.head, product)) +
                        ((product - (sum - c.head)) + c.tail);
    head = sum;
    tail = hn::MulAdd(tail, z.head, rest);
    rough_error = rough_error * size;
  }
  const Vector c1 = all(coefficient(1).head);
  const Vector c2_size = all(coefficient(2).head) * size;
  const Vector rounding = hn::MulAdd(hn::MulAdd(c2_size, all(90), c1 * all(24)), size, all(3));
  const Vector error = hn::MulAdd(rounding, all(roundoff * roundoff), rough_error);
  const Vector radius = hn::MulAdd(hn::MulAdd(c2_size, all(3.5), c1), z.radius, error);
  const Ball sum = exact_sum(head, tail);
  return {sum.head, sum.tail, rounded_up(radius) + require(size <= all(1))};
}

HWY_INLINE Ball select(Mask mask, const Ball& yes, const Ball& no) {
  return {hn::IfThenElse(mask, yes.head, no.head), hn::IfThenElse(mask, yes.tail, no.tail),
          hn::IfThenElse(mask, yes.radius, no.radius)};
}

/// exp x = 2^k·exp(x - k·log 2) for any integer k. Below -699, exp x < underflow_cover.
HWY_INLINE Ball exponential(const Ball& x) {
  const BallConstants& constants = ball_constants();
  const Vector k = nearest_integer(x.head * all(1 / constants.log2.head));
  const Ball sum = factorial_sum<0, 1, 14>(subtract(x, multiply(exactly(k), all(constants.log2))), constants);
  const Vector scale = power_of_two(k) + require(hn::Abs(k) <= all(1020));
  const Ball scaled = multiply(sum, exactly(scale));
  const Mask negligible = hn::And(x.head < all(-700), x.radius < x.head * all(-0x1p-10));
  return select(negligible, {all(0), all(0), hn::MulAdd(x.head, all(0), all(underflow_cover))}, scaled);
}

/// log x = y + log(1 + d), for any y and d = x·exp(-y) - 1.
HWY_INLINE Ball logarithm(const Ball& x) {
  const Ball y = exactly(log_at(x.head));
  return add(y, near_identity(subtract(multiply(x, exponential(negate(y))), exactly(all(1))), -0.5));
}

HWY_INLINE void sine_and_cosine(Ball& sine, Ball& cosine, const Ball& x) {
  const BallConstants& constants = ball_constants();
  const Vector turns = x.head * all(1 / constants.half_pi.head);
  const Vector k = nearest_integer(turns) + require(hn::Abs(turns) < all(0x1p50));
  const Ball r = subtract(x, multiply(exactly(k), all(constants.half_pi)));
  const Ball z = negate(square(r));
  const Ball near_sine = multiply(r, factorial_sum<1, 2, 9>(z, constants));
  const Ball near_cosine = factorial_sum<0, 2, 9>(z, constants);
  const Ball turned_sine = select(has_bit(k, 1), near_cosine, near_sine);
  const Ball turned_cosine = select(has_bit(k, 1), negate(near_sine), near_cosine);
  sine = select(has_bit(k, 2), negate(turned_sine), turned_sine);
  cosine = select(has_bit(k, 2), negate(turned_cosine), turned_cosine);
}

/// With |y| <= π/2 + 2^-49 and d = tan(atan x - y): a valid quotient has a positive divisor, so |atan x - y|
/// < π/2 and atan x = y + atan d. Lastly |atan d - d| <= |d|³.
HWY_INLINE Ball arctangent(const Ball& x) {
  const Ball y = exactly(atan_at(x.head));
  Ball sine = y;
  Ball cosine = y;
  sine_and_cosine(sine, cosine, y);
  const Ball divisor = add(cosine, multiply(x, sine));
  const Ball d = divide(subtract(multiply(x, cosine), sine), divisor);
  const Vector size = largest_size(d);
  return widened(add(y, d), size * size * size + require(divisor.head > all(0)));
}

}  // namespace certquad::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
