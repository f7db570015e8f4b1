// The rules of a course, through each command that takes a rule.
#include "support/analysis_output.hpp"
#include "support/reference.hpp"

namespace certquad::test::analysis {

TEST_CASE("rules that leave out an end or the midpoint enclose smooth and rough integrands") {
  const std::vector<std::pair<std::string, std::string>> integrals{
      {"exp(x)", "exp(1) - 1"}, {"abs(x-0.3)", "0.29"}, {"sqrt(x)", "2/3"}, {"floor(2*x)", "1/2"}};
  for (const char* rule : {"left", "right", "simpson-3/8", "gauss-2", "Gauss-3", "(f(1/3) + f(2/3))/2"}) {
    for (const auto& integral : integrals) {
      const std::string& integrand = integral.first;
      for (const char* command : {"integrate", "explain", "compare"}) {
        INFO(std::string(command) << " " << integrand << " " << std::string(rule));
        const Claim claim =
            claim_of(json_of({command, integrand, "0", "1", "--panels", "3", "--rule", rule}));
        CHECK_FALSE(claim.misses(constant(integral.second)));
        CHECK(claim.width() < 0.4);
      }
    }
  }
}

TEST_CASE("a rule's weights keep up with the precision") {
  for (const char* rule : {"romberg-6", "newton-cotes-21"}) {
    for (const char* digits : {"12", "25", "45"}) {
      const Json result = json_of({"integrate", "exp(x)", "0", "1", "--rule", rule, "--digits", digits});
      CHECK_FALSE(claim_of(result).misses(constant("exp(1) - 1")));
    }
  }
  // On x^16 the error of gauss-8 is 1/(17·binomial(16, 8)²), and that of gauss-9 is none.
  const Json rules =
      json_of({"compare", "x^16", "0", "1", "--rule", "gauss-8", "--rule", "gauss-9"})["rules"];
  CHECK_FALSE(claim_of(rules[0]["error"]).misses(constant("1/(17*12870^2)")));
  CHECK(claim_of(rules[0]["error"]).width() < 1e-25);
  CHECK(rules[1]["error"] == Json{{"lower", "0"}, {"upper", "0"}});
}

TEST_CASE("explain takes a Gauss rule with a choice of bounds") {
  const Json output =
      json_of({"explain", "exp(x)", "0", "1", "--rule", "gauss-2", "--k", "3", "--bounds", "paper"});
  CHECK(output["bounds_used"][0]["rule"] == "gauss-2");
  CHECK(output["bounds_used"][0]["k"] == 3);
  CHECK_FALSE(claim_of(output).misses(constant("exp(1) - 1")));
  CHECK_FALSE(claim_of(output["panel"]["samples"][0]["node"]).misses(constant("1/2 - sqrt(3)/6")));
  CHECK_FALSE(claim_of(output["panel"]["samples"][0]).misses(constant("exp(1/2 - sqrt(3)/6)")));
}

TEST_CASE("any letter case gives the same result") {
  const auto result = [](const char* rule) {
    return json_of({"integrate", "sin(x)", "0", "2", "--rule", rule});
  };
  CHECK(result("Auto") == result("auto"));
  CHECK(result("GAUSS-30") == result("gauss-30"));
  CHECK(result("Corrected-Simpson") == result("corrected-simpson"));
  CHECK(result("Simpson's 3/8 rule") == result("simpson-3/8"));
}

TEST_CASE("every command says which rule was meant, and JSON still calls a written rule custom") {
  const std::string written = "(f(0)+3f(1/3)+3f(2/3)+f(1))/8";
  for (const char* command : {"integrate", "explain", "compare"}) {
    INFO(std::string(command));
    const auto with = [&](const std::string& rule) {
      return std::vector<std::string>{command, "exp(x)", "0", "1", "--panels", "2", "--rule", rule};
    };
    CHECK(has(text_of(with(written)), "simpson-3/8"));
    CHECK(has(text_of(with("newton-cotes-4")), "4 points"));
    const Json output = json_of(with(written));
    CHECK(output["bounds_used"][0]["rule"] == "custom");
    CHECK((output.contains("rules") ? output["rules"][0] : output)["known_as"] == "simpson-3/8");
  }
  const Json kernel = json_of({"kernel", written});
  CHECK(kernel["rule"] == "custom");
  CHECK(kernel["known_as"] == "simpson-3/8");
  CHECK(json_of({"kernel", "romberg-4"})["rule_meaning"] == "4 rows of the table, on 9 points");
}

}  // namespace certquad::test::analysis
