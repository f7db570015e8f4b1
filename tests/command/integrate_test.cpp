// certquad integrate, as a user or a script runs it.
#include <doctest/doctest.h>

#include <nlohmann/json.hpp>

#include "support/program.hpp"
#include "support/reference.hpp"

namespace certquad::test {
namespace {

using nlohmann::json;

Run integrate(const std::string& arguments) { return run_shell("\"$certquad\" integrate " + arguments); }

void check_mentions(const std::string& text, const std::string& part) {
  CHECK_MESSAGE(text.find(part) != std::string::npos, text, " should mention ", part);
}

json check_json(const Run& run, int exit_code, const std::string& status) {
  INFO(run.output, run.errors);
  CHECK(run.exit_code == exit_code);
  CHECK(run.errors.empty());
  CHECK(run.output.find('\n') == run.output.size() - 1);
  json result = json::parse(run.output);
  CHECK(result.at("status") == status);
  CHECK(result.contains("lower") == (exit_code <= 1));
  CHECK(result.contains("upper") == (exit_code <= 1));
  if (exit_code != 0) CHECK_FALSE(result.at("message").get<std::string>().empty());
  return result;
}

Claim check_holds(const json& result, const std::string& exact) {
  Claim claim{Ball(result.at("lower").get<std::string>()), Ball(result.at("upper").get<std::string>())};
  CHECK_MESSAGE(!claim.misses(constant(exact)), result.dump(), " should hold ", exact);
  return claim;
}

}  // namespace

TEST_CASE("a round value is shown although the ends share no digits") {
  check_mentions(integrate("x 0 1").output, "value      about 0.5\n");
}

TEST_CASE("values beyond MPFR's range end the work, with the cause") {
  check_mentions(check_json(integrate("'exp(x)' 0 1e9 --json"), 3, "unresolved").at("message"), "overflows");
  check_mentions(check_json(integrate("'exp(-x)' 1e9 1e10 --json"), 1, "wide").at("message"), "underflows");
}

TEST_CASE("a timeout before the first panel still gives an enclosure") {
  check_holds(
      check_json(integrate("'exp(x)' 0 1 --rule gauss-4096 --digits 10000 --timeout 0.5 --json"), 1, "wide"),
      "exp(1)-1");
}

TEST_CASE("integrate prints the integral as it was understood, the enclosure and what won") {
  const Run run = integrate("'Exp[-x²]' 0 1 --rule corrected-simpson");
  CHECK(run.exit_code == 0);
  CHECK(run.errors.empty());
  for (const char* part :
       {"exp(-x^2) for x from 0 to 1", "0.74682413281", "certified", "corrected-simpson, k = 6"}) {
    check_mentions(run.output, part);
  }
  const std::size_t open = run.output.find('[');
  const std::size_t comma = run.output.find(", ", open);
  check_holds({{"lower", run.output.substr(open + 1, comma - open - 1)},
               {"upper", run.output.substr(comma + 2, run.output.find(']') - comma - 2)}},
              "sqrt(pi)/2*erf(1)");
}

TEST_CASE("integrate --json has the documented fields") {
  const json result =
      check_json(integrate("'exp(x)' -1 1 --panels 3 --bounds paper --k 4 --json"), 0, "certified");
  check_holds(result, "e-1/e");
  CHECK(result.at("panels") == 3);
  CHECK(result.at("precision_bits") == 53);
  CHECK(result.at("message").is_string());
  CHECK(result.at("bounds_used") ==
        json::parse(R"([{"rule": "corrected-simpson", "k": 4, "bound": "range", "panels": 3}])"));
}

TEST_CASE("the printed decimals meet the goal") {
  CHECK(check_holds(check_json(integrate("1/x 1 2 --digits 40 --json"), 0, "certified"), "log(2)").width() <
        0.69e-40);
  CHECK(check_holds(check_json(integrate("--json --tol=1e-30 'sin(x)' -1 1"), 0, "certified"), "0").width() <
        1e-30);
  check_mentions(integrate("'sin(x)' -1 1").output, "zero to within");
}

TEST_CASE("arguments may begin with a minus sign, and names may be given values") {
  check_holds(check_json(integrate("'-log(-x)' -pi -1 --json"), 0, "certified"), "pi-1-pi*log(pi)");
  check_holds(check_json(integrate("'a*t^b' 0 b --param a=1/3 --param 'b = 2' --json"), 0, "certified"),
              "8/9");
}

TEST_CASE("each status has its exit code") {
  check_holds(check_json(integrate("'exp(x)' 0 1 --panels 2 --digits 12 --json"), 1, "wide"), "e-1");
  check_json(integrate("'exp(x' 0 1 --json"), 2, "invalid");
  check_json(integrate("x 0 1 --digits many --json"), 2, "invalid");
  check_json(integrate("$'x\\xff\"' 0 1 --json"), 2, "invalid");
  check_json(integrate("'log(x-2)' 0 1 --json"), 3, "undefined");
  check_json(integrate("'9^9^9^9' 0 1 --json"), 3, "unresolved");
}

TEST_CASE("an error goes to standard error, and names its cause") {
  const std::vector<std::pair<std::string, std::string>> cases{{"'1+sinn(x)' 0 1", "column 3"},
                                                               {"1/2x 0 1", "1/(2*x)"},
                                                               {"'' 0 1", "empty"},
                                                               {"x 0", "B"},
                                                               {"x + 1 0 1", "quotes"},
                                                               {"x 0 1/0", "second limit"},
                                                               {"x 0 1 --digit 3", "--digit"},
                                                               {"x 0 1 --tol 0", "tolerance"},
                                                               {"x 0 1 --panels -1", "--panels"},
                                                               {"x 0 1 --rule bool", "unknown rule"},
                                                               {"x 0 1 --bounds some", "--bounds"},
                                                               {"x 0 1 --k 9", "k = 9"},
                                                               {"x 0 1 --timeout soon", "--timeout"},
                                                               {"x 0 1 --param a", "NAME=VALUE"},
                                                               {"x 0 1 --rule gauss-5 --k 2", "Gauss"}};
  for (const auto& entry : cases) {
    INFO(entry.first);
    const Run run = integrate(entry.first);
    CHECK(run.exit_code == 2);
    CHECK(run.output.empty());
    check_mentions(run.errors, entry.second);
  }
}

TEST_CASE("out of time, the best true enclosure so far is printed") {
  for (const std::string slow : {"--rule trapezoid --digits 30", "--digits 10000", "--panels 1000000000"}) {
    const json result = check_json(integrate("'exp(x)' 0 1 --timeout 0.3 --json " + slow), 1, "wide");
    check_holds(result, "e-1");
    check_mentions(result.at("message"), "out of time");
  }
}

TEST_CASE("Ctrl-C prints the best true enclosure so far") {
  // The signal is sent once the process has worked for some clock ticks, however busy the machine is.
  const Run run = run_shell(R"sh(
    "$certquad" integrate 'exp(x)' 0 1 --rule trapezoid --digits 30 --timeout 30 --json &
    until (($(awk '{ print $14 }' /proc/$!/stat) > 10)); do sleep 0.02; done
    kill -INT $!
    wait $!)sh");
  const json result = check_json(run, 1, "wide");
  CHECK(check_holds(result, "e-1").width() < 0.1);
  check_mentions(result.at("message"), "interrupted");
}

TEST_CASE("output that cannot be written is an error") {
  for (const std::string line :
       {R"("$certquad" integrate x 0 1 >/dev/full)", R"("$certquad" integrate x 0 1 --json >&-)"}) {
    INFO(line);
    const Run run = run_shell(line);
    CHECK((run.exit_code > 3 && run.exit_code < 126));
    check_mentions(run.errors, "cannot write to standard output");
  }
}

TEST_CASE("a reader that has gone away shows in the exit code alone") {
  const Run run = run_shell(R"(exec 3> >(true); wait $!; "$certquad" integrate x 0 1 >&3)");
  CHECK(run.exit_code == 4);
  CHECK(run.errors.empty());
}

TEST_CASE("help and version") {
  check_mentions(integrate("--help").output, "Examples:");
  check_mentions(run_certquad({"--help"}).output, "integrate");
  CHECK(run_certquad({"--version"}).output.starts_with("certquad "));
  CHECK(run_certquad({}).exit_code == 2);
  check_mentions(run_certquad({"integral"}).errors, "unknown command 'integral'. Did you mean integrate?");
  check_mentions(run_certquad({"integrate", "x", "0", "1", "--digit", "9"}).errors, "Did you mean --digits?");
}

}  // namespace certquad::test
