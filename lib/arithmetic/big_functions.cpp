// MPFR's correctly rounded functions and constants, as intervals.

#include "arithmetic/big_interval.hpp"

namespace certquad::detail {
namespace {

BigInterval mpfr_constant(int (*compute)(mpfr_ptr, mpfr_rnd_t)) {
  MpfrNumber lower(WorkingPrecision::current());
  MpfrNumber upper(WorkingPrecision::current());
  compute(lower.get(), MPFR_RNDD);
  compute(upper.get(), MPFR_RNDU);
  return {lower.get(), upper.get()};
}

}  // namespace

BigInterval between(MpfrFunction f, mpfr_srcptr least, mpfr_srcptr greatest) {
  MpfrNumber lower(WorkingPrecision::current());
  MpfrNumber upper(WorkingPrecision::current());
  const int inexact = f(lower.get(), least, MPFR_RNDD);
  if (mpfr_equal_p(least, greatest) != 0) {
    mpfr_set(upper.get(), lower.get(), MPFR_RNDN);
    if (inexact != 0) mpfr_nextabove(upper.get());
  } else {
    f(upper.get(), greatest, MPFR_RNDU);
  }
  return {lower.get(), upper.get()};
}

BigInterval pi(As<BigInterval> /*type*/) { return mpfr_constant(mpfr_const_pi); }
BigInterval log_of_two(As<BigInterval> /*type*/) { return mpfr_constant(mpfr_const_log2); }

BigInterval sqrt(const BigInterval& x) {
  return increasing(mpfr_sqrt, is_nonnegative(x) ? x : max(x, BigInterval(0.0)));
}

}  // namespace certquad::detail
