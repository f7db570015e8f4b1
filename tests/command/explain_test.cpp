#include "support/analysis_output.hpp"
#include "support/reference.hpp"

namespace certquad::test::analysis {

TEST_CASE("explain fills in the paper's first example") {
  const std::string text = text_of({"explain", "exp(x)", "-1", "1", "--bounds", "paper"});
  for (const char* line :
       {"Q = H/30·(7·f(a) + 16·f(m) + 7·f(b)) − H^2/60·(f'(b) − f'(a))", "= 2.35018176667505",
        "|R| ≤ 32·(2.7183 − 0.36787)/2·1/14580 = 2.5794e-3", "|R| ≤ 8·(1.1752 − 0.36787)·1/40 = 1.6147e-1",
        "peano at k = 6", "Rounding", "∫ f ∈ [2.3496064, 2.3507571]"})
    CHECK_MESSAGE(has(text, line), std::string(line));
}

TEST_CASE("explain gives γ, Γ, S and the correction for f, not for the scaled panel") {
  const Json panel = json_of({"explain", "exp(x)", "0", "1", "--panels", "4", "--show", "2"})["panel"];
  CHECK(panel["number"] == 2);
  CHECK_FALSE(claim_of(panel["correction"]).misses(constant("-(exp(1/2) - exp(1/4))/960")));
  CHECK_FALSE(
      claim_of(entry(panel["samples"], {{"node", "1"}, {"derivative", 1}})).misses(constant("exp(1/2)")));
  CHECK(panel["orders"].size() == 5);
  for (const Json& order : panel["orders"]) {
    CHECK_FALSE(claim_of(order["range"]).misses(constant("exp(1/4)")));
    CHECK_FALSE(claim_of(order["range"]).misses(constant("exp(1/2)")));
    CHECK(half_width(order["range"]) == to_digits((std::exp(0.5) - std::exp(0.25)) / 2, 9));
    CHECK_FALSE(claim_of(order["slope"]).misses(constant("4*(exp(1/2) - exp(1/4))")));
  }
}

TEST_CASE("what is taught is what is computed") {
  const std::vector<std::vector<std::string>> cases{
      {"exp(x)", "-1", "1", "--panels", "1"},
      {"exp(-x^2)", "1", "0", "--panels", "4", "--bounds", "paper"},
      {"abs(x-1/3)^2.5", "0", "1", "--panels", "8"},
      {"sqrt(x)", "0", "1", "--panels", "2", "--rule", "simpson"},
      {"log(x)", "3", "1", "--panels", "2", "--rule", "1/4 f(0) + 3/4 f(2/3)"}};
  for (std::vector<std::string> arguments : cases) {
    CAPTURE(arguments.front());
    arguments.insert(arguments.begin(), "explain");
    const Json taught = json_of(arguments);
    arguments.front() = "integrate";
    const Json computed = json_of(arguments);
    CHECK(half_width(taught) == to_digits(half_width(computed), 5));
    CHECK(number(taught["lower"]) == to_digits(number(computed["lower"]), 11));
    CHECK(std::ranges::is_permutation(taught["bounds_used"], computed["bounds_used"]));
  }
}

TEST_CASE("explain stays short with many panels, and works through the widest") {
  const std::vector<std::string> arguments{"explain", "abs(x-1/3)^2.5", "0", "1", "--panels", "1000"};
  const std::string text = text_of(arguments);
  CHECK(std::ranges::count(text, '\n') < 130);
  CHECK(has(text, "panel 334 of 1000"));
  CHECK(has(text, "Nothing is known from k = 3 on"));
}

TEST_CASE("explain has a range where one evaluation gives none, and refines on request") {
  const Claim plain = claim_of(json_of({"explain", "1/(x^2-x+1)", "0", "2"}));
  const Claim refined = claim_of(json_of({"explain", "1/(x^2-x+1)", "0", "2", "--refine"}));
  CHECK_FALSE(plain.misses(constant("pi/sqrt(3)")));
  CHECK_FALSE(refined.misses(constant("pi/sqrt(3)")));
  CHECK(refined.width() * 2 < plain.width());
}

}  // namespace certquad::test::analysis
