// Principal values, multiple roots, and singular points or floors that other things hide.
#include <doctest/doctest.h>
#include <fmt/core.h>

#include "api/integrate.hpp"
#include "support/census.hpp"
#include "support/known_value.hpp"
#include "support/random.hpp"

namespace certquad::test {
namespace {

void check_principal(const std::string& f, const std::string& a, const std::string& b,
                     const std::string& value, int digits) {
  const Result result = integrate(f, a, b, {.digits = digits, .principal_value = true});
  INFO(f, " from ", a, " to ", b, ": ", full_text(result));
  count_integral(result);
  REQUIRE(result.status() == Status::certified);
  CHECK_FALSE(claim_of(result).misses(constant(value)));
  CHECK(result.message().find("principal value") != std::string::npos);
}

TEST_CASE("principal values in closed form") {
  for (const int digits : {12, 30}) {
    check_principal("1/x", "2", "-1", "-log(2)", digits);
    check_principal("1/(x^3-1)", "-inf", "inf", "-pi/sqrt(3)", digits);
    check_principal("1/(x^2-2)", "0", "2", "log(3-2*sqrt(2))/sqrt(8)", digits);
    check_principal("tan(x)", "0", "20", "-log(abs(cos(20)))", digits);
    check_principal("cos(x)/(1-x^2)", "0", "inf", "pi/2*sin(1)", digits);
    check_principal("log(abs(x))/x", "-1", "2", "log(2)^2/2", digits);
    check_principal("log(abs(x))/x^3", "-1", "2", "3/16-log(2)/8", digits);
    check_principal("1/(x*sqrt(abs(x)))", "-1", "4", "1", digits);
    check_principal("1/x+if(x<0,1,3)", "-1", "1", "4", digits);
  }
}

TEST_CASE("random poles against their antiderivatives") {
  for_random_cases(40, [](Random& random) {
    std::string f = "1";
    std::string value = "7";
    for (int pole = random.integer(1, 3); pole > 0; --pole) {
      const std::string c =
          fmt::format(fmt::runtime(random.pick({"({}/4)", "({}/3)", "({}*sqrt(2)/5)", "({}*pi/11)"})),
                      random.integer(-7, 7));
      const int simple = random.integer(1, 9);
      const int triple = random.integer(0, 1);
      f += fmt::format("+{1}/(x-{0})+{2}/(x-{0})^3", c, simple, triple);
      value += fmt::format("+{1}*log((4-{0})/(3+{0}))+{2}/2*(1/(3+{0})^2-1/(4-{0})^2)", c, simple, triple);
    }
    check_principal(f, "-3", "4", value, random.pick({8, 12, 25}));
  });
}

TEST_CASE("where there is no principal value, and where one is only mentioned") {
  const auto principal = [](const char* f, const char* a, const char* b) {
    return integrate(f, a, b, {.principal_value = true});
  };
  for (const char* f : {"1/x^2", "1/abs(x)", "exp(x)/x^3", "if(x<0,1,2)/x", "if(x<0,0,1/x)", "1/(x+1)"})
    CHECK_MESSAGE(principal(f, "-1", "2").status() == Status::divergent, f);
  CHECK(principal("x/(1+x^2)", "-inf", "inf").status() == Status::divergent);
  CHECK_FALSE(principal("1/(x^2-2)", "0", "sqrt(2)").has_enclosure());
  CHECK(principal("x", "0", "1").message().empty());
  CHECK(integrate("1/x", -1, 2).message().find("--principal-value") != std::string::npos);
  CHECK(integrate("1/x", 0, 2).message().find("principal") == std::string::npos);
  CHECK(integrate("1/x^2", -1, 2).message().find("principal") == std::string::npos);
  CHECK_THROWS_AS(integrate("1/x", -1, 2, {.panels = 3, .principal_value = true}), InputError);
  CHECK_THROWS_AS(integrate(Expression("1/(x-a)", {{"a", "[0,1]"}}), -1, 2, {.principal_value = true}),
                  InputError);
}

TEST_CASE("the cover refuses a search that takes the other sense") {
  const auto contrary = [](detail::Problem problem, const detail::Cover& cover,
                           std::optional<std::uint64_t> panels) {
    using enum detail::Sense;
    problem.sense = problem.sense == improper ? principal_value : improper;
    return detail::search(problem, cover, panels);
  };
  for (const bool asked : {false, true})
    CHECK(detail::integrate_by(contrary, "1/x", -1, 2, {.principal_value = asked}).status() ==
          Status::unresolved);
}

TEST_CASE("a jump does not hide a removable point or a pole") {
  check_value("sign(x)*(x*cos(x)-sin(x))/x^2", "-1", "2", constant("sin(2)/2+sin(1)-2"), 30);
  check_value("floor(x)/sqrt(abs(x))", "-1", "1", constant("-2"));
  check_failure("sign(x)/x", "-1", "1", Status::divergent);
}

TEST_CASE("multiple roots at irrational points") {
  for (const int digits : {12, 30}) {
    check_value("log(1+cos(x+1))", "0", "2*pi", constant("-2*pi*log(2)"), digits);
    check_value("log(5+3*cos(x)+4*sin(x))", "0", "2*pi", constant("2*pi*log(5/2)"), digits);
    check_value("sqrt(x^4-4*x^2+4)", "0", "2", constant("8*sqrt(2)/3-4/3"), digits);
  }
  check_failure("1/(x^4-4*x^2+4)", "0", "2", Status::divergent);
  check_failure("1/(x^6-6*x^4+12*x^2-8)", "0", "2", Status::divergent);
  // Only nearly double: no root, and two roots with negative values between them.
  check_value("x/(x^4-4*x^2+4+1e-40)", "0", "2", constant("1e20*atan(2e20)"));
  CHECK_FALSE(integrate("sqrt(x^4-4*x^2+4-1e-40)", 0, 2, {.timeout = 2}).has_enclosure());
}

TEST_CASE("floors beyond 2^53, and thousands of jumps") {
  check_value("x-floor(x)", "2^53+1", "2^53+2", constant("1/2"), 30);
  check_value("exp(x-floor(x))", "1e40+0.5", "1e40+2", constant("2*e-1-sqrt(e)"));
  check_value("floor(x)-1e20", "1e20+0.5", "1e20+3.1", constant("3.3"));
  check_value("floor(2023*sin(x))", "0", "2*pi", constant("-pi"));
}

}  // namespace
}  // namespace certquad::test
