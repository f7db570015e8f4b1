// A root is first found in doubles. P_n and its slope are computed at that short point by the three-term
// recurrence, which then needs only short products. Legendre's equation extends them to a Taylor polynomial
// of few terms, and Newton's method runs on that. At high precision this is done twice, the first time to
// find a closer point.
#include "rules/legendre_root.hpp"

#include <limits>
#include <numbers>
#include <vector>

namespace certquad::detail {
namespace {

/// numerator·2^-bits, in [0, 1).
struct ShortPoint {
  [[nodiscard]] BigBall ball() const { return fixed_point(numerator, bits, {}); }

  /// Exactly value·2^-scale, give or take the radius.
  static BigBall fixed_point(const Integer& value, int scale, const Magnitude& radius) {
    MpfrNumber centre(static_cast<mpfr_prec_t>(mpz_sizeinbase(value.get_mpz_t(), 2)) + 1);
    mpfr_set_z_2exp(centre.get(), value.get_mpz_t(), -scale, MPFR_RNDN);
    return {centre.get(), radius};
  }

  Integer numerator;
  int bits = 0;
};

/// So that 2n + 1 times the point fits a word.
constexpr int guess_bits = 48;

ShortPoint guess_root(unsigned n, unsigned index) {
  if (2 * index + 1 == n) return {0, guess_bits};
  const double degree = n;
  // With Tricomi's correction. What is left after a step of Newton's method is about its square times n².
  double x = std::cos(std::numbers::pi * (index + 0.75) / (degree + 0.5)) *
             (1 - (degree - 1) / (8 * degree * degree * degree));
  for (double step = 1; std::abs(step) * degree > 0x1p-28;) {
    double before = 1;
    double value = x;
    for (unsigned k = 1; k < n; ++k)
      before = std::exchange(value, ((2.0 * k + 1) * x * value - k * before) / (k + 1.0));
    step = value * (1 - x * x) / (degree * (before - x * value));
    x -= step;
  }
  return {std::round(std::ldexp(x, guess_bits)), guess_bits};
}

/// P_n(x) and P_(n-1)(x), in fixed point, for 0 <= x < 1.
///
/// The recurrence divides by k + 1, which is put off while the product of those divisors fits a word.
///
/// The errors obey the recurrence e_(k+1) = x·e_k + c·(x·e_k - e_(k-1)), with c = k/(k + 1) < 1, plus less
/// than a unit a step, and a division adds less than a unit to both. The form (p - x·q)² + (1 - x²)·q² is
/// symmetric in p and q, so the recurrence never increases it on (e_k, e_(k-1)). Its square root is a norm of
/// at most |p| + |q|, to which a step and a division add at most 3. So both errors are at most
/// 3n/sqrt(1 - x²) units.
std::pair<BigBall, BigBall> legendre_pair(unsigned n, const ShortPoint& x, int bits) {
  Integer before = 0;
  Integer value = Integer(1) << static_cast<unsigned>(bits);
  Integer factor;
  Integer next;
  // `value` stands for P_k times `scale`, and `before` for P_(k-1) times scale/latest.
  unsigned long scale = 1;
  unsigned long latest = 1;
  const unsigned long most_scale = std::numeric_limits<unsigned long>::max() / std::max(n, 1U);
  for (unsigned long k = 0; k < n; ++k) {
    mpz_mul_ui(factor.get_mpz_t(), x.numerator.get_mpz_t(), 2 * k + 1);
    mpz_mul(next.get_mpz_t(), value.get_mpz_t(), factor.get_mpz_t());
    mpz_tdiv_q_2exp(next.get_mpz_t(), next.get_mpz_t(), static_cast<mp_bitcnt_t>(x.bits));
    mpz_submul_ui(next.get_mpz_t(), before.get_mpz_t(), k * latest);
    before.swap(value);
    value.swap(next);
    latest = k + 1;
    scale *= latest;
    if (scale <= most_scale && latest < n) continue;
    mpz_tdiv_q_ui(value.get_mpz_t(), value.get_mpz_t(), scale);
    mpz_tdiv_q_ui(before.get_mpz_t(), before.get_mpz_t(), scale / latest);
    scale = latest = 1;
  }
  const Magnitude error((3.0 * n / sqrt(1.0 - square(Interval(magnitude(x.ball()).to_double_up())))).upper(),
                        -bits);
  return {ShortPoint::fixed_point(value, bits, error), ShortPoint::fixed_point(before, bits, error)};
}

/// The Taylor polynomial of P_n at x, for offsets up to `reach`.
class LocalPolynomial {
 public:
  /// |P_n^(m)| <= P_n^(m)(1) <= growth^m/m! on [-1, 1], with growth = n(n + 1)/2. So with terms up to m - 1,
  /// the value is off by at most (growth·reach)^m/m!², and the slope by m/reach times that.
  LocalPolynomial(unsigned n, const ShortPoint& x, int bits)
      : reach(1, 2 - x.bits), bits_(bits), point_bits_(x.bits) {
    const double eigenvalue = n * (n + 1.0);
    const BigBall point = x.ball();
    const BigBall cosine_squared = BigBall(1.0) - square(point);
    auto [value, before] = legendre_pair(n, x, bits);
    BigBall slope = BigBall(1.0 * n) * (before - point * value) / cosine_squared;
    terms_ = {std::move(value), std::move(slope)};
    const Magnitude ratio = reach * (eigenvalue / 2);
    sizes_ = {Magnitude(1), ratio};
    const WorkingPrecision exact(2 * x.bits + 24);
    const BigBall short_divisor = BigBall(1.0) - square(point);
    for (double m = 2;; ++m) {
      value_error_ = sizes_.back() * ratio / (m * m);
      slope_error_ = value_error_ * m / reach;
      if (slope_error_ < Magnitude::power_of_two(-bits)) break;
      sizes_.push_back(value_error_);
      const BigBall first = point * BigBall(2 * (m - 1) * (m - 1));
      const BigBall second(eigenvalue - (m - 2) * (m - 1));
      const WorkingPrecision precision(bits_for(terms_.size(), bits));
      terms_.push_back((first * terms_.back() - second * terms_[terms_.size() - 2]) / short_divisor /
                       BigBall(m * (m - 1)));
    }
  }

