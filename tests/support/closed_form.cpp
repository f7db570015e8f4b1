#include "support/closed_form.hpp"

#include <doctest/doctest.h>

#include "support/census.hpp"

namespace certquad::test {

Ball value_for(const Options& options, const std::string& formula) {
  return Formula(formula).at(0, 256 + 4 * options.digits.value_or(0));
}

bool check_holds(const IntegralCase& problem, const Ball& value) {
  INFO(problem.command());
  const Result result = problem.run();
  INFO(full_text(result));
  INFO("known: ", value.text());
  if (!result.has_enclosure()) CHECK(result.status() == Status::unresolved);
  if (!value.is_finite()) return false;
  count_integral(result);
  if (!result.has_enclosure()) return false;
  const Claim claim = claim_of(result);
  CHECK_FALSE(claim.misses(value));
  CHECK_FALSE(Claim{result.lower_double(), result.upper_double()}.misses(value));
  if (result.status() != Status::certified) return false;
  if (problem.options.digits && claim.misses(Ball()))
    CHECK_FALSE(value.size() < claim.width() * Ball("1e" + std::to_string(*problem.options.digits)));
  return value.radius() * 4096 <= claim.width() || value.radius() < 0x1p-200;
}

void check_cases(int count, double least_share, const std::function<bool(Random&)>& check) {
  int telling = 0;
  const int cases = for_random_cases(count, [&](Random& random) { telling += check(random) ? 1 : 0; });
  check_share(telling, cases, least_share);
}

std::pair<std::string, std::string> random_limits(Random& random, int most) {
  const int parts = random.pick({1, 2, 3, 1000});
  const int first = random.integer(-most * parts, most * parts - 1);
  const int second = random.integer(first + 1, most * parts);
  const auto text = [&](int count) { return std::to_string(count) + "/" + std::to_string(parts); };
  return random.one_in(5) ? std::pair(text(second), text(first)) : std::pair(text(first), text(second));
}

Options random_panels(Random& random, int most) {
  Options options{.panels = random.integer(1, most), .rule = "corrected-simpson", .threads = 1};
  if (random.one_in(2)) {
    if (random.one_in(2)) options.k = random.integer(2, 6);
  } else {
    options.rule = random.pick({"corrected-simpson-8", "simpson", "midpoint", "corrected-midpoint",
                                "trapezoid", "corrected-trapezoid", "left", "boole", "3/4 f(1/3) + 1/4 f(1)",
                                "gauss-1", "gauss-3", "gauss-9"});
  }
  if (!options.rule.starts_with("gauss") && random.one_in(3)) options.bounds = Bounds::paper;
  return options;
}

bool check_mixed_derivative(Random& random, const Differentiated& f, const Options& options) {
  const auto [a, b] = random_limits(random, 1);
  const auto [c, d] = random_limits(random, 1);
  const std::string corners =
      at(f.f, b, d) + "-(" + at(f.f, a, d) + ")-(" + at(f.f, b, c) + ")+(" + at(f.f, a, c) + ")";
  return check_holds({over(at(f.by_both, "x", "y"), "y", c, d), a, b, options}, value_for(options, corners));
}

}  // namespace certquad::test
