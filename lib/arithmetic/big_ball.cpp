#include "arithmetic/big_ball.hpp"

#include <vector>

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
  std::vector<std::unique_ptr<OpenMpfrNumber>> spare;
};

thread_local bool Pool::is_closed = false;
thread_local Pool pool;

}  // namespace

void BigBall::Recycle::operator()(OpenMpfrNumber* number) const {
  constexpr std::size_t most_spares = 4096;
  std::unique_ptr<OpenMpfrNumber> owned(number);
  if (!Pool::is_closed && pool.spare.size() < most_spares) pool.spare.push_back(std::move(owned));
}

BigBall::BigBall(Unset unset) {
  if (Pool::is_closed || pool.spare.empty()) {
    centre_.reset(std::make_unique<OpenMpfrNumber>(unset.bits).release());
    return;
  }
  centre_.reset(pool.spare.back().release());
  pool.spare.pop_back();
  centre_->reset(unset.bits);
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
  product.widen(magnitude(a) * b.radius_ + b.centre_->size_above() * a.radius_);
  return product;
}

/// With q the quotient of the centres, a/b - q = ((a - a₀) - q·(b - b₀))/b, and |b| >= |b₀|/2.
BigBall operator/(const BigBall& a, const BigBall& b) {
  const Magnitude divisor = b.centre_->size_below();
  if (!(b.radius_ * 2 < divisor)) return BigBall::invalid();
  BigBall quotient =
      BigBall::rounded([&](mpfr_ptr out) { return mpfr_div(out, a.centre(), b.centre(), MPFR_RNDN); });
  quotient.widen((a.radius_ + magnitude(quotient) * b.radius_) * 2 / divisor);
  return quotient;
}

/// |sqrt t - sqrt m| = |t - m|/(sqrt t + sqrt m) <= r·sqrt m/m.
BigBall sqrt(const BigBall& x) {
  const Magnitude size = x.centre_->size_below();
  if ((mpfr_sgn)(x.centre()) <= 0 || !(x.radius_ < size)) return BigBall::invalid();
  BigBall root = BigBall::rounded([&](mpfr_ptr out) { return mpfr_sqrt(out, x.centre(), MPFR_RNDN); });
  root.widen(x.radius_ * magnitude(root) / size);
  return root;
}

BigBall by_centre(MpfrFunction f, const BigBall& x, BigBall::Spread spread) {
  BigBall value = BigBall::rounded([&](mpfr_ptr out) { return f(out, x.centre(), MPFR_RNDN); });
  value.widen(spread(x, magnitude(value)));
  return value;
}

BigInterval to_big_interval(const BigBall& x) {
  return BigInterval(x.centre(), x.centre()) + BigInterval::within(x.radius());
}

}  // namespace certquad::detail
