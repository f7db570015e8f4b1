#include "support/known_value.hpp"

#include <doctest/doctest.h>

#include "support/census.hpp"

namespace certquad::test {

Ball gamma_of(const std::string& argument) {
  Ball value;
  acb_gamma(value.get(), constant(argument).get(), 320);
  return value;
}

void check_value(const std::string& integrand, const std::string& a, const std::string& b, const Ball& value,
                 int digits) {
  const IntegralCase problem{integrand, a, b, {.digits = digits, .threads = 1}};
  const Result result = problem.run();
  INFO(problem.command());
  INFO(full_text(result));
  INFO("known: ", value.text());
  REQUIRE(value.is_finite());
  count_integral(result);
  CHECK(result.status() == Status::certified);
  const Claim claim = claim_of(result);
  CHECK_FALSE(claim.misses(value));
  if (claim.misses(Ball())) CHECK_FALSE(Ball("1e-" + std::to_string(digits)) * value.size() < claim.width());
}

void check_failure(const std::string& integrand, const std::string& a, const std::string& b, Status status,
                   const std::string& words) {
  const IntegralCase problem{integrand, a, b, {.threads = 1}};
  const Result result = problem.run();
  INFO(problem.command());
  INFO(full_text(result));
  count_integral(result);
  CHECK(result.status() == status);
  CHECK(result.message().find(words) != std::string::npos);
}

}  // namespace certquad::test
