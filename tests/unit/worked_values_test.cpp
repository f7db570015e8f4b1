// The worked examples of the corrected Simpson rule, whose values were derived apart from this code.
#include <doctest/doctest.h>

#include "expression/parser.hpp"
#include "methods/rule_panel.hpp"
#include "support/integral_check.hpp"
#include "support/number_types.hpp"

namespace certquad::test {
namespace {

using namespace detail;

/// Whether x agrees with a printed decimal to within one unit of its last digit.
bool agrees(const Ball& x, const std::string& printed) {
  const std::size_t mark = std::min(printed.find('e'), printed.size());
  std::string unit = printed;
  for (std::size_t i = 0; i < mark; ++i) unit[i] = unit[i] == '.' ? '.' : i + 1 == mark ? '1' : '0';
  return (x - Ball(printed)).size() < Ball(unit);
}

Ball estimate(const std::string& rule, const std::string& f, double a, double b, int panels) {
  const WorkingPrecision precision(128);
  const Program program(compile(parse_integrand(f, {}).root));
  const double width = (b - a) / panels;
  Ball sum;
  for (int i = 0; i < panels; ++i) {
    const RulePanel<BigInterval> panel(
        program, *RuleTable::shared(rule, {}),
        {BigInterval(a + i * width), BigInterval(a + (i + 1) * width), BigInterval(width)});
    sum = sum + claim_of(panel.data.estimate.value()).lower * width;
  }
  return sum;
}

/// A bound on the remainder of exp on [-1, 1], where H = 2, from γ = 1/e, Γ = e and S = sinh 1.
std::optional<Claim> exp_remainder(int k, Bound bound) {
  const RuleTable& table = *RuleTable::shared("corrected-simpson", {});
  const auto scaled = [k](Function function, double x) {
    return apply(function, Interval(x)) * std::ldexp(1.0, k);
  };
  const DerivativeData<Interval> data{scaled(Function::exp, -1), scaled(Function::exp, 1),
                                      scaled(Function::sinh, 1)};
  const auto remainder =
      remainder_by(bound, table.values(As<Interval>{}).kernels.at(table.index_of(k)), data);
  return remainder ? std::optional(claim_of(*remainder * 2.0)) : std::nullopt;
}

bool agrees(const Claim& claim, const std::string& lower, const std::string& upper) {
  return agrees(claim.lower, lower) && agrees(claim.upper, upper);
}

}  // namespace

TEST_CASE("exp on one panel: the estimates") {
  const Ball corrected = estimate("corrected-simpson", "exp(x)", -1, 1, 1);
  CHECK(agrees(corrected, "2.350181766675054"));
  CHECK(agrees(constant("2*sinh(1)") - corrected, "2.206206e-4"));
  CHECK(agrees(estimate("simpson", "exp(x)", -1, 1, 1), "2.362053756543496"));
}

TEST_CASE("exp on one panel: every bound") {
  const std::vector<std::vector<std::string>> radii{
      {"7.690199e-2", "1.614644e-1", "3.086161e-1", "1.778770e-1"},
      {"1.321448e-2", "1.767243e-2", "3.377833e-2", "3.056557e-2"},
      {"2.579317e-3", "4.485121e-3", "8.572670e-3", "5.966051e-3"},
      {"6.528896e-4", "8.859498e-4", "1.693367e-3", "1.510157e-3"},
      {"", "", "", "5.752977e-4"}};
  for (int k = 2; k <= 6; ++k) {
    for (const Bound bound : kernel_bounds) {
      INFO("k = ", k, ", ", std::string(name(bound)));
      const std::optional<Claim> remainder = exp_remainder(k, bound);
      if (remainder) CHECK_FALSE(remainder->misses(Ball("2.206206e-4")));
      if (!is_from_paper(bound)) continue;
      const std::string& radius =
          radii.at(static_cast<std::size_t>(k - 2)).at(static_cast<std::size_t>(bound));
      REQUIRE(remainder.has_value() == !radius.empty());
      if (remainder) CHECK((agrees(remainder->upper, radius) && agrees(0 - remainder->lower, radius)));
    }
  }
  CHECK(agrees(exp_remainder(6, Bound::signed_range).value(), "7.785808e-5", "5.752977e-4"));
  CHECK(agrees(exp_remainder(6, Bound::signed_slope_lower).value(), "7.785808e-5", "5.263702e-4"));
  // Γ·I_6 - (Γ - S)·[0, max T_6], times 2^7.
  const Claim from_above = exp_remainder(6, Bound::signed_slope_upper).value();
  CHECK((from_above.lower - constant("128*(e/604800-(e-sinh(1))/230400)")).size() < 1e-15);
  CHECK(agrees(from_above.upper, "5.752977e-4"));
}

TEST_CASE("exp on one panel: the tightest bound wins") {
  const auto check = [](const Options& options, int k, const std::string& bound, const std::string& width) {
    const Result result = integrate("exp(x)", -1, 1, options);
    INFO(full_text(result));
    REQUIRE(result.bounds_used().size() == 1);
    CHECK(result.bounds_used().front().k == k);
    CHECK(result.bounds_used().front().bound == bound);
    CHECK(agrees(Ball(result.upper_double()) - result.lower_double(), width));
    CHECK_FALSE(claim_of(result).misses(constant("2*sinh(1)")));
  };
  check({.panels = 1, .bounds = Bounds::paper}, 6, "peano", "1.150595e-3");
  check({.panels = 1, .bounds = Bounds::paper, .k = 4}, 4, "range", "5.158634e-3");
  check({.panels = 1}, 6, "signed-slope-lower", "4.485121e-4");
}

TEST_CASE("the Gaussian on equal panels") {
  CHECK(agrees(estimate("corrected-simpson", "exp(-x^2)", 0, 1, 1), "0.746794935283801"));
  CHECK(agrees(estimate("corrected-simpson", "exp(-x^2)", 0, 1, 2), "0.746824016208264"));
  const Ball truth = constant("sqrt(pi)/2*erf(1)");
  int panels = 1;
  for (const char* remainder : {"2.920e-5", "1.166e-7", "1.328e-9", "1.909e-11", "2.921e-13", "4.540e-15"}) {
    CAPTURE(panels);
    CHECK(agrees(truth - estimate("corrected-simpson", "exp(-x^2)", 0, 1, panels), remainder));
    CHECK_FALSE(claim_of(integrate("exp(-x^2)", 0, 1, {.panels = panels})).misses(truth));
    panels *= 2;
  }
}

}  // namespace certquad::test
