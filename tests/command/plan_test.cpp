#include <fmt/core.h>

#include "support/analysis_output.hpp"
#include "support/reference.hpp"

namespace certquad::test::analysis {
namespace {

Json plan_of(const Json& output, const std::string& rule, int k, const std::string& bound = "peano") {
  return entry(output.at("plans"), {{"rule", rule}, {"k", k}, {"bound", bound}});
}

Json need_of(const std::vector<std::string>& arguments) {
  return json_of(arguments).at("rules").at(0).at("needed");
}

Json exactly(int panels) { return {{"more_than", panels - 1}, {"at_most", panels}}; }

}  // namespace

TEST_CASE("exp(-x^2) at 1e-6 needs 9 Simpson panels by the textbook's bound, and 5 in truth") {
  const std::vector<std::string> arguments{"plan",    "exp(-x^2)", "0",      "1",
                                           "--error", "1e-6",      "--rule", "simpson"};
  const Json output = json_of(arguments);
  CHECK(output["integral"] == "exp(-x^2) for x from 0 to 1");
  const Json plan = plan_of(output, "simpson", 4);
  CHECK(plan["panels"] == 9);
  CHECK(plan["subintervals"] == 18);
  CHECK(plan["evaluations"] == 19);
  CHECK(number(plan["error_bound"]) == to_digits(12.0 / 180 / std::pow(18, 4), 8));
  CHECK(output["rules"][0]["needed"] == exactly(5));
  const std::string text = text_of(arguments);
  for (const char* step : {"|R| ≤ 1/180·(b − a)·h^4·max|f^(4)|", "|R| ≤ 0.004166667/N^4", "N ≥ 8.035",
                           "So take N = 9", "2·N + 1 = 19"})
    CHECK_MESSAGE(has(text, step), std::string(step));
}

TEST_CASE("plan agrees with the classical formulas for trapezoid, midpoint and Simpson") {
  // With n subintervals: M·L³/(12n²), M·L³/(24n²), and M·L⁵/(180n⁴) for even n.
  for (const auto& [length, size, parts] :
       {std::tuple{1, 2, 1000}, {3, 7, 1'000'000}, {10, 1, 50}, {2, 120, 7}}) {
    const Json output =
        json_of({"plan", "1", std::to_string(1 + length), "--deriv", fmt::format("2=[0,{}]", size), "--deriv",
                 fmt::format("4=[-{},0]", size), "--error", fmt::format("1/{}", parts)});
    for (const auto& [rule, k, divisor, step] :
         {std::tuple{"trapezoid", 2, 12, 1}, {"midpoint", 2, 24, 1}, {"simpson", 4, 180, 2}}) {
      int n = step;
      while (std::pow(n, k) * divisor < std::pow(length, k + 1) * size * parts) n += step;
      const Json plan = plan_of(output, rule, k);
      CHECK(plan["subintervals"] == n);
      CHECK(plan["panels"] == n / step);
      CHECK(number(plan["error_bound"]) ==
            to_digits(size * std::pow(length, k + 1) / divisor / std::pow(n, k), 13));
    }
  }
}

TEST_CASE("a bound that equals the error meets it") {
  const auto panels = [](const std::string& error) {
    return plan_of(
        json_of({"plan", "0.1", "0.4", "--deriv", "2=[-1/3,0.2]", "--error", error, "--rule", "trapezoid"}),
        "trapezoid", 2);
  };
  CHECK(panels("7.5e-6")["panels"] == 10);  // 0.3³/3/12/10²
  CHECK(panels("7.5e-6")["error_bound"] == "7.5e-6");
  CHECK(panels("7.5e-6 - 1e-200")["panels"] == 11);
  const Json parabola = json_of({"plan", "x^2", "0", "1", "--error", "1/600", "--rule", "trapezoid"});
  CHECK(plan_of(parabola, "trapezoid", 2)["panels"] == 10);
  CHECK(parabola["rules"][0]["needed"] == exactly(10));
  // Neither the limits nor the derivatives here are binary numbers: 24/0.3^5·0.3^5/2880/3^4 = 1/9720.
  const Json hyperbola = json_of({"plan", "1/x", "0.6", "0.3", "--error", "1/9720", "--rule", "simpson"});
  CHECK(plan_of(hyperbola, "simpson", 4)["panels"] == 3);
  const Json cubic =
      json_of({"plan", "(1 - x)^3/3 - x", "0.1", "0.4", "--error", "4.05e-5", "--rule", "trapezoid"});
  CHECK(plan_of(cubic, "trapezoid", 2)["error_bound"] == "0.0000405");  // 1.8·0.3³/12/10²
}

TEST_CASE("a huge count is exact to its last digit") {
  const Json output = json_of({"plan", "0", "pi", "--deriv", "2=[-1,1]", "--error", "1e-120"});
  for (const auto& [rule, constant_text] :
       {std::pair{"trapezoid", "1/12"}, {"corrected-simpson", "19*sqrt(19)/10125"}}) {
    const Ball panels(plan_of(output, rule, 2)["panels"].get<std::string>());
    const Ball needed_square = constant(fmt::format("pi^3*{}*1e120", constant_text));
    CHECK(needed_square <= panels * panels);
    CHECK((panels - 1) * (panels - 1) < needed_square);
  }
  const Run beyond =
      run_certquad({"plan", "0", "1", "--deriv", "1=[0,1]", "--error", "1e-2000", "--rule", "left"});
  CHECK(beyond.exit_code == 3);
  CHECK(has(beyond.errors, "more than 1000 digits"));
}

TEST_CASE("evaluations share nodes and drop the derivatives that cancel") {
  const std::vector<std::tuple<std::string, int, int>> cases{{"left", 10, 10},
                                                             {"midpoint", 10, 10},
                                                             {"trapezoid", 10, 11},
                                                             {"simpson", 20, 21},
                                                             {"simpson-3/8", 30, 31},
                                                             {"boole", 40, 41},
                                                             {"romberg-4", 80, 81},
                                                             {"gauss-3", 10, 30},
                                                             {"corrected-midpoint", 10, 12},
                                                             {"corrected-simpson", 20, 23},
                                                             {"1/4 f(0) + 3/4 f(2/3)", 10, 20},
                                                             {"2/3 f(0) + 1/3 f(1) + 1/6 f'(0)", 10, 21}};
  for (const auto& [rule, subintervals, evaluations] : cases) {
    const std::string name = rule;
    CAPTURE(name);
    const Json plan = json_of({"plan", "t=0..1", "--deriv", "1=0 +/- 1", "--deriv", "2=[0,1]", "--panels",
                               "10", "--rule", rule})["plans"][0];
    CHECK(plan["subintervals"] == subintervals);
    CHECK(plan["evaluations"] == evaluations);
  }
}

TEST_CASE("the bounds of N panels are the composite ones of compare") {
  const Json planned = json_of(
      {"plan", "exp(x)", "1", "-1", "--panels", "4", "--rule", "corrected-simpson", "--bounds", "paper"});
  const Json compared = json_of({"compare", "exp(x)", "1", "-1", "--panels", "4"});
  CHECK(planned["plans"].size() == 17);
  for (const Json& plan : planned["plans"]) {
    const Json sum = entry(compared["bounds"], {{"rule", plan["rule"]},
                                                {"k", plan["k"]},
                                                {"bound", "composite-" + plan["bound"].get<std::string>()}});
    CHECK(number(plan["error_bound"]) == to_digits(half_width(sum), 9));
  }
  CHECK(number(planned["rules"][0]["error"]["lower"]) ==
        to_digits(number(compared["rules"][0]["error"]["lower"]), 5));
}

TEST_CASE("no bound is used whose hypotheses fail somewhere in the range") {
  const Json kink = json_of({"plan", "abs(x - 1/2)", "0", "1", "--panels", "2"});
  CHECK_FALSE(kink["plans"].empty());
  for (const Json& plan : kink["plans"]) CHECK(plan["k"] == 1);
  // The rule would sample floor(1) = 1, of which the derivatives inside know nothing.
  const Json step =
      json_of({"plan", "floor(x)", "0", "1", "--panels", "4", "--rule", "left", "--rule", "trapezoid"});
  for (const Json& plan : step["plans"]) CHECK(plan["rule"] == "left");
  CHECK(has(entry(step["not_applicable"], {{"rule", "trapezoid"}, {"k", 2}, {"bound", "peano"}})["reason"],
            "at 1"));
  const Run root =
      run_certquad({"plan", "sqrt(x)", "0", "1", "--error", "1e-3", "--rule", "simpson", "--json"});
  const Json output = Json::parse(root.output);
  CHECK(root.exit_code == 3);
  CHECK(output["plans"].empty());
  CHECK(has(output["message"], "near x = 0"));
  CHECK(output["rules"][0]["needed"] == exactly(10));
}

TEST_CASE("a jump at a limit stops a rule that samples it, however small or hidden it is") {
  const auto has_plan = [](const std::string& f) {
    const Run run = run_certquad({"plan", f, "0", "1", "--panels", "4", "--rule", "trapezoid", "--json"});
    return !Json::parse(run.output)["plans"].empty();
  };
  for (const char* f : {"if(x<1,0,5+sqrt(sin(pi*x)))", "1e45+floor(x)", "1+1e-60*floor(x)", "sign(x)"}) {
    CAPTURE(f);
    CHECK_FALSE(has_plan(f));
  }
  for (const char* f : {"if(x<1,x^2,1)", "exp(x)+floor(x/2)", "if(x<=1,exp(x),0)", "abs(x)^3"}) {
    CAPTURE(f);
    CHECK(has_plan(f));
  }
}

TEST_CASE("a removable point at a limit is no obstacle") {
  // x/(exp(x) - 1) = 1 - x/2 + x²/12 - ..., and its second derivative is greatest at 0.
  const Json output = json_of({"plan", "x/(exp(x) - 1)", "0", "1", "--error", "1e-4", "--rule", "trapezoid"});
  CHECK(plan_of(output, "trapezoid", 2)["panels"] == 12);
  CHECK(output["rules"][0]["needed"] == exactly(12));
}

TEST_CASE("really needed says how far it was searched") {
  // One panel of the left rule is exact by luck, and the next are not.
  CHECK(need_of({"plan", "x*(x - 2/3)", "0", "1", "--error", "1e-9", "--rule", "left"}) == exactly(1));
  // The error is 1/(2N) + ..., too slow to try every count.
  const Json slow = need_of({"plan", "x^2", "0", "1", "--error", "1e-4", "--rule", "right"});
  CHECK(slow["at_most"] == 5001);
  CHECK(slow["more_than"] < 5000);
  CHECK(has(text_of({"plan", "x^2", "0", "1", "--error", "1e-4", "--rule", "right"}),
            "not all smaller ones were"));
  CHECK(need_of({"plan", "exp(x)", "0", "1", "--error", "1e-40", "--rule", "corrected-simpson-20"})
            .contains("at_most"));
}

TEST_CASE("plan refuses bad input with its cause, and names what it ignores") {
  const std::vector<std::pair<std::vector<std::string>, std::string>> cases{
      {{"x", "0", "1"}, "give one of --error"},
      {{"x", "0", "1", "--error", "1", "--panels", "2"}, "give one of --error"},
      {{"0", "1", "--error", "1"}, "or two limits and bounds on a derivative"},
      {{"x", "t=0..1", "--deriv", "2=[0,1]", "--error", "1"}, "not both"},
      {{"x", "0", "1", "--error", "0"}, "must be positive"},
      {{"x", "0", "inf", "--error", "1"}, "infinite"},
      {{"0", "1", "--deriv", "2=3", "--error", "1"}, "2=[-M,M]"},
      {{"0", "1", "--deriv", "2=[3,1]", "--error", "1"}, "above the upper"},
      {{"0", "1", "--deriv", "2=[0,inf]", "--error", "1"}, "the upper bound on derivative 2"},
      {{"0", "1", "--deriv", "2=[0,1]", "--deriv", "2=[0,2]", "--error", "1"}, "twice"},
      {{"0", "1", "--deriv", "4=[0,1]", "--rule", "midpoint", "--error", "1"},
       "midpoint needs one from 1 to 2"},
      {{"x", "0", "1", "--rule", "simpson", "--k", "5", "--error", "1"}, "k = 1 to 4"}};
  for (auto [arguments, cause] : cases) {
    arguments.insert(arguments.begin(), "plan");
    const Run run = run_certquad(arguments);
    CHECK_MESSAGE(run.exit_code == 2, run.errors);
    CHECK_MESSAGE(has(run.errors, cause), run.errors);
  }
  const Json spare = json_of(
      {"plan", "0", "1", "--deriv", "2=[0,1]", "--deriv", "4=[0,1]", "--rule", "midpoint", "--error", "1"});
  CHECK(has(spare["message"], "derivative 4"));
  CHECK(has(run_certquad({"compare", "x", "0", "1", "--tol", "1e-6"}).errors,
            "certquad plan EXPR A B --error 1e-6"));
  CHECK(has(run_certquad({"plan", "log(x - 2)", "0", "1", "--error", "1"}).errors, "undefined"));
  CHECK(has(run_certquad({"plan", "sin(x)", "0", "1", "--error", "1e-9", "--timeout", "1e-9"}).errors,
            "out of time"));
}

}  // namespace certquad::test::analysis
