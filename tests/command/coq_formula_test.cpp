// What `integrate --coq` writes and refuses. tests/coq/formulas_test.py has Coq check such files.
#include <doctest/doctest.h>

#include "certquad/certquad.hpp"
#include "certquad/coq.hpp"
#include "support/program.hpp"
#include "support/table_files.hpp"

namespace certquad::test {
namespace {

Run run_for_coq(const std::string& path, const std::vector<std::string>& integral) {
  std::vector<std::string> arguments{"integrate", "--json", "--coq", path};
  arguments.insert(arguments.end(), integral.begin(), integral.end());
  return run_certquad(arguments);
}

TEST_CASE("the Coq file states the enclosure that is printed, which is true and meets the goal") {
  struct Case {
    std::vector<std::string> integral;
    const char* value;
    const char* most_width;
  };
  const char* const bell = "0.74682413281242702539946743613185300535449968681261";
  const std::vector<Case> cases{
      {{"exp(-x^2)", "0", "1"}, bell, "0.746e-12"},
      {{"exp(-x^2)", "0", "1", "--digits", "1"}, bell, "0.0746"},
      {{"exp(-x^2)", "0", "1", "--digits", "40"}, bell, "0.746e-40"},
      {{"exp(-x^2)", "0", "1", "--tol", "1e-5", "--rule", "simpson"}, bell, "1e-5"},
      {{"2*x", "0", "1", "--panels", "1"}, "1", "1e-12"},
      {{"sin(x)", "pi", "0", "--digits", "8"}, "-2", "2e-8"},
      {{"sin(x)", "-5", "5", "--digits", "8"}, "0", "7e-8"},
      {{"x - x", "0", "1", "--tol", "1e-9"}, "0", "1e-9"},
      {{"x", "2", "2"}, "0", "0"},
      {{"exp(x)", "-1020", "-1010"}, "2.3043771509493634424033527303419743317700250302237e-439", "2.3e-451"}};
  for (const Case& one : cases) {
    const ScratchFolder folder;
    const Run run = run_for_coq(folder.path("Bound.v"), one.integral);
    INFO(one.integral.front(), "\n", run.output, run.errors);
    REQUIRE(run.exit_code == 0);
    CHECK(ends_of(run.output).contains(exact(one.value)));
    CHECK(ends_of(run.output).width() <= exact(one.most_width));
    const std::string text = read_file(folder.path("Bound.v"));
    CHECK(mentions(text, "  " + json_text(run.output, "lower") + " <= RInt (fun x : R => "));
    CHECK(mentions(text, " <= " + json_text(run.output, "upper") + ".\nProof."));
  }
}

TEST_CASE("equal panels keep their own enclosure in a Coq file") {
  const Options options{.panels = 2};
  const ExactEnds plain = ends_of(integrate("exp(x)", -1, 1, options));
  const ExactEnds stated = ends_of(coq_proof("exp(x)", -1, 1, options).result);
  CHECK(stated.lower == plain.lower);
  CHECK(stated.upper == plain.upper);
}

TEST_CASE("the integrand reaches Coq as it was written") {
  const std::vector<std::pair<const char*, const char*>> forms{
      {"(1e20+x)-1e20", "1e20 + x - 1e20"},
      {"1-(x-2)/(3*x)*-x", "1 - (x - 2) / (3 * x) * (- x)"},
      {"-x^2+(-x)^3", "- x ^ 2 + (- x) ^ 3"},
      {".5*e^x+2.*e", "0.5 * exp x + 2 * exp 1"},
      {"sin^2(x)*log(pi*x)", "(sin x) ^ 2 * ln (PI * x)"},
      // Rpower would be another function at a negative base, and at zero.
      {"(x-3)^-2+(x-3)^(6/2)", "powerRZ (x - 3) (-2) + (x - 3) ^ 3"},
      {"(x-1)^0.5+(x-1)^(3/2)", "sqrt (x - 1) + (sqrt (x - 1)) ^ 3"},
      {"x^x+x^(1/3)", "Rpower x x + Rpower x (1 / 3)"},
      {"max(|x|,tan(x/2))", "max (Rabs x) (tan (x / 2))"}};
  for (const auto& [written, in_coq] : forms) {
    const std::string text = coq_proof(written, 1, 2, {.digits = 4}).text;
    INFO(text);
    CHECK(mentions(text, std::string("ex_RInt (fun x : R => ") + in_coq + ") 1 2 /\\"));
  }
  CHECK(
      mentions(coq_proof([](auto x) { return -2 * x * 0.25; }, -1.5, 0).text, "=> - 2 * x * 0.25) (-1.5) 0"));
}

TEST_CASE("names that Coq cannot take are changed, and never to another's") {
  const Expression f("fun*fun_*R*ω0*P",
                     {{"fun", "2"}, {"fun_", "3"}, {"R", "fun+1"}, {"ω0", "5"}, {"P", "R*at"}}, "at");
  const std::string text = coq_proof(f, 0, "R").text;
  INFO(text);
  CHECK(mentions(text, "Definition fun__ : R := 2.\n"));
  CHECK(mentions(text, "Definition R_ : R := fun__ + 1.\n"));
  CHECK(mentions(text, "Definition P (at_ : R) : R := R_ * at_.\n"));
  CHECK(mentions(text, "(fun at_ : R => fun__ * fun_ * R_ * ω0 * P at_) 0 R_"));
}

TEST_CASE("what Coq cannot cover is refused by name, after the result, and no file is left") {
  const std::vector<std::pair<std::vector<std::string>, const char*>> refusals{
      {{"exp(-x)", "0", "inf"}, "the range is infinite"},
      {{"log(x)", "0", "1"}, "singular point: near x = 0, Coq's formula for log(x) may take the logarithm"},
      {{"sin(t-1)/(t-1)", "t=0..3"}, "near t = 1, Coq's formula for sin(t - 1)/(t - 1) may divide by zero"},
      {{"1+sinc(x)", "-1", "2"}, "near x = 0, Coq's formula for sinc(x) may"},
      {{"x^(1/3)", "0", "1"}, "Rpower"},
      {{"atan2(x,-1)", "-1", "2"}, "atan2(x, -1)"},
      {{"x", "cbrt(0)", "1"}, "in a limit"},
      {{"erf(x)", "0", "1"}, "special function erf"},
      {{"a*x", "0", "1", "--param", "a=gamma(1/3)"}, "special function gamma"},
      {{"legendre(1/2,x)", "0", "1"}, "no legendre"},
      {{"floor(x)", "0", "3"}, "jumps, such as floor"},
      {{"if(x<1,x,1)", "0", "3"}, "cases, such as if"},
      {{"exp(i*x)", "0", "1"}, "complex"},
      {{"x*y", "y=0..x", "x=0..1"}, "multiple integrals"},
      {{"1+P", "0", "1", "--param", "P=integral(x*y,y,0,1)"}, "multiple integrals"},
      {{"1/x", "-1", "2", "--principal-value"}, "principal values"},
      {{"a*x", "0", "1", "--param", "a=[1,2]"}, "the parameter a has a range"},
      {{"1/x", "0", "1"}, "no enclosure"},
      {{"sqrt(x)", "-1", "1"}, "no enclosure"},
      {{"0", "0", "1"}, "give a tolerance"},
      {{"x", "0.5", "1/2", "--tol", "1e-9"}, "write them alike"},
      {{"exp(x)", "0", "1e5"}, "too great"},
      {{"asin(asin(asin(asin(asin(asin(asin(asin(asin(asin(asin(x)))))))))))", "0", "0.1"}, "too long"}};
  for (const auto& refusal : refusals) {
    const ScratchFolder folder;
    const Run run = run_for_coq(folder.path("Bound.v"), refusal.first);
    INFO(refusal.first.front(), "\n", run.output, run.errors);
    CHECK(run.exit_code != 0);
    CHECK(mentions(run.errors, refusal.second));
    CHECK(!json_text(run.output, "status").empty());
    CHECK(std::filesystem::is_empty(folder.path("")));
  }
  CHECK_THROWS_WITH_AS(coq_proof("exp(-x)", 0, "inf"), doctest::Contains("the range is infinite"),
                       InputError);
}

TEST_CASE("the Coq file of a formula can replace the usual output, but goes with no export of panels") {
  const Run run = run_certquad({"integrate", "x", "0", "1", "--coq", "-"});
  CHECK(run.output.starts_with("(* The integral of\n     x for x from 0 to 1\n"));
  CHECK(run.output.ends_with("Print Assumptions enclosure.\n"));
  CHECK(mentions(run_certquad({"integrate", "erf(x)", "0", "1", "--coq", "-"}).output, "certified"));
  CHECK(mentions(run_certquad({"integrate", "x", "0", "1", "--coq", "-", "--export-panels", "-"}).errors,
                 "two runs"));
}

TEST_CASE("no Coq file is written when time runs out") {
  const ScratchFolder folder;
  const Run run = run_for_coq(folder.path("Bound.v"),
                              {"sin(x+exp(x))", "0", "8", "--digits", "3000", "--timeout", "0.1"});
  CHECK(run.exit_code != 0);
  CHECK(mentions(run.errors, "out of time"));
  CHECK(std::filesystem::is_empty(folder.path("")));
}

}  // namespace
}  // namespace certquad::test
