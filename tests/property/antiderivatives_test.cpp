// Derivatives of random functions of one variable. Their integrals need no integrator, so there can be many.
#include <doctest/doctest.h>
#include <fmt/core.h>

#include "support/closed_form.hpp"

namespace certquad::test {
namespace {

/// Of a function and its derivative in X, with a random constant for Y.
bool check_derivative(Random& random, const std::string& f, const std::string& slope,
                      const Options& options) {
  const std::string y = fmt::format("{}/97", random.integer(1, 96));
  const auto [a, b] = random_limits(random, 2);
  return check_holds({at(slope, "x", y), a, b, options},
                     value_for(options, at(f, b, y) + "-(" + at(f, a, y) + ")"));
}

Options goal_of(int digits) { return {.digits = digits, .timeout = 2, .threads = 1}; }

bool check_analytic(Random& random, const Options& options) {
  const Differentiated u = random_analytic(random, random.one_in(4) ? 2 : 1);
  return check_derivative(random, u.f, u.by_x, options);
}

/// The derivative by Y has the outer function's first derivative in it, and the mixed one its second.
bool check_rough(Random& random, const OuterFunction& outer, Curve curve) {
  const Differentiated u = outer(random_curve(random, curve));
  return check_derivative(random, u.by_y, u.by_both, goal_of(random.pick({6, 12, 12, 20})));
}

TEST_CASE("antiderivatives: analytic, to 28 digits") {
  check_cases(300, 0.95,
              [](Random& random) { return check_analytic(random, goal_of(random.integer(1, 28))); });
}

TEST_CASE("antiderivatives: analytic, to 200 digits") {
  check_cases(30, 0.9, [](Random& random) {
    return check_analytic(random, goal_of(random.integer(29, random.pick({50, 50, 50, 200}))));
  });
}

TEST_CASE("antiderivatives: rules on equal panels") {
  check_cases(300, 0.95, [](Random& random) { return check_analytic(random, random_panels(random, 20)); });
}

TEST_CASE("antiderivatives: kinks and jumps") {
  check_cases(100, 0.9, [](Random& random) {
    const OuterFunction outer = random_broken_function(random);
    return check_rough(random, outer, random.pick({Curve::line, Curve::conic, Curve::transcendental}));
  });
}

TEST_CASE("antiderivatives: roots, poles and logarithms") {
  check_cases(60, 0.85, [](Random& random) {
    const OuterFunction outer = random_singular_function(random);
    return check_rough(random, outer, random.pick({Curve::line, Curve::conic}));
  });
}

TEST_CASE("antiderivatives: infinite ranges") {
  using Pair = std::pair<const char*, const char*>;
  check_cases(60, 0.9, [](Random& random) {
    // Each of these vanishes as X grows, for any Y > 0.
    const auto [f, slope] = random.pick<Pair>({{"X^-Y", "-Y*X^(-Y-1)"},
                                               {"exp(-Y*X)", "-Y*exp(-Y*X)"},
                                               {"erfc(Y*X)", "-2*Y*exp(-(Y*X)^2)/sqrt(pi)"},
                                               {"atan(Y/X)", "-Y/(X^2+Y^2)"},
                                               {"log(X)/X^Y", "(1-Y*log(X))/X^(Y+1)"},
                                               {"exp(-X)*sin(Y*X)", "exp(-X)*(Y*cos(Y*X)-sin(Y*X))"},
                                               {"sin(Y*X)/X", "Y*cos(Y*X)/X-sin(Y*X)/X^2"}});
    const std::string y = fmt::format("{}e-3", random.integer(100, 4000));
    const std::string start = fmt::format("{}e-3", random.integer(100, 4000));
    const Options options = goal_of(random.pick({6, 12, 12, 20}));
    return check_holds({at(slope, "x", y), "inf", start, options}, value_for(options, at(f, start, y)));
  });
}

using MpfrFunction = int (*)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t);

Ball by_mpfr(MpfrFunction function, double x) {
  mpfr_t argument;
  mpfr_t value;
  mpfr_inits2(192, argument, value, nullptr);
  mpfr_set_d(argument, x, MPFR_RNDN);
  function(value, argument, MPFR_RNDD);
  const Ball lower(value);
  mpfr_nextabove(value);
  const Ball upper(value);
  mpfr_clears(argument, value, nullptr);
  return join(lower, upper);
}

TEST_CASE("antiderivatives: special functions, against MPFR") {
  using Pair = std::pair<MpfrFunction, const char*>;
  check_cases(40, 0.9, [](Random& random) {
    // A function, and its product with its derivative.
    const auto [function, product] =
        random.pick<Pair>({{mpfr_j0, "-besselj(0,x)*besselj(1,x)"},
                           {mpfr_j1, "besselj(1,x)*(besselj(0,x)-besselj(2,x))/2"},
                           {mpfr_y0, "-bessely(0,x)*bessely(1,x)"},
                           {mpfr_gamma, "gamma(x)^2*digamma(x)"},
                           {mpfr_lngamma, "lgamma(x)*digamma(x)"},
                           {mpfr_eint, "ei(x)*exp(x)/x"}});
    const int a = random.integer(64, 2048);
    const int b = a + random.integer(1, 1024);
    const Ball first = by_mpfr(function, a / 256.0);
    const Ball last = by_mpfr(function, b / 256.0);
    return check_holds(
        {product, fmt::format("{}/256", a), fmt::format("{}/256", b), goal_of(random.integer(6, 28))},
        (last * last - first * first) / 2);
  });
}

}  // namespace
}  // namespace certquad::test
