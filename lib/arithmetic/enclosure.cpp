#include "arithmetic/enclosure.hpp"

namespace certquad::detail {
namespace {

/// Adds with a rounding error far below the width of the sum, and exactly if that takes at most 2^16 bits.
BigInterval precise_sum(const BigInterval& a, const BigInterval& b) {
  const auto [smaller, size] = std::minmax({magnitude(a), magnitude(b)});
  const Magnitude spread = std::max(width(a), width(b));
  if (size.is_zero() || !size.is_finite()) return a + b;
  const std::int64_t stored = std::max({mpfr_get_prec(a.lower()), mpfr_get_prec(a.upper()),
                                        mpfr_get_prec(b.lower()), mpfr_get_prec(b.upper())});
  if (smaller.is_zero()) return is_zero(a) ? b : a;
  const std::int64_t exact = stored + size.exponent() - smaller.exponent() + 2;
  const std::int64_t enough = spread.is_zero() ? exact : size.exponent() - spread.exponent() + 64;
  const WorkingPrecision precision(static_cast<int>(std::min({exact, enough, stored + (1 << 16)})));
  return a + b;
}

}  // namespace

Enclosure::Enclosure(const Interval& x) {
  if (!detail::is_finite(x)) {
    tail_ = entire<Interval>();
  } else if (std::max(-x.lower(), x.upper()) > largest_double) {
    big_ = BigInterval(x);
  } else if (contains_zero(x)) {
    tail_ = x;
  } else {
    head_ = x.lower() > 0 ? x.lower() : x.upper();
    // The difference of two doubles within a factor of two is exact (Sterbenz).
    const bool is_exact = std::max(-x.lower(), x.upper()) <= 2 * std::abs(head_);
    tail_ = is_exact ? Interval(x.lower() - head_, x.upper() - head_) : x - head_;
  }
}

Enclosure::Enclosure(const Interval& x, std::int64_t exponent) : Enclosure(x) {
  if (exponent == 0) return;
  const WorkingPrecision precision(double_bits);
  *this = std::abs(exponent + magnitude(x).exponent()) < 800 && std::abs(exponent) < 1000
              ? Enclosure(x * Magnitude::exact_power_of_two(exponent))
              : Enclosure(times_power_of_two(BigInterval(x), exponent));
}

Enclosure::Enclosure(const DoubleBall& x) {
  if (std::abs(x.head) + x.radius <= largest_double) {
    head_ = x.head;
    tail_ = Interval(-x.radius, x.radius) + x.tail;
  } else {
    *this = Enclosure(detail::to_big_interval(x));
  }
}

Enclosure::Enclosure(const BigInterval& x) {
  if (detail::is_finite(x)) {
    big_ = x;
  } else {
    tail_ = entire<Interval>();
  }
}

Enclosure& Enclosure::operator+=(const Enclosure& other) {
  const ExactSum heads = two_sum(head_, other.head_);
  head_ = heads.rounded;
  // Most sums are of one or two terms, and adding zero outward takes as long as adding anything.
  const Interval rest = heads.error == 0 ? other.tail_ : other.tail_ + heads.error;
  tail_ = is_zero(tail_) ? rest : tail_ + rest;
  if (other.big_) big_ = big_ ? precise_sum(*big_, *other.big_) : *other.big_;
  return *this;
}

Enclosure operator-(Enclosure x) {
  x.head_ = -x.head_;
  x.tail_ = -x.tail_;
  if (x.big_) x.big_ = -*x.big_;
  return x;
}

Magnitude Enclosure::mignitude() const {
  if (big_) return detail::mignitude(to_big_interval());
  // The end that is nearer to zero, if the head has the sign of the whole.
  const double least = OutwardRounding::add_down(std::abs(head_), head_ > 0 ? tail_.lower() : -tail_.upper());
  return least > 0 ? Magnitude(least) : detail::mignitude(tail_ + head_);
}

BigInterval Enclosure::to_big_interval() const {
  if (big_ && head_ == 0 && is_zero(tail_)) return *big_;
  const BigInterval doubles = precise_sum(BigInterval(head_), BigInterval(tail_));
  return big_ ? precise_sum(doubles, *big_) : doubles;
}

Interval Enclosure::to_interval() const {
  return big_ ? detail::to_interval(to_big_interval()) : tail_ + head_;
}

}  // namespace certquad::detail
