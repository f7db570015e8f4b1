#include "support/integral_check.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "support/census.hpp"

namespace certquad::test {
namespace {

long exponent_of(const Ball& x) {
  return std::clamp(arf_abs_bound_lt_2exp_si(arb_midref(x.size().real())), -100'000L, 100'000L);
}

/// The bits, since formatting a double heeds the locale and the processor's mode, and raises flags.
std::string exact_text(double x) { return fmt::format("{:016x}", std::bit_cast<std::uint64_t>(x)); }

Ball tenth_power(int exponent) { return Ball("1e-" + std::to_string(exponent)); }

/// Raises Arb's precision until its ball is 2^12 times narrower than the claim, or stops improving.
ReferenceIntegral sharper_than(const Claim& claim, const IntegralCase& problem, Ball& needed) {
  const Formula f(problem.integrand);
  const long size = exponent_of(join(claim.lower, claim.upper));
  const bool is_exact = !(0 < claim.width());
  const long accuracy = is_exact ? 100 : std::clamp(size - exponent_of(claim.width()), 0L, 4000L);
  needed = Ball::power_of_two((0 < claim.upper.size() + claim.lower.size() ? size : 0) - accuracy - 13);
  ReferenceIntegral best{Ball::unknown()};
  for (const long extra_bits : {48, 160, 400}) {
    ReferenceIntegral next =
        reference_integral(f, constant(problem.a), constant(problem.b), needed / 4096, accuracy + extra_bits);
    const bool has_stalled = best.value.is_finite() && best.value.radius() < next.value.radius() * 4096;
    best = next;
    if (has_stalled || !best.value.is_finite() || best.value.radius() <= needed) break;
  }
  return best;
}

void check_goal(const IntegralCase& problem, const Claim& claim, const Ball& truth) {
  const Options& options = problem.options;
  if (!problem.tol.empty()) CHECK_FALSE(Ball(problem.tol) < claim.width());
  if (!options.digits && (options.panels || !problem.tol.empty())) return;
  Ball scale = truth;
  if (!claim.misses(Ball())) {
    const Formula size("abs(" + problem.integrand + ")");
    scale = reference_integral(size, constant(problem.a), constant(problem.b), 0, 30).value;
  }
  if (scale.is_finite()) CHECK_FALSE(tenth_power(options.digits.value_or(12)) * scale.size() < claim.width());
}

}  // namespace

Result IntegralCase::run() const {
  Options all = options;
  if (!tol.empty()) all.tol = tol;
  return integrate(integrand, a, b, all);
}

std::string IntegralCase::command() const {
  std::string text =
      fmt::format("certquad integrate '{}' '{}' '{}' --timeout {}", integrand, a, b, options.timeout);
  if (options.digits) text += fmt::format(" --digits {}", *options.digits);
  if (!tol.empty()) text += " --tol " + tol;
  if (options.panels) text += fmt::format(" --panels {}", *options.panels);
  if (!options.rule.empty()) text += fmt::format(" --rule \"{}\"", options.rule);
  if (options.bounds) text += *options.bounds == Bounds::paper ? " --bounds paper" : " --bounds all";
  if (options.k) text += fmt::format(" --k {}", *options.k);
  return text;
}

IntegralCase random_integral(Random& random, Family family) {
  IntegralCase problem{random_formula(random, family, random.integer(1, 3)), random_place(random), ""};
  do problem.b = random_place(random);
  while (!(constant(problem.a) < constant(problem.b) || constant(problem.b) < constant(problem.a)));
  if (random.one_in(8)) problem.b = fmt::format("{}+1e-{}", problem.a, random.integer(1, 30));
  if (random.one_in(8)) {
    const int exponent = random.pick({-400, -305, -100, 100, 305, 400});
    problem.integrand = fmt::format("1e{}*({})", exponent, problem.integrand);
  } else if (random.one_in(10)) {
    problem.integrand = fmt::format("(1e{0}+({1}))-1e{0}", random.integer(3, 40), problem.integrand);
  }
  return problem;
}

Claim claim_of(const Result& result) { return {Ball(result.lower()), Ball(result.upper())}; }

std::string full_text(const Result& result) {
  std::string text = fmt::format("{} [{}, {}] [{}, {}] {} digits, {} panels, {} bits: {}",
                                 to_string(result.status()), result.lower(), result.upper(),
                                 exact_text(result.lower_double()), exact_text(result.upper_double()),
                                 result.digits(), result.panels(), result.precision_bits(), result.message());
  for (const BoundUse& use : result.bounds_used()) {
    text += fmt::format("; {} {} {} {}", use.rule, use.k, use.bound, use.panels);
  }
  return text;
}

bool check_against_arb(const IntegralCase& problem, const Result& result) {
  INFO(problem.command());
  INFO(full_text(result));
  REQUIRE(result.has_enclosure());
  const Claim claim = claim_of(result);
  Ball needed;
  const ReferenceIntegral truth = sharper_than(claim, problem, needed);
  INFO("Arb: ", truth.value.text());
  CHECK(claim.is_finite());
  CHECK_FALSE(truth.is_undefined);
  CHECK_FALSE(claim.misses(truth.value));
  CHECK_FALSE(Claim{result.lower_double(), result.upper_double()}.misses(truth.value));
  if (!truth.value.is_finite()) return false;
  count_integral(result);
  if (result.status() == Status::certified) check_goal(problem, claim, truth.value);
  if (result.digits() > 0) CHECK_FALSE(tenth_power(result.digits()) * truth.value.size() < claim.width());
  return truth.value.radius() <= needed;
}

}  // namespace certquad::test
