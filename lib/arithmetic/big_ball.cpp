#include "arithmetic/big_ball.hpp"

#include <vector>

#include "runtime/interrupt.hpp"

namespace certquad::detail {
namespace {

class Pool {
 public:
  Pool() = default;
  Pool(const Pool&) = delete;
  Pool& operator=(const Pool&) = delete;
  ~Pool() { is_closed = true; }

  // Cached balls may outlive the pool of the thread that frees them.
  static thread_local bool is_closed;
  std::vector<std::unique_ptr<MpfrNumber>> spare;
};

thread_local bool Pool::is_closed = false;
thread_local Pool pool;

/// |x| from its leading limb, rounded down (extra = 0) or up (extra = 1).
Magnitude leading_bits(mpfr_srcptr x, mp_limb_t extra) {
  static_assert(GMP_NUMB_BITS == 64);
  if (!mpfr_regular_p(x)) return mpfr_zero_p(x) ? Magnitude() : Magnitude::infinite();
  const auto* limbs = static_cast<const mp_limb_t*>(mpfr_custom_get_significand(x));
  const mp_limb_t leading = limbs[(mpfr_get_prec(x) - 1) / GMP_NUMB_BITS];
  return Magnitude(static_cast<double>((leading >> 12U) + extra), mpfr_get_exp(x) - 52);
}

Magnitude size_above(mpfr_srcptr x) { return leading_bits(x, 1); }
Magnitude size_below(mpfr_srcptr x) { return leading_bits(x, 0); }

/// A lower bound on the distance from x to the edge of the function's domain; zero if x is not inside.
Magnitude distance_to_edge(Function function, mpfr_srcptr x) {
  MpfrNumber gap(double_bits);
  if (function == Function::log) {
    mpfr_set(gap.get(), x, MPFR_RNDD);
  } else if (function == Function::acosh) {
    mpfr_sub_ui(gap.get(), x, 1, MPFR_RNDD);
  } else if (function == Function::log1p || (mpfr_sgn)(x) < 0) {
    mpfr_add_ui(gap.get(), x, 1, MPFR_RNDD);
  } else {
    mpfr_ui_sub(gap.get(), 1, x, MPFR_RNDD);
  }
  return (mpfr_sgn)(gap.get()) > 0 ? size_below(gap.get()) : Magnitude();
}

/// Bounds |f(t) - f(m)| for |t - m| <= r, given size >= |f(m)|.
Magnitude spread(Function function, mpfr_srcptr m, const Magnitude& r, const Magnitude& size) {
  const Magnitude one(1);
  const Magnitude twice_r = r * 2;
  switch (function) {
    case Function::exp:
    case Function::sech:  // |f'| <= f, and exp r - 1 <= 2r for r <= 1
      return r <= one ? twice_r * size : Magnitude::infinite();
    case Function::expm1:
    case Function::sinh:
    case Function::cosh:  // |f'| <= |f| + 1
      return r <= one ? twice_r * (size + one) : Magnitude::infinite();
    case Function::tan:  // the difference is (1 + f²)·tan d/(1 - f·tan d), and |tan d| <= 1.03·|d|
      return r * (size + one) <= Magnitude(0.25) ? twice_r * (one + size * size) : Magnitude::infinite();
    case Function::log:
    case Function::log1p:
    case Function::asin:
    case Function::acos:
    case Function::acosh:
    case Function::atanh: {  // |f'| <= 1/(distance to the edge of the domain)
      const Magnitude gap = distance_to_edge(function, m);
      return twice_r < gap ? twice_r / gap : Magnitude::infinite();
    }
    default: return twice_r;  // |f'| <= 2/√π
  }
}

}  // namespace

void BigBall::Recycle::operator()(MpfrNumber* number) const {
  constexpr std::size_t most_spares = 4096;
  std::unique_ptr<MpfrNumber> owned(number);
  if (!Pool::is_closed && pool.spare.size() < most_spares) pool.spare.push_back(std::move(owned));
}

BigBall::BigBall(Unset unset) {
  if (Pool::is_closed || pool.spare.empty()) {
    centre_.reset(std::make_unique<MpfrNumber>(unset.bits).release());
    return;
  }
  centre_.reset(pool.spare.back().release());
  pool.spare.pop_back();
  mpfr_set_prec(centre_->get(), unset.bits);
}

BigBall::BigBall(double x) : BigBall(Unset{double_bits}) { mpfr_set_d(centre_->get(), x, MPFR_RNDN); }

BigBall::BigBall(mpfr_srcptr centre, const Magnitude& radius) : BigBall(Unset{mpfr_get_prec(centre)}) {
  mpfr_set(centre_->get(), centre, MPFR_RNDN);
  radius_ = radius;
}

BigBall::BigBall(const BigInterval& x)
    : BigBall(Unset{std::max<mpfr_prec_t>(mpfr_min_prec(x.lower()), double_bits)}) {
  radius_ = width(x);
  if (is_valid()) {
    mpfr_set(centre_->get(), x.lower(), MPFR_RNDN);
  } else {
    mpfr_set_zero(centre_->get(), 1);
  }
}

template <class Compute>
BigBall BigBall::rounded(const Compute& compute) {
  BigBall result{Unset{}};
  mpfr_ptr centre = result.centre_->get();
  const int inexact = compute(centre);
  if (!mpfr_regular_p(centre) && !mpfr_zero_p(centre)) return invalid();
  if (inexact != 0) {
    // Half a unit in the last place; after an underflow, the least positive number.
    const bool underflow = mpfr_zero_p(centre) || mpfr_get_exp(centre) <= MPFR_EMIN_DEFAULT;
    result.radius_ = Magnitude::power_of_two(underflow ? MPFR_EMIN_DEFAULT
                                                       : mpfr_get_exp(centre) - mpfr_get_prec(centre) - 1);
  }
  return result;
}

BigBall operator-(const BigBall& x) {
  BigBall result(x);
  mpfr_neg(result.centre_->get(), result.centre(), MPFR_RNDN);
  return result;
}

BigBall operator+(const BigBall& a, const BigBall& b) {
  BigBall sum =
      BigBall::rounded([&](mpfr_ptr out) { return mpfr_add(out, a.centre(), b.centre(), MPFR_RNDN); });
  sum.widen(a.radius_ + b.radius_);
  return sum;
}

BigBall operator-(const BigBall& a, const BigBall& b) {
  BigBall difference =
      BigBall::rounded([&](mpfr_ptr out) { return mpfr_sub(out, a.centre(), b.centre(), MPFR_RNDN); });
  difference.widen(a.radius_ + b.radius_);
  return difference;
}

BigBall operator*(const BigBall& a, const BigBall& b) {
  BigBall product =
      BigBall::rounded([&](mpfr_ptr out) { return mpfr_mul(out, a.centre(), b.centre(), MPFR_RNDN); });
  product.widen(magnitude(a) * b.radius_ + size_above(b.centre()) * a.radius_);
  return product;
}

/// With q the quotient of the centres, a/b - q = ((a - a₀) - q·(b - b₀))/b, and |b| >= |b₀|/2.
BigBall operator/(const BigBall& a, const BigBall& b) {
  const Magnitude divisor = size_below(b.centre());
  if (!(b.radius_ * 2 < divisor)) return BigBall::invalid();
  BigBall quotient =
      BigBall::rounded([&](mpfr_ptr out) { return mpfr_div(out, a.centre(), b.centre(), MPFR_RNDN); });
  quotient.widen((a.radius_ + magnitude(quotient) * b.radius_) * 2 / divisor);
  return quotient;
}

/// |sqrt t - sqrt m| = |t - m|/(sqrt t + sqrt m) <= r·sqrt m/m.
BigBall sqrt(const BigBall& x) {
  const Magnitude size = size_below(x.centre());
  if ((mpfr_sgn)(x.centre()) <= 0 || !(x.radius_ < size)) return BigBall::invalid();
  BigBall root = BigBall::rounded([&](mpfr_ptr out) { return mpfr_sqrt(out, x.centre(), MPFR_RNDN); });
  root.widen(x.radius_ * magnitude(root) / size);
  return root;
}

BigBall apply(Function function, const BigBall& x) {
  if (!x.is_valid()) return x;
  check_interrupt();
  const bool is_periodic =
      function == Function::sin || function == Function::cos || function == Function::tan;
  const bool is_far = size_above(x.centre()).exponent() > WorkingPrecision::current();
  const bool is_thin_tail = function == Function::erfc && mpfr_cmp_ui(x.centre(), 8) > 0;
  if (function == Function::sinc || is_thin_tail || (is_periodic && is_far))
    return BigBall(apply(function, to_big_interval(x)));
  const MpfrFunction f = mpfr_function(function);
  BigBall value = BigBall::rounded([&](mpfr_ptr out) { return f(out, x.centre(), MPFR_RNDN); });
  value.widen(spread(function, x.centre(), x.radius_, magnitude(value)));
  return value;
}

Magnitude magnitude(const BigBall& x) { return size_above(x.centre()) + x.radius(); }

BigInterval to_big_interval(const BigBall& x) {
  return BigInterval(x.centre(), x.centre()) + BigInterval::within(x.radius());
}

}  // namespace certquad::detail
