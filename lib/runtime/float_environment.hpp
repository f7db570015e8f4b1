#pragma once

#include <cfenv>
#include <cfloat>
#include <limits>
#include <mutex>

#if defined(__FAST_MATH__) || __FINITE_MATH_ONLY__ || defined(__ASSOCIATIVE_MATH__) || \
    defined(__RECIPROCAL_MATH__)
#error "certquad's own sources need IEEE 754 arithmetic: compile them without -ffast-math"
#endif
static_assert(std::numeric_limits<double>::is_iec559 && FLT_EVAL_METHOD == 0 && sizeof(0.1) == sizeof(double),
              "certquad needs every double operation rounded once, to binary64");

namespace certquad::detail {

/// Without thread-local storage, MPFR's caches, flags and exponent range are shared by all threads.
bool has_thread_local_mpfr();

/// While it lives, this thread has the state that every proof in this folder assumes: round to nearest,
/// gradual underflow, no traps, and MPFR's default exponent range. The caller's state, flags included, comes
/// back afterwards. Every entry to the library and every worker thread holds one. Where MPFR shares its
/// state, only one thread at a time can, so calls take turns.
class FloatEnvironment {
 public:
  FloatEnvironment();
  ~FloatEnvironment();
  FloatEnvironment(const FloatEnvironment&) = delete;
  FloatEnvironment& operator=(const FloatEnvironment&) = delete;

 private:
  std::unique_lock<std::recursive_mutex> turn_;
#if defined(__x86_64__)
  unsigned control_;
#else
  std::fenv_t control_{};
#endif
  long least_exponent_;
  long greatest_exponent_;
  unsigned mpfr_flags_;
};

/// Runs `work` in the library's environment. Compilers move arithmetic across a change of mode but not out of
/// a call that is never inlined, so the work goes through one.
template <class Work>
auto in_float_environment(const Work& work) {
  const FloatEnvironment environment;
  decltype(work()) (*volatile call)(const Work&) = [](const Work& function) { return function(); };
  return call(work);
}

}  // namespace certquad::detail
