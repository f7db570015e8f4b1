// A right answer to a misread question is a false enclosure too.

#include <doctest/doctest.h>

#include "support/program.hpp"
#include "support/table_files.hpp"

namespace certquad::test {
namespace {

Run integrate_json(std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), {"integrate", "--json"});
  return run_certquad(arguments);
}

void check_two_readings(const std::vector<std::string>& arguments, const std::string& one,
                        const std::string& other) {
  const Run run = integrate_json(arguments);
  INFO(arguments.front(), ": ", run.output);
  CHECK(run.exit_code == 2);
  CHECK(mentions(run.output, one));
  CHECK(mentions(run.output, other));
}

void check_read_as(const std::vector<std::string>& arguments, const std::string& understood,
                   const std::string& value = "") {
  const Run run = integrate_json(arguments);
  INFO(run.output);
  CHECK(run.exit_code == 0);
  CHECK(json_text(run.output, "integral") == understood);
  if (!value.empty()) CHECK(ends_of(run.output).contains(exact(value)));
}

TEST_CASE("an energy E is not taken for Euler's number") {
  check_two_readings({"exp(-E^2/2)/(1+exp(E+30))", "-1000", "1000"}, "E=0..1", "Euler's number");
  check_two_readings({"E*exp(-E/T)", "0", "inf", "--param", "T=2"}, "E=0..1", "x=0..1");
  check_two_readings({"sqrt(1+e^2)", "0", "1"}, "e=0..1", "x=0..1");
  check_two_readings({"exp(-2E+1)", "E=0..1"}, "2*10^1", "2*E + 1");
  check_read_as({"exp(-E^2/2)/(1+exp(E+30))", "E=-1000..1000"},
                "exp(-E^2/2)/(1 + exp(E + 30)) for E from -1000 to 1000");
  check_read_as({"E*e^(-E/T)", "E = 0 .. inf", "--param", "T=2"},
                "E*e^(-E/T) for E from 0 to inf, with T = 2", "4");
  check_read_as({"log(E)", "x=0..3"}, "log(e) for x from 0 to 3", "3");
  check_read_as({"E^-x", "0", "inf"}, "e^-x for x from 0 to inf", "1");
  check_read_as({"2e", "0", "1"}, "2*e for x from 0 to 1");
  check_read_as({"1e-3*E", "E=0..2"}, "1e-3*E for E from 0 to 2", "0.002");
}

TEST_CASE("a range names the variable, in every command") {
  check_read_as({"x*t", "t=-.5..1.5", "--param", "x=3"}, "x*t for t from -.5 to 1.5, with x = 3", "3");
  check_two_readings({"t", "t=0...5"}, "t=0..5", "t=0..0.5");
  check_two_readings({"E", "E=0..2*E"}, "outside the integral over E", "'E'");
  check_two_readings({"x*t", "t=0..1"}, "unknown name 'x'", "the variable is 't'");
  check_two_readings({"t", "t=0..1", "--param", "t=2"}, "'t'", "parameter too");
  check_two_readings({"E*e", "e=0..1"}, "as the variable is", "rename");
  check_two_readings({"t", "t=0"}, "two limits", "x=0..1");
  check_two_readings({"t", "t=0..1", "2"}, "two limits", "a range for each variable");
  for (const char* command : {"compare", "explain"})
    CHECK(mentions(run_certquad({command, "E^2", "E=0..1"}).output, "for E from 0 to 1"));
}

TEST_CASE("other texts with two readings are refused, and their plain neighbours are not") {
  check_two_readings({"x*[x]", "0", "3"}, "(x)", "floor(x)");
  check_two_readings({"{1/x}", "0", "1"}, "(1/x) or", "1/x - floor(1/x)");
  check_two_readings({"2 dt", "0", "1"}, "leave out", "dt=0..1");
  check_two_readings({"sinc(x).^2", "0", "1"}, "sinc(pi*u)", "sin(u)/u");
  check_read_as({"[x+1]*{x-1}/[2x]", "1", "2"}, "(x + 1)*(x - 1)/(2*x) for x from 1 to 2");
  check_read_as({"{x}^{2}*[sin(x)]", "0", "1"}, "x^2*sin(x) for x from 0 to 1");
  check_read_as({"2*dt", "0", "1"}, "2*dt for dt from 0 to 1", "1");
  check_read_as({"sinc(pi*x).^2", "0", "1"}, "sinc(pi*x)^2 for x from 0 to 1");
}

}  // namespace

}  // namespace certquad::test
