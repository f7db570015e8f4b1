// The kernels of Gauss rules, against Arb's nodes and weights and against closed forms.
#include "rules/gauss_kernel.hpp"

#include <doctest/doctest.h>

#include "certquad/error.hpp"
#include "support/rational_ball.hpp"
#include "support/reference.hpp"

namespace certquad::test::gauss_kernel {
namespace {

using detail::GaussKernel;
using detail::RationalInterval;

std::vector<GaussKernel> kernels_of(int points, int bits) {
  return gauss_kernels(*detail::builtin_rule("gauss-" + std::to_string(points)), 1, 2 * points, bits);
}

Ball power(const Ball& x, int exponent) {
  Ball result;
  acb_pow_si(result.get(), x.get(), exponent, 1024);
  return result;
}

/// T_k from the left end, (-1)^k·(u^k - k·Σ w·(u - x)₊^(k-1))/k!, where the product works from the right.
struct OracleKernel {
  std::vector<std::pair<Ball, Ball>> terms;

  Ball operator()(int k, const Ball& u) const {
    Ball sum = power(u, k);
    for (const auto& [node, weight] : terms) {
      if (node < u) sum = sum - k * weight * power(u - node, k - 1);
    }
    return sum * to_ball(detail::fraction(k % 2 == 0 ? 1 : -1, factorial(detail::Integer(k))));
  }
};

void check_holds(const RationalInterval& claim, const Ball& truth) {
  CHECK_FALSE(claim_within(claim).misses(truth));
}

bool is_tight(const RationalInterval& x, int bits) {
  return x.lower <= x.upper && ((x.upper - x.lower) << static_cast<mp_bitcnt_t>(bits)) <= abs(x.lower);
}

/// The oracle's own sign change in an enclosure of one, by Newton's method, as an exact point.
Ball polished(const OracleKernel& oracle, int k, const RationalInterval& place) {
  Ball u = to_ball((place.lower + place.upper) / 2);
  for (int i = 0; i < 2; ++i) {
    u = u + oracle(k, u) / oracle(k - 1, u);
    acb_get_mid(u.get(), u.get());
  }
  return u;
}

/// For 2 <= k < 2n. By the count of the sign changes, the oracle's values at them give the area of T_k and
/// the extremes of T_(k+1), to far more digits than are claimed.
void check_against_oracle(const OracleKernel& oracle, const GaussKernel& kernel, const GaussKernel& next) {
  const int k = kernel.constants.k;
  Ball area;
  Ball least;
  Ball greatest;
  for (const RationalInterval& place : kernel.sign_changes) {
    if (!place.is_exact()) CHECK(oracle(k, to_ball(place.lower)) * oracle(k, to_ball(place.upper)) < 0);
    const Ball value = oracle(k + 1, place.is_exact() ? to_ball(place.lower) : polished(oracle, k, place));
    area = area + (value < 0 ? -2 : 2) * value;
    if (value < least) least = value;
    if (greatest < value) greatest = value;
  }
  check_holds(kernel.constants.absolute_area, area);
  check_holds(kernel.constants.positive_area, area / 2);
  check_holds(kernel.constants.negative_area, area / 2);
  check_holds(next.constants.minimum, least);
  check_holds(next.constants.maximum, greatest);
  check_holds(next.constants.peak, greatest + least < 0 ? 0 - least : greatest);
}

}  // namespace

TEST_CASE("the kernels of gauss-2 have their closed forms at every precision") {
  for (const int bits : {1, 64, 3000}) {
    const std::vector<GaussKernel> kernels = kernels_of(2, bits);
    check_holds(kernels[0].constants.absolute_area, constant("(5 - 2*sqrt(3))/12"));
    check_holds(kernels[0].constants.peak, constant("sqrt(3)/6"));
    check_holds(kernels[1].constants.absolute_area, constant("sqrt(26*sqrt(3) - 45)/18"));
    check_holds(kernels[1].constants.maximum, constant("(2 - sqrt(3))/12"));
    check_holds(kernels[1].constants.minimum, constant("(3 - 2*sqrt(3))/24"));
    check_holds(kernels[2].constants.absolute_area, constant("(9 - 4*sqrt(3))/1728"));
    CHECK(kernels[3].constants.absolute_area.lower == detail::fraction(1, 4320));
    CHECK(kernels[3].constants.absolute_area.is_exact());
    CHECK(is_tight(kernels[1].constants.absolute_area, bits));
  }
}

TEST_CASE("Gauss nodes, weights and kernel constants contain those from Arb's rule") {
  for (const int points : {2, 3, 4, 7, 12}) {
    CAPTURE(points);
    const OracleKernel oracle{gauss_legendre_terms(points)};
    const std::vector<detail::EnclosedSample> samples = detail::gauss_samples(points, 200);
    REQUIRE(samples.size() == oracle.terms.size());
    for (std::size_t i = 0; i < samples.size(); ++i) {
      check_holds(samples[i].node, oracle.terms[i].first);
      check_holds(samples[i].weight, oracle.terms[i].second);
      CHECK(is_tight(samples[i].node, 200));
    }
    const std::vector<GaussKernel> kernels = kernels_of(points, 64);
    for (std::size_t i = 1; i + 1 < kernels.size(); ++i)
      check_against_oracle(oracle, kernels[i], kernels[i + 1]);
    // A grid knows nothing of the count of sign changes.
    for (const GaussKernel& kernel : kernels) {
      const Claim values = claim_within({kernel.constants.minimum.lower, kernel.constants.maximum.upper});
      for (int i = 0; i <= 53; ++i) CHECK_FALSE(values.misses(oracle(kernel.constants.k, Ball(i) / 53)));
    }
  }
}

TEST_CASE("every Gauss rule up to the limit has all its kernels, to the bits asked for") {
  for (int points = 2; points <= detail::kMaxGaussKernelPoints; ++points) {
    for (const GaussKernel& kernel : kernels_of(points, 64)) {
      const detail::KernelConstants& c = kernel.constants;
      CAPTURE(points);
      CAPTURE(c.k);
      CHECK(std::ssize(kernel.sign_changes) == 2 * points - c.k);
      CHECK((c.integral == 0) == (c.k < 2 * points));
      for (const auto& x : {c.positive_area, c.negative_area, c.absolute_area, c.minimum, c.maximum, c.peak})
        CHECK(is_tight(x, 64));
    }
  }
  CHECK_THROWS_AS(derive_constants(*detail::builtin_rule("gauss-2"), 5), InputError);
}

}  // namespace certquad::test::gauss_kernel