  /// P_n and its slope at x + offset, for |offset| <= reach, to about `bits` bits.
  [[nodiscard]] std::pair<BigBall, BigBall> at(const BigBall& offset, int bits) const {
    BigBall value(0.0);
    BigBall slope(0.0);
    for (std::size_t m = terms_.size(); m-- > 0;) {
      if (bits < bits_ && sizes_[m] < Magnitude::power_of_two(-bits - point_bits_)) continue;
      const WorkingPrecision precision(bits_for(m, bits));
      const BigBall step = offset + BigBall(0.0);  // rounded, which makes the products short
      slope = slope * step + value;
      value = value * step + terms_[m];
    }
    value.widen(value_error_);
    slope.widen(slope_error_);
    return {std::move(value), std::move(slope)};
  }

  /// Only at the full precision does `at` give enclosures; below it, terms are left out.
  [[nodiscard]] int full_bits() const { return bits_; }

  const Magnitude reach;

 private:
  /// High terms are small, so they need fewer bits.
  [[nodiscard]] int bits_for(std::size_t m, int bits) const {
    return std::min(std::max(bits + point_bits_ + guess_bits + static_cast<int>(sizes_[m].exponent()), 64),
                    bits);
  }

  int bits_;
  int point_bits_;
  std::vector<BigBall> terms_;
  std::vector<Magnitude> sizes_;  // bounds on the terms at the reach
  Magnitude value_error_;
  Magnitude slope_error_;
};

BigBall newton_offset(const LocalPolynomial& polynomial, int bits, int loss) {
  if (bits <= 2 * loss + 8 || bits + polynomial.reach.exponent() < -loss) return BigBall(0.0);
  const BigBall start = newton_offset(polynomial, bits / 2 + loss, loss);
  const WorkingPrecision precision(bits);
  const auto [value, slope] = polynomial.at(start, bits);
  return {(start - value / slope).centre(), Magnitude()};
}

/// A longer point makes the recurrence dearer and the polynomial shorter.
ShortPoint closer_point(unsigned n, const ShortPoint& x, int final_bits, int spare_bits, int loss) {
  const int words = static_cast<int>(std::sqrt(final_bits) / 16);
  if (words < 2) return x;
  ShortPoint closer{0, guess_bits + 64 * (words - 1)};
  const WorkingPrecision precision(closer.bits + spare_bits);
  const LocalPolynomial polynomial(n, x, WorkingPrecision::current());
  const BigBall root = x.ball() + newton_offset(polynomial, polynomial.full_bits(), loss);
  MpfrNumber scaled(WorkingPrecision::current());
  mpfr_mul_2si(scaled.get(), root.centre(), closer.bits, MPFR_RNDN);
  mpfr_get_z(closer.numerator.get_mpz_t(), scaled.get(), MPFR_RNDN);
  return closer;
}

}  // namespace

BigBall legendre_value(unsigned n, const Integer& numerator, int bits) {
  return legendre_pair(n, {numerator, bits}, bits).first;
}

LegendreRoot legendre_root(unsigned n, unsigned index, int bits) {
  const int degree_bits = static_cast<int>(std::bit_width(n));
  const int spare_bits = 8 * degree_bits + 16;
  const int loss = std::min(degree_bits + 4, 18);
  const WorkingPrecision precision(bits + spare_bits);
  const ShortPoint x = closer_point(n, guess_root(n, index), bits, spare_bits, loss);
  const LocalPolynomial polynomial(n, x, WorkingPrecision::current());
  BigBall offset = newton_offset(polynomial, polynomial.full_bits(), loss);
  auto [value, slope] = polynomial.at(offset, polynomial.full_bits());

  // Within `radius` the slope moves by at most radius·max |P''|. If it stays away from zero, and radius is at
  // least |value|/|slope| there, P_n changes sign: exactly one root lies within the radius.
  const Magnitude radius = magnitude(value / slope) * 2;
  const double growth = n * (n + 1.0) / 2;
  slope.widen(radius * growth * growth);
  offset.widen(radius);
  BigBall position = x.ball() + offset;
  const BigBall cosine_squared = BigBall(1.0) - square(position);
  BigBall half_weight = BigBall(1.0) / (cosine_squared * square(slope));
  const bool is_proved = magnitude(value / slope) <= radius && magnitude(offset) <= polynomial.reach &&
                         is_positive(to_big_interval(cosine_squared)) && half_weight.is_valid();
  if (!is_proved) throw std::logic_error("certquad: a Gauss node could not be certified");
  return {std::move(position), std::move(half_weight)};
}

}  // namespace certquad::detail
