// The counts of plan against Arb's integral and Arb's sum of the rule.
#include "support/analysis_output.hpp"
#include "support/composite_estimate.hpp"
#include "support/random_formula.hpp"

namespace certquad::test::analysis {
namespace {

/// The oracle is slow.
constexpr int most_checked_panels = 60;

struct PlanCase {
  std::string integrand;
  std::string a;
  std::string b;
  std::string rule;
  std::string error;

  [[nodiscard]] Json planned(const std::string& option, const std::string& value) const {
    return Json::parse(
        run_certquad({"plan", integrand, a, b, "--rule", rule, option, value, "--json"}).output);
  }
};

/// Returns whether any count was checked.
bool check_plans(const PlanCase& given) {
  const Json output = given.planned("--error", given.error);
  if (!output.contains("plans") || output["plans"].empty()) return false;
  const Formula f(given.integrand);
  const Ball a = constant(given.a);
  const Ball b = constant(given.b);
  const Ball integral = reference_integral(f, a, b, Ball::power_of_two(-80), 200).value;
  const Ball goal(given.error);
  const detail::Rule rule = detail::builtin_rule(given.rule).value();
  std::map<int, Ball> errors;
  const auto error_on = [&](int panels) -> const Ball& {
    if (!errors.contains(panels)) errors.emplace(panels, integral - estimate(rule, f, a, b, panels));
    return errors.at(panels);
  };
  const auto within = [](const Ball& size) { return Claim{0 - size, size}; };

  Json best;
  for (const Json& plan : output["plans"]) {
    CAPTURE(plan);
    const Ball bound(plan["error_bound"].get<std::string>());
    CHECK_FALSE(goal < bound);
    if (!plan["panels"].is_number()) continue;
    if (plan["panels"] <= most_checked_panels) CHECK_FALSE(within(bound).misses(error_on(plan["panels"])));
    if (best.is_null() || plan["panels"] < best["panels"]) best = plan;
  }
  if (!best.is_null() && best["panels"] > 1) {
    const Json fewer = given.planned("--panels", std::to_string(best["panels"].get<std::uint64_t>() - 1));
    for (const Json& plan : fewer["plans"]) CHECK(goal < Ball(plan["error_bound"].get<std::string>()));
  }
  const Json need = output["rules"][0].value("needed", Json::object());
  if (need.value("at_most", most_checked_panels + 1) <= most_checked_panels)
    CHECK_FALSE(within(goal).misses(error_on(need["at_most"])));
  for (int panels = std::min(need.value("more_than", 0), 8); panels > 0; --panels)
    CHECK_FALSE(error_on(panels).size() <= goal);
  return std::ranges::any_of(errors, [](const auto& known) { return known.second.is_finite(); });
}

}  // namespace

TEST_CASE("a planned count meets the error, and one fewer fails the bound") {
  int telling = 0;
  const int cases = for_random_cases(24, [&](Random& random) {
    const Family family =
        random.pick({Family::analytic, Family::analytic, Family::near_singular, Family::piecewise});
    const PlanCase given{random_formula(random, family, 2), random_place(random), random_place(random),
                         random.pick({"right", "midpoint", "trapezoid", "simpson", "simpson-3/8", "boole",
                                      "gauss-2", "corrected-simpson"}),
                         random.pick({"0.1", "0.01", "3e-4", "1e-6"})};
    INFO(given.integrand, " from ", given.a, " to ", given.b, " by ", given.rule, " within ", given.error);
    telling += check_plans(given) ? 1 : 0;
  });
  check_share(telling, cases, 0.5);
}

}  // namespace certquad::test::analysis
