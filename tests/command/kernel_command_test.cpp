#include "support/analysis_output.hpp"
#include "support/reference.hpp"

namespace certquad::test::analysis {
namespace {

Json order_of(const std::string& rule, int k) {
  return entry(json_of({"kernel", rule})["orders"], {{"k", k}});
}

void check_irrational(const Json& value, const std::string& formula) {
  CHECK(value.count("exact") == 0);
  CHECK_FALSE(claim_of(value).misses(constant(formula)));
  CHECK(claim_of(value).width() < 1e-17);
}

}  // namespace

TEST_CASE("kernel gives the constants of the corrected Simpson rule") {
  const Json output = json_of({"kernel", "corrected-simpson"});
  CHECK(output["degree_of_exactness"] == 5);
  const Json& orders = output["orders"];
  REQUIRE(orders.size() == 5);
  check_irrational(orders[0]["C"], "19*sqrt(19)/10125");
  check_irrational(orders[1]["B"], "7/20250 + 19*sqrt(19)/81000");
  const std::vector<std::tuple<int, std::string, std::string>> exact{
      {2, "B", "1/40"},    {2, "min", "-19/1800"}, {2, "max", "1/40"},    {3, "C", "253/360000"},
      {4, "C", "1/14580"}, {4, "B", "1/5760"},     {4, "max", "1/11250"}, {5, "C", "1/115200"},
      {5, "B", "1/58320"}, {5, "I", "0"},          {6, "C", "1/604800"},  {6, "B", "1/230400"},
      {6, "min", "0"},     {6, "I", "1/604800"}};
  for (const auto& [k, name, value] : exact) {
    const Json printed = entry(orders, {{"k", k}})[name];
    CHECK(printed["exact"] == value);
    CHECK_FALSE(claim_of(printed).misses(constant(value)));
  }
  CHECK(orders[0]["pieces"][1] ==
        Json{{"from", "1/2"}, {"to", "1"}, {"coefficients", {"17/60", "-23/30", "1/2"}}});
  CHECK(orders[1]["sign_changes"][2]["exact"] == "4/5");
}

TEST_CASE("kernel gives the constants of the classical rules") {
  CHECK(order_of("simpson", 4)["C"]["exact"] == "1/2880");
  CHECK(order_of("midpoint", 2)["C"]["exact"] == "1/24");
  CHECK(order_of("corrected-midpoint", 4)["C"]["exact"] == "7/5760");
  check_irrational(order_of("corrected-midpoint", 2)["C"], "1/(18*sqrt(3))");
}

TEST_CASE("kernel gives the constants of the course rules") {
  CHECK(order_of("boole", 6)["C"]["exact"] == "1/1935360");
  CHECK(order_of("simpson-3/8", 4)["C"]["exact"] == "1/6480");
  CHECK(order_of("Left", 1)["C"]["exact"] == "1/2");
  // The textbooks' constants in terms of the step.
  CHECK(order_of("simpson", 4)["D"]["exact"] == "1/90");
  CHECK(order_of("simpson-3/8", 4)["D"]["exact"] == "3/80");
  CHECK(order_of("romberg-3", 6)["D"]["exact"] == "8/945");
}

TEST_CASE("kernel encloses a Gauss rule to any number of digits") {
  const Json output = json_of({"kernel", "GAUSS-2", "--digits", "300"});
  CHECK(output["rule"] == "gauss-2");
  CHECK(output["degree_of_exactness"] == 3);
  CHECK(output["terms"][0]["node"]["closed_form"] == "1/2 - sqrt(3)/6");
  CHECK(output["terms"][0]["weight"]["exact"] == "1/2");
  const Json& orders = output["orders"];
  REQUIRE(orders.size() == 4);
  CHECK(orders[3]["C"]["exact"] == "1/4320");
  CHECK_FALSE(claim_of(orders[3]["C"]).misses(constant("1/4320")));
  CHECK(orders[2]["I"]["exact"] == "0");
  const Claim third = claim_of(orders[2]["C"]);
  CHECK_FALSE(third.misses(constant("(9 - 4*sqrt(3))/1728")));
  CHECK(third.width() < 1e-301);
  CHECK(has(text_of({"kernel", "gauss-3", "--k", "6"}), "1/2016000"));
}

TEST_CASE("kernel prints closed forms that lie in their enclosures") {
  const std::string text = text_of({"kernel", "corrected-simpson"});
  CHECK(has(text, " 19√19/10125 ∈ ["));
  CHECK(has(text, " 7/20250 + 19√19/81000 ∈ ["));
  CHECK(has(text, "Q = h/15·(7·f_0 + 16·f_1 + 7·f_2) − h^2/15·(f'_2 − f'_0)"));
  CHECK(has(text, "(Γ − γ)/4·D_k·h^k·(b − a)"));
  CHECK(order_of("corrected-simpson", 2)["D"]["closed_form"] == "152*sqrt(19)/10125");
  CHECK(order_of("corrected-simpson", 6)["D"]["exact"] == "1/4725");
  int forms = 0;
  for (const char* rule : {"corrected-simpson", "corrected-trapezoid", "gauss-5"}) {
    const Json output = json_of({"kernel", rule, "--digits", "60"});
    const Json flat = output.flatten();
    for (const auto& [path, value] : flat.items()) {
      if (!path.ends_with("/closed_form")) continue;
      ++forms;
      CHECK_FALSE(claim_of(output[Json::json_pointer(path).parent_pointer()]).misses(constant(value)));
    }
  }
  CHECK(forms >= 14);
}

TEST_CASE("kernel derives a rule from the series β") {
  const Json paper = json_of({"kernel", "corrected-simpson", "--derive"})["derivation"];
  CHECK(paper["alpha"] == "7/30");
  CHECK(paper["leading_error_power"] == 5);
  CHECK(entry(paper["beta"], {{"power", 3}})["zero_at"] == "7/30");
  CHECK(entry(paper["beta"], {{"power", 1}})["with_h"] == "-1/15");
  CHECK(entry(paper["beta"], {{"power", 5}})["with_h"] == "1/9450");
  // The series and the kernel are derived apart, and must agree on the leading error.
  for (const char* rule : {"midpoint", "trapezoid", "simpson", "corrected-midpoint", "corrected-trapezoid",
                           "corrected-simpson", "corrected-simpson-12", "(f(0) + f(1/2) + f(1))/3"}) {
    const Json output = json_of({"kernel", rule, "--derive"});
    const Json& series = output["derivation"];
    CHECK(entry(series["beta"], {{"power", series["leading_error_power"]}})["with_H"] ==
          output["orders"].back()["I"]["exact"]);
  }
  for (const char* rule : {"boole", "left", "gauss-2", "f(1/2) + (f'(1) - f'(0))/20"}) {
    const Run run = run_certquad({"kernel", rule, "--derive"});
    CHECK(run.exit_code == 2);
    CHECK(has(run.errors, "does not give the rule"));
  }
}

TEST_CASE("kernel takes a user's rule, one k, and any number of digits") {
  const std::string text = text_of({"kernel", "1/2 f(0) + 1/2 f(1) + 1/12 f'(0) - 1/12 f'(1)", "--k", "4"});
  CHECK(has(text, "up to degree 3"));
  CHECK(has(text, "T_4(u) = 1/24·u^4 − 1/12·u^3 + 1/24·u^2"));
  CHECK(has(text, "1/720"));
  CHECK_FALSE(has(text, "T_3"));
  const Claim precise =
      claim_of(json_of({"kernel", "corrected-simpson", "--digits", "100"})["orders"][0]["C"]);
  CHECK_FALSE(precise.misses(constant("19*sqrt(19)/10125")));
  CHECK(precise.width() < 1e-101);
}

TEST_CASE("kernel refuses what has no kernel, and heeds the timeout") {
  const std::map<std::string, std::string> causes{{"1/2 f(0) + 1/3 f(1)", "does not integrate constants"},
                                                  {"f(2)", "outside [0, 1]"},
                                                  {"simson", "unknown rule 'simson'"}};
  for (const auto& [rule, cause] : causes) {
    const Run run = run_certquad({"kernel", rule});
    CHECK(run.exit_code == 2);
    CHECK_MESSAGE(has(run.errors, cause), run.errors);
  }
  const Run late = run_certquad({"kernel", "corrected-simpson-40", "--timeout", "1e-9", "--json"});
  CHECK(late.exit_code == 3);
  CHECK(Json::parse(late.output)["status"] == "unresolved");
}

}  // namespace certquad::test::analysis
