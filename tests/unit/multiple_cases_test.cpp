// Single multiple integrals: the table of known ones, statuses, messages and refusals.
#include <doctest/doctest.h>
#include <fmt/core.h>

#include <array>
#include <map>

#include "support/known_value.hpp"
#include "support/program.hpp"
#include "support/table_files.hpp"

namespace certquad::test {
namespace {

/// For integrals on which the search may go on until its time is up.
Result briefly(const std::string& f, const std::string& a, const std::string& b) {
  return integrate(f, a, b, {.timeout = 0.1, .threads = 1});
}

TEST_CASE("every multiple integral of the table") {
  const std::map<std::string, std::vector<int>> goals{
      {"multiple", {12, 25}}, {"multiple-rough", {5}}, {"multiple-improper", {6}}};
  const std::vector<std::string> rows =
      split_at(read_file(CERTQUAD_SOURCE_DIR "/tests/data/multiple_integrals.tsv"), '\n');
  REQUIRE(rows.size() > 15);
  for (std::size_t i = 1; i < rows.size(); ++i) {
    const std::vector<std::string> cells = split_at(rows[i], '\t');
    if (cells.at(6) == "divergent") {
      check_failure(cells[2], cells[3], cells[4], Status::divergent);
      continue;
    }
    const Ball rounded = Ball(cells[6]) * (1 + join(-1, 1) * Ball("1e-39"));  // to 40 digits
    for (const int digits : goals.at(cells[1])) check_value(cells[2], cells[3], cells[4], rounded, digits);
  }
}

TEST_CASE("the meaning is the iterated integral") {
  const std::vector<std::array<std::string, 4>> cases{
      {"integral(x*y,y,1,0)", "1", "0", "1/4"},
      {"integral(1,y,0,x)", "-2", "1", "-3/2"},  // the inner limits change their order
      {"integral(exp(-y),y,inf,x)", "0", "1", "exp(-1)-1"},
      {"integral(x^2,x,0,x)", "0", "1", "1/12"},
      {"x+integral(1/(x-y),y,x,x)+integral(1/y,y,inf,inf)", "0", "1", "1/2"},  // empty ranges
      {"x-2*integral(y,y,0,x)/3", "0", "1", "7/18"},
      {"integral(t,t,0,x)*integral(u^2,u,0,x)", "0", "1", "1/36"},
      {"integral(y,y,0,integral(t,t,0,x))", "0", "1", "1/40"},
      {"integral(abs(x-t),t,0,1)^2", "0", "1", "7/60"},
      {"integral(sin(x*y)/(x*y)-sinc(x*y)+1,y,0,1)", "0", "1", "1"},  // undefined on two edges
      {"integral(if(y<x,sqrt(x-y),0),y,0,1)", "0", "1", "4/15"}};
  for (const auto& [f, a, b, value] : cases) check_value(f, a, b, constant(value), 9);
}

TEST_CASE("a multiple integral that diverges says where") {
  check_failure("integral(1/y,y,0,1)", "0", "1", Status::divergent, "y near 0");
  check_failure("integral(-1/abs(x-y),y,0,1)", "0", "1", Status::divergent, "diverges");
  check_failure("integral(exp(-x),y,0,inf)", "0", "1", Status::divergent, "y towards inf");
  check_failure("integral(cos(5*x*y)/(x^2+y^2),y,0,2)", "0", "2", Status::divergent, "x near 0 and y near 0");
}

TEST_CASE("a multiple integral that is undefined names the cause") {
  check_failure("integral(1+sqrt(x-y),y,0,1)", "0", "1", Status::undefined, "sqrt(x - y) is undefined");
  check_failure("integral(0*log(x-y),y,0,1)", "0", "1", Status::undefined, "log(x - y) is undefined");
  check_failure("integral(1,y,0,sqrt(1-x^2))", "0", "2", Status::undefined, "sqrt(1 - x^2) is undefined");
  check_failure("integral(exp(-y),y,log(-x),inf)", "0", "1", Status::undefined, "log(-x) is undefined");
}

TEST_CASE("an iterated integral that exists is never said to fail, though it converges only conditionally") {
  for (const char* f : {"(x^2-y^2)/(x^2+y^2)^2", "(y^2-x^2)/(x^2+y^2)^2", "(x-y)/(x+y)^3"})
    check_failure(fmt::format("integral({},y,0,1)", f), "0", "1", Status::unresolved, "order of integration");
  const std::vector<std::array<std::string, 4>> cases{
      {"integral(exp(-x)*sin(y)/y,y,0,inf)", "0", "1", "pi/2*(1-exp(-1))"},
      {"integral(1/x+y,y,0,1)-1/x", "0", "1", "1/2"},
      {"integral(sqrt(x),y,0,max(x,0))", "-1", "1", "2/5"}};  // undefined only where the range is empty
  for (const auto& [f, a, b, value] : cases) {
    const Result result = briefly(f, a, b);
    const std::string context = f + ": " + full_text(result);
    INFO(context);
    CHECK((result.has_enclosure() || result.status() == Status::unresolved));
    CHECK_FALSE(claim_of(result).misses(constant(value)));
  }
}

TEST_CASE("nothing hides an inner integral that does not exist") {
  for (const char* f :
       {"0*integral(1/y,y,0,1)", "max(x-1/2,0)*integral(y^-2,y,2*x-1,1)",
        "integral(1/y,y,0,1)-integral(1/t,t,0,1)", "exp(-integral(1/y,y,0,1))", "integral(1/(x-y),y,0,1)",
        "integral(y,y,-inf,inf)", "log(x-2)*integral(y,y,0,0)", "sin(integral(sqrt(y-x),y,0,1))"})
    CHECK_FALSE_MESSAGE(briefly(f, "0", "1").has_enclosure(), std::string(f));
}

TEST_CASE("ranges of parameters hold in a multiple integral") {
  const Result result = integrate(Expression("integral(x*y,y,0,a)", {{"a", "[1,2]"}}), 0, 1);
  CHECK(result.status() == Status::certified);
  CHECK_FALSE((claim_of(result).misses(0.25) || claim_of(result).misses(1.0)));
  CHECK(integrate(Expression("integral((x*y)^a,y,0,1)", {{"a", "[-2,0]"}}), 0, 1).status() ==
        Status::divergent);
}

TEST_CASE("a product rule names its bound in each variable") {
  const Result result = integrate("integral(exp(x*y),y,0,1)", 0, 1, {.panels = 3});
  CHECK(result.panels() == 9);
  std::map<std::string, std::uint64_t> panels;
  for (const BoundUse& use : result.bounds_used()) panels[use.rule] += use.panels;
  CHECK(panels == decltype(panels){{"corrected-simpson in x", 9}, {"corrected-simpson in y", 9}});
}

TEST_CASE("when time is up, a multiple integral still has a true enclosure") {
  const Result result = integrate("integral(x*cos(1e6*x*y),y,0,1)", 0, 1, {.timeout = 0.2, .threads = 1});
  CHECK(result.status() != Status::certified);
  CHECK(mentions(result.message(), "out of time"));
  CHECK_FALSE(claim_of(result).misses(constant("(1-cos(1e6))/1e12")));
}

TEST_CASE("what a multiple integral cannot be is refused with the reason") {
  const auto check_refusal = [](const char* f, const Options& options, const char* words) {
    std::string message = "no refusal";
    try {
      static_cast<void>(integrate(f, 0, 1, options));
    } catch (const InputError& error) {
      message = error.what();
    }
    CHECK_MESSAGE(mentions(message, words), std::string(f), ": ", message);
  };
  const char* plain = "integral(x*y,y,0,1)";
  check_refusal("integral(integral(integral(x*y*z*w,w,0,1),z,0,1),y,0,1)", {}, "at most");
  check_refusal("integral(i*x*y,y,0,1)", {}, "must be real");
  check_refusal(plain, {.principal_value = true}, "principal value is for one variable");
  check_refusal(plain, {.panels = 2, .refine = true}, "--refine is for one variable");
  check_refusal(plain, {.panels = 100'000}, "along each of 2 variables");
  check_refusal("integral(exp(-y),y,x,inf)", {.panels = 2}, "finite limits");
}

}  // namespace
}  // namespace certquad::test
