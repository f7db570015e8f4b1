// Random integrals against Arb, over limits, goals, budgets, rules and precisions.
#include <doctest/doctest.h>

#include "support/integral_check.hpp"
#include "support/number_types.hpp"

namespace certquad::test {
namespace {

/// Goals that end in double, double-double and MPFR arithmetic.
int random_digits(Random& random) {
  const int most = random.pick({6, 13, 13, 13, 28, 28, 50});
  return random.integer(most / 2 - 2, most);
}

void choose_table_rule(Random& random, Options& options) {
  options.rule =
      random.pick({"corrected-simpson", "corrected-simpson-8", "corrected-simpson-12", "simpson", "midpoint",
                   "corrected-midpoint", "trapezoid", "corrected-trapezoid", "3/4 f(1/3) + 1/4 f(1)", "left",
                   "right", "simpson-3/8", "boole", "newton-cotes-9", "romberg-4",
                   "(2f(1/4) - f(1/2) + 2f(3/4))/3", "(f(1/3) + f(2/3))/2"});
  if (random.one_in(2)) {
    options.rule = "corrected-simpson";
    if (random.one_in(2)) options.k = random.integer(2, 6);
  }
  if (random.one_in(3)) options.bounds = Bounds::paper;
}

void choose_method(Random& random, IntegralCase& problem) {
  Options& options = problem.options;
  options.threads = 1;
  options.timeout = random.pick({0.1, 0.1, 0.1, 0.1, 1e-3, 1e-4});
  options.digits = random_digits(random);
  const int method = random.integer(1, 5);
  if (method <= 2) {
    if (random.one_in(4)) problem.tol = "1e-" + std::to_string(random_digits(random));
    if (!problem.tol.empty() && random.one_in(2)) options.digits.reset();
    return;
  }
  if (method == 3) {
    options.rule = "gauss-" + std::to_string(random.integer(1, random.pick({4, 12, 40})));
  } else {
    choose_table_rule(random, options);
  }
  // On a few panels the remainder is most of the width, so a wrong bound shows.
  if (random.one_in(2)) {
    options.panels = random.integer(1, random.pick({2, 8, 100}));
    if (!random.one_in(4)) options.digits.reset();
  } else {
    options.digits = random.integer(1, 7);
  }
}

void check_family(Family family, int count, double least_telling_share) {
  int telling = 0;
  const int cases = for_random_cases(count, [&](Random& random) {
    IntegralCase problem = random_integral(random, family);
    choose_method(random, problem);
    INFO(problem.command());
    const Result result = problem.run();
    if (result.has_enclosure()) {
      telling += check_against_arb(problem, result) ? 1 : 0;
    } else if (family != Family::unguarded) {
      CHECK_MESSAGE(result.status() == Status::unresolved, result.message());
    }
  });
  check_share(telling, cases, least_telling_share);
}

}  // namespace

TEST_CASE("random integrals: analytic") { check_family(Family::analytic, 400, 0.7); }

TEST_CASE("random integrals: poles and branch points just off the line") {
  check_family(Family::near_singular, 200, 0.6);
}

TEST_CASE("random integrals: kinks and jumps") { check_family(Family::piecewise, 300, 0.6); }

TEST_CASE("random integrals: any function of anything") { check_family(Family::unguarded, 100, 0.1); }

TEST_CASE("every rule holds beyond the range of double, and in double-double") {
  int telling = 0;
  const int cases = for_random_cases(100, [&](Random& random) {
    IntegralCase problem = random_integral(random, Family::analytic);
    choose_method(random, problem);
    if (random.one_in(2)) {
      problem.integrand = "exp(" + std::to_string(random.pick({-5000, -720, 720, 5000})) + "+x/4)*(" +
                          problem.integrand + ")";
    } else {
      problem.options = {.digits = random.integer(15, 22),
                         .rule = random.pick({"corrected-simpson", "corrected-simpson-14"}),
                         .timeout = 0.05};
      if (random.one_in(2)) problem.options.panels = random.integer(8, 300);
    }
    INFO(problem.command());
    const Result result = problem.run();
    if (result.has_enclosure()) telling += check_against_arb(problem, result) ? 1 : 0;
  });
  check_share(telling, cases, 0.6);
}

TEST_CASE("integrals hold on every instruction set") {
  on_instruction_sets(true, [] { check_family(Family::analytic, 60, 0.5); });
}

TEST_CASE("with time enough the automatic rule meets the goal") {
  for_random_cases(100, [](Random& random) {
    IntegralCase problem = random_integral(random, random.pick({Family::analytic, Family::near_singular}));
    problem.options.digits = random.one_in(25) ? random.integer(60, 200) : random_digits(random);
    INFO(problem.command());
    const Result result = problem.run();
    check_against_arb(problem, result);
    // No relative goal can be met on a function that is zero in disguise.
    if (claim_of(result).misses(Ball())) CHECK(result.status() == Status::certified);
  });
}

TEST_CASE("erfc keeps its digits where it underflows") {
  for (const IntegralCase& problem :
       {IntegralCase{"erfc(x)", "30", "40"}, IntegralCase{"erfc(x)*exp(x^2)", "25", "30", {.digits = 30}}}) {
    const Result result = problem.run();
    CHECK(result.status() == Status::certified);
    CHECK(check_against_arb(problem, result));
  }
}

TEST_CASE("the result is the same for any number of threads") {
  const auto check = [](IntegralCase problem) {
    INFO(problem.command());
    problem.options.threads = 1;
    const std::string alone = full_text(problem.run());
    for (const unsigned threads : {2U, 7U}) {
      problem.options.threads = threads;
      CHECK(full_text(problem.run()) == alone);
    }
  };
  // These are long enough for threads to start.
  check({"sin(x+exp(x))", "0", "10"});
  check({"sin(x+exp(x))", "0", "6", {.digits = 40}});
  check({"floor(x)*sin(x)", "0", "200"});
  check({"sin(x^2)", "0", "60", {.digits = 7, .rule = "corrected-simpson"}});
  check({"exp(-x^2)", "0", "1", {.panels = 20'000}});
  for_random_cases(20, [&](Random& random) {
    IntegralCase problem = random_integral(random, Family::near_singular);
    problem.options.digits = random_digits(random);
    check(problem);
  });
}

}  // namespace certquad::test
