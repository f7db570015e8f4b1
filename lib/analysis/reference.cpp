#include "analysis/reference.hpp"

#include "runtime/supervisor.hpp"

namespace certquad::detail {
namespace {

constexpr int first_reference_digits = 28;
/// Of the time that is left, so that a hard integral leaves time for the rest.
constexpr double reference_share = 1.0 / 6;

}  // namespace

ReferenceIntegral::ReferenceIntegral(const Subject& subject) : subject_(&subject) {
  if (integrate(first_reference_digits)) return;
  throw AnalysisFailure(Status::unresolved,
                        "out of time: the integral was not enclosed in its share of the time, so there is "
                        "nothing to compare with; give a longer --timeout");
}

void ReferenceIntegral::tighten(int more_digits) {
  if (can_tighten() && !integrate(std::min(digits_ + more_digits, most_reference_digits))) is_tight_ = false;
}

bool ReferenceIntegral::integrate(int digits) try {
  Supervisor supervisor(reference_share);
  const Watching watching(&supervisor);
  const Result result = subject_->integrate({.digits = digits});
  digits_ = digits;
  is_tight_ = result.status() == Status::certified;
  // If the integrand cancels, `integrate` has found out how many bits it takes.
  bits_ = std::max(digits * 10 / 3 + 32 + subject_->shared_bits(), is_tight_ ? result.precision_bits() : 0);
  MpfrNumber lower(bits_);
  MpfrNumber upper(bits_);
  mpfr_set_str(lower.get(), result.lower().c_str(), 10, MPFR_RNDD);
  mpfr_set_str(upper.get(), result.upper().c_str(), 10, MPFR_RNDU);
  value_ = intersection(value_, BigInterval(lower.get(), upper.get()));
  return true;
} catch (const Interrupted&) {
  check_interrupt();
  return false;
}

}  // namespace certquad::detail
