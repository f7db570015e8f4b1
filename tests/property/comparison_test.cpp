// Everything that compare and explain print as an enclosure, against Arb.
#include "rules/rule.hpp"
#include "support/analysis_output.hpp"
#include "support/composite_estimate.hpp"
#include "support/random_formula.hpp"
#include "support/reference.hpp"

namespace certquad::test::analysis {
namespace {

void check_rule(const Json& output, const Json& rule, const Ball& integral, const Ball& remainder) {
  CAPTURE(rule["rule"]);
  if (rule.contains("error")) CHECK_FALSE(claim_of(rule["error"]).misses(remainder));
  for (const char* policy : {"paper", "best"}) {
    CHECK_FALSE(claim_of(rule[policy]["enclosure"]).misses(integral));
    for (const char* kind : {"remainder", "unrefined"}) {
      if (rule[policy].contains(kind)) CHECK_FALSE(claim_of(rule[policy][kind]).misses(remainder));
    }
  }
  for (const Json& bound : output["bounds"]) {
    if (bound["rule"] != rule["rule"]) continue;
    CAPTURE(bound);
    CHECK_FALSE(claim_of(bound).misses(remainder));
    if (bound.contains("unrefined")) CHECK_FALSE(claim_of(bound["unrefined"]).misses(remainder));
  }
}

/// Returns whether the oracle was sharp enough to catch a false bound.
bool check_random_integral(Random& random, Family family) {
  const Formula f(random_formula(random, family, random.integer(1, 3)));
  const std::string a = random_place(random);
  const std::string b = a + random.pick({"+1", "-0.7", "+1/16", "+2.5"});
  const int panels = random.pick({1, 1, 2, 3, 5});
  const std::string own = random.pick(
      {"1/4 f(0) + 3/4 f(2/3)", "f(0) + 1/2 f'(1/3)", "1/8 f(0) + 3/8 f(1/3) + 3/8 f(2/3) + 1/8 f(1)"});
  const std::string named =
      random.pick({"gauss-2", "gauss-3", "gauss-4", "gauss-5", "left", "right", "boole", "romberg-4"});
  std::vector<std::string> arguments{
      "compare", f.text(), a,           b,   "--panels", std::to_string(panels), "--rule", own,
      "--rule",  named,    "--timeout", "6", "--json"};
  CAPTURE(Json(arguments));
  const Run run = run_certquad(arguments);
  REQUIRE_MESSAGE((run.exit_code == 0 || run.exit_code == 1 || run.exit_code == 3),
                  (run.output + run.errors));
  if (run.exit_code == 3) return false;

  const Json output = Json::parse(run.output);
  const Ball integral = reference_integral(f, constant(a), constant(b), Ball::power_of_two(-100), 160).value;
  CHECK_FALSE(claim_of(output["integral"]).misses(integral));
  bool is_telling = false;
  for (const Json& rule : output["rules"]) {
    const std::string name = rule["rule"];
    const detail::Rule samples =
        name == "custom" ? detail::parse_rule(own) : detail::builtin_rule(name).value();
    const Ball remainder = integral - estimate(samples, f, constant(a), constant(b), panels);
    check_rule(output, rule, integral, remainder);
    is_telling = is_telling || remainder.radius() < 1e-15;
  }
  arguments.front() = "explain";
  const auto dropped = std::ranges::find(arguments, random.one_in(2) ? own : named);
  arguments.erase(dropped - 1, dropped + 1);
  const Run lecture = run_certquad(arguments);
  if (lecture.exit_code != 3) CHECK_FALSE(claim_of(Json::parse(lecture.output)).misses(integral));
  return is_telling;
}

void check_family(Family family, int count, double least_share) {
  int telling = 0;
  const int all = for_random_cases(
      count, [&](Random& random) { telling += check_random_integral(random, family) ? 1 : 0; });
  check_share(telling, all, least_share);
}

}  // namespace

TEST_CASE("every bound contains the true remainder of a smooth integrand") {
  check_family(Family::analytic, 14, 0.7);
}
TEST_CASE("every bound contains the true remainder of a peaked integrand") {
  check_family(Family::near_singular, 8, 0.6);
}
TEST_CASE("every bound contains the true remainder of a rough integrand") {
  check_family(Family::piecewise, 20, 0.4);
}

}  // namespace certquad::test::analysis
