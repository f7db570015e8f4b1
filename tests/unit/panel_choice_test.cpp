// How many panels and bits the automatic rule spends on smooth integrands.
#include <doctest/doctest.h>
#include <fmt/core.h>

#include "support/integral_check.hpp"

namespace certquad::test {
namespace {

/// Checks that the integral is certified and holds the closed form.
Result certified_as(const IntegralCase& problem, const std::string& exact) {
  Result result = problem.run();
  INFO(problem.command(), " gives ", full_text(result), " and should hold ", exact);
  CHECK(result.status() == Status::certified);
  CHECK_FALSE(claim_of(result).misses(constant(exact)));
  return result;
}

}  // namespace

TEST_CASE("a pole at some distance costs points rather than panels") {
  CHECK(certified_as({"1/(1+16*x^2)", "-1", "1"}, "atan(4)/2").panels() == 1);
  CHECK(certified_as({"1/(1+16*x^2)", "-1", "1", {.digits = 25}}, "atan(4)/2").panels() <= 2);
}

TEST_CASE("panels grow geometrically away from a peak, wherever it lies") {
  for (const int digits : {12, 25}) {
    for (const std::string place : {"0", "1e-7", "0.125", "0.3", "0.5", "0.99999", "1", "1.0001"}) {
      const std::string exact = fmt::format("1e5*(atan(1e5*(1-{0}))+atan(1e5*{0}))", place);
      CAPTURE(place);
      CHECK(certified_as({"1/(1e-10+(x-" + place + ")^2)", "0", "1", {.digits = digits}}, exact).panels() <=
            18);
    }
  }
  CHECK(certified_as({"1/(1e-40+x^2)", "1", "0"}, "-1e20*atan(1e20)").panels() <= 34);
}

TEST_CASE("what lies beside a bump is enclosed in a few panels, and is not lost") {
  CHECK(certified_as({"exp(-(x-3)^2)", "-1000", "5000"}, "sqrt(pi)/2*(erf(4997)+erf(1003))").panels() <= 12);
  certified_as({"exp(-(x-3)^2)+1e-9*exp(-(x-4000)^2)", "-1000", "5000"},
               "sqrt(pi)/2*(erf(4997)+erf(1003)+1e-9*(erf(1000)+erf(5000)))");
}

TEST_CASE("one panel is enough where only bits or exponents are lacking") {
  for (const auto& [problem, exact] : std::vector<std::pair<IntegralCase, std::string>>{
           {{"(1e19+x)-1e19", "0", "3"}, "4.5"},
           {{"cos(x)", "1e14", "1e14+2"}, "sin(1e14+2)-sin(1e14)"},
           {{"exp(x-2000)", "0", "1"}, "exp(-1999)-exp(-2000)"}}) {
    const Result result = certified_as(problem, exact);
    CHECK(result.panels() == 1);
    CHECK(result.precision_bits() == 106);
  }
}

}  // namespace certquad::test
