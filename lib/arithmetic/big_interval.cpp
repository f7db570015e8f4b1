#include "arithmetic/big_interval.hpp"

#include <boost/multiprecision/mpfr.hpp>

#include "arithmetic/pooled.hpp"
#include "runtime/recycling.hpp"

namespace certquad::detail {
namespace {

thread_local int working_bits = 64;

/// An end of an interval. Boost.Multiprecision's copy assignment rounds to the nearest number of the target's
/// precision, which would move an end inward, so this class only ever copies exactly.
class End {
 public:
  struct Bits {
    mpfr_prec_t count;
  };

  explicit End(Bits bits) { mpfr_set_prec(get(), bits.count); }
  explicit End(double value) : End(Bits{double_bits}) { mpfr_set_d(get(), value, MPFR_RNDN); }
  explicit End(int value) : End(static_cast<double>(value)) {}
  explicit End(mpfr_srcptr value) : End(Bits{mpfr_get_prec(value)}) { mpfr_set(get(), value, MPFR_RNDN); }
  End(const End& other) : End(other.get()) {}
  End(End&&) noexcept = default;
  End& operator=(const End& other) { return *this = End(other); }
  End& operator=(End&&) noexcept = default;
  ~End() = default;

  mpfr_ptr get() { return number_->backend().data(); }
  [[nodiscard]] mpfr_srcptr get() const { return number_->backend().data(); }

  End operator-() const {
    End result(*this);
    mpfr_neg(result.get(), result.get(), MPFR_RNDN);
    return result;
  }
  friend bool operator<(const End& a, const End& b) { return mpfr_less_p(a.get(), b.get()) != 0; }
  friend bool operator<=(const End& a, const End& b) { return mpfr_lessequal_p(a.get(), b.get()) != 0; }

 private:
  static constexpr std::size_t most_spares = 1024;

  Pooled<boost::multiprecision::mpfr_float, most_spares> number_;
};

/// Boost.Interval's rounding policy: MPFR takes the direction as an argument of each operation.
struct DirectedRounding {
  template <auto operation>
  static End round(const End& a, const End& b, mpfr_rnd_t direction) {
    End result(End::Bits{working_bits});
    operation(result.get(), a.get(), b.get(), direction);
    return result;
  }
  static End add_down(const End& a, const End& b) { return round<mpfr_add>(a, b, MPFR_RNDD); }
  static End add_up(const End& a, const End& b) { return round<mpfr_add>(a, b, MPFR_RNDU); }
  static End sub_down(const End& a, const End& b) { return round<mpfr_sub>(a, b, MPFR_RNDD); }
  static End sub_up(const End& a, const End& b) { return round<mpfr_sub>(a, b, MPFR_RNDU); }
  static End mul_down(const End& a, const End& b) { return round<mpfr_mul>(a, b, MPFR_RNDD); }
  static End mul_up(const End& a, const End& b) { return round<mpfr_mul>(a, b, MPFR_RNDU); }
  static End div_down(const End& a, const End& b) { return round<mpfr_div>(a, b, MPFR_RNDD); }
  static End div_up(const End& a, const End& b) { return round<mpfr_div>(a, b, MPFR_RNDU); }
};

struct BigPolicies {
  using rounding = DirectedRounding;
  using checking = NeverEmpty<End>;
};

using BoostInterval = boost::numeric::interval<End, BigPolicies>;

}  // namespace
}  // namespace certquad::detail

// Boost.Interval's hooks for sign tests; its defaults would allocate a zero for each.
namespace boost::numeric::interval_lib::user {
template <>
inline bool is_zero(const certquad::detail::End& v) {
  return (mpfr_sgn)(v.get()) == 0;
}
template <>
inline bool is_neg(const certquad::detail::End& v) {
  return (mpfr_sgn)(v.get()) < 0;
}
template <>
inline bool is_pos(const certquad::detail::End& v) {
  return (mpfr_sgn)(v.get()) > 0;
}
}  // namespace boost::numeric::interval_lib::user

namespace certquad::detail {

WorkingPrecision::WorkingPrecision(int bits) : previous_(working_bits) { working_bits = bits; }
WorkingPrecision::~WorkingPrecision() { working_bits = previous_; }
int WorkingPrecision::current() { return working_bits; }

struct BigInterval::Ends {
  template <class Compute>
  explicit Ends(const Compute& compute) : value(compute()) {}

  BoostInterval value;
};

BigInterval::BigInterval(const Interval& x)
    : ends_(make_recycled<Ends>([&] { return BoostInterval(End(x.lower()), End(x.upper()), true); })) {}

BigInterval::BigInterval(mpfr_srcptr lower, mpfr_srcptr upper)
    : ends_(make_recycled<Ends>([&] { return BoostInterval(End(lower), End(upper), true); })) {
  if (mpfr_lessequal_p(lower, upper) == 0) NeverEmpty<double>::empty_lower();
}

mpfr_srcptr BigInterval::lower() const { return ends_->value.lower().get(); }
mpfr_srcptr BigInterval::upper() const { return ends_->value.upper().get(); }

BigInterval operator-(const BigInterval& x) {
  return BigInterval(make_recycled<BigInterval::Ends>([&] { return -x.ends_->value; }));
}

BigInterval operator+(const BigInterval& a, const BigInterval& b) {
  return BigInterval(make_recycled<BigInterval::Ends>([&] { return a.ends_->value + b.ends_->value; }));
}

BigInterval operator-(const BigInterval& a, const BigInterval& b) {
  return BigInterval(make_recycled<BigInterval::Ends>([&] { return a.ends_->value - b.ends_->value; }));
}

BigInterval operator*(const BigInterval& a, const BigInterval& b) {
  return BigInterval(make_recycled<BigInterval::Ends>([&] { return a.ends_->value * b.ends_->value; }));
}

BigInterval operator/(const BigInterval& a, const BigInterval& b) {
  return BigInterval(make_recycled<BigInterval::Ends>([&] { return a.ends_->value / b.ends_->value; }));
}

}  // namespace certquad::detail
