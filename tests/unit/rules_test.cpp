#include <doctest/doctest.h>

#include <map>
#include <string>

#include "api/rules.hpp"
#include "certquad/error.hpp"
#include "rules/beta_series.hpp"
#include "rules/rule_names.hpp"

namespace certquad::detail {
namespace {

void check_refused(const std::string& text, const std::string& message) {
  CAPTURE(text);
  CHECK_THROWS_WITH_AS(parse_rule(text), message.c_str(), InputError);
}

TEST_CASE("built-in rules have their degrees of exactness") {
  CHECK(degree_of_exactness(*builtin_rule("midpoint")) == 1);
  CHECK(degree_of_exactness(*builtin_rule("trapezoid")) == 1);
  for (const char* name : {"simpson", "corrected-midpoint", "corrected-trapezoid"}) {
    CHECK(degree_of_exactness(*builtin_rule(name)) == 3);
  }
  for (int order = 6; order <= kMaxCorrectedSimpsonOrder; order += 2) {
    const Rule rule = *builtin_rule("corrected-simpson-" + std::to_string(order));
    CHECK(highest_order(rule) == order);
    CHECK(lowest_order(rule) == (order == 6 ? 2 : order - 2));
  }
}

TEST_CASE("the end corrections are those of the beta series") {
  const std::string base = "7/30 f(0) + 8/15 f(1/2) + 7/30 f(1) + 1/60 f'(0) - 1/60 f'(1)";
  CHECK(to_text(*builtin_rule("corrected-simpson")) == base);
  CHECK(to_text(*builtin_rule("corrected-simpson-6")) == base);
  CHECK(to_text(*builtin_rule("corrected-simpson-12")) ==
        base +
            " - 1/604800 f^(5)(0) + 1/604800 f^(5)(1) + 1/19353600 f^(7)(0) - 1/19353600 f^(7)(1)"
            " - 1/729907200 f^(9)(0) + 1/729907200 f^(9)(1)");
}

TEST_CASE("the series β has the paper's coefficients, and gives the weights 1/6 and 7/30") {
  std::string text;
  for (const BetaTerm& term : beta_series(3))
    text += term.constant.get_str() + " " + term.slope.get_str() + "; ";
  CHECK(text == "1/6 -1; -7/360 1/12; 31/15120 -1/120; ");
  CHECK(beta_series(2)[0].root() == fraction(1, 6));
  CHECK(beta_series(2)[1].root() == fraction(7, 30));
  CHECK(beta_series(3)[2].at(fraction(7, 30)) == fraction(1, 9450));
}

TEST_CASE("the course rules have the textbook's weights") {
  const std::map<std::string, std::string> weights{
      {"left", "f(0)"},
      {"right", "f(1)"},
      {"midpoint", "f(1/2)"},
      {"trapezoid", "1/2 f(0) + 1/2 f(1)"},
      {"simpson", "1/6 f(0) + 2/3 f(1/2) + 1/6 f(1)"},
      {"corrected-midpoint", "f(1/2) - 1/24 f'(0) + 1/24 f'(1)"},
      {"corrected-trapezoid", "1/2 f(0) + 1/2 f(1) + 1/12 f'(0) - 1/12 f'(1)"},
      {"simpson-3/8", "1/8 f(0) + 3/8 f(1/3) + 3/8 f(2/3) + 1/8 f(1)"},
      {"boole", "7/90 f(0) + 16/45 f(1/4) + 2/15 f(1/2) + 16/45 f(3/4) + 7/90 f(1)"},
      {"newton-cotes-6",
       "19/288 f(0) + 25/96 f(1/5) + 25/144 f(2/5) + 25/144 f(3/5) + 25/96 f(4/5) + 19/288 f(1)"}};
  for (const auto& [name, text] : weights) CHECK(to_text(*builtin_rule(name)) == text);
  for (int points = 2; points <= kMaxNewtonCotesPoints; ++points) {
    const Rule rule = *builtin_rule("newton-cotes-" + std::to_string(points));
    CHECK(std::ssize(rule.samples) == points);
    CHECK(subintervals(rule) == points - 1);
    CHECK(highest_order(rule) == points + points % 2);
  }
}

TEST_CASE("a panel is one subinterval unless the nodes divide it equally from end to end") {
  for (const char* text : {"left", "midpoint", "corrected-midpoint", "gauss-3", "(f(1/3) + f(2/3))/2"})
    CHECK(subintervals(named_or_written(text)) == 1);
  CHECK(subintervals(named_or_written("corrected-simpson")) == 2);
}

TEST_CASE("romberg-N is the last entry of the table as it is filled by hand") {
  const auto f = [](const Rational& x) -> Rational { return 1 / (1 + x * x * x); };
  std::vector<Rational> row;
  for (int rows = 1; rows <= kMaxRombergRows; ++rows) {
    const int steps = 1 << (rows - 1);
    std::vector<Rational> next(1);
    for (int i = 0; i < steps; ++i)
      next[0] += (f(fraction(i, steps)) + f(fraction(i + 1, steps))) / (2 * steps);
    for (const Rational& above : row)
      next.emplace_back(next.back() + (next.back() - above) / ((1 << (2 * next.size())) - 1));
    row = next;

    const Rule rule = *builtin_rule("romberg-" + std::to_string(rows));
    Rational estimate;
    for (const Sample& sample : rule.samples) estimate += sample.weight * f(sample.node);
    CHECK(estimate == row.back());
    CHECK(highest_order(rule) == 2 * rows);
  }
}

TEST_CASE("a name is understood in any case and in its usual spellings") {
  const std::map<std::string, std::vector<std::string>> spellings{
      {"auto", {"Auto", "AUTO"}},
      {"left", {"LEFT", "left-endpoint", "Left Riemann"}},
      {"midpoint", {"mid-point", "Midpoint rule"}},
      {"trapezoid", {"trapezoidal", "Trapezium", " trapezoidal rule "}},
      {"simpson", {"Simpson's rule", "simpson-1/3", "Simpson’s"}},
      {"simpson-3/8", {"Simpson's 3/8 rule", "simpson38", "simpson_3_8", "3/8"}},
      {"boole", {"Boole's", "bode"}},
      {"corrected-trapezoid", {"Corrected_Trapezoidal"}},
      {"corrected-simpson-8", {"Corrected Simpson 8"}},
      {"newton-cotes-7", {"Newton–Cotes-7", "NewtonCotes7"}},
      {"gauss-3", {"GAUSS-3", "gauss3", "Gauss-Legendre-3"}}};
  for (const auto& [name, others] : spellings) {
    for (const std::string& other : others) {
      CHECK(canonical_rule_name(other) == name);
      if (name != "auto") CHECK(named_or_written(other).name == name);
    }
  }
  CHECK(canonical_rule_name("F(0)") == "F(0)");
}

TEST_CASE("unknown rule names are told apart from impossible numbers and ambiguous names") {
  for (const char* name :
       {"", "simson", "simpson-4", "corrected-simpson-", "gauss--3", "open-newton-cotes-3"})
    CHECK(!builtin_rule(name));
  for (const std::string order : {"4", "7", "42", "8x", "99999999999999999999"}) {
    const std::string name = "corrected-simpson-" + order;
    const std::string message =
        "there is no rule " + name + ": in corrected-simpson-N, N is the order, even and from 6 to 40";
    CHECK_THROWS_WITH_AS(builtin_rule(name), message.c_str(), InputError);
  }
  for (const char* name : {"gauss", "gauss-0", "gauss-21", "gauss-2.5", "gauss-1-2", "romberg", "romberg-0",
                           "romberg-7", "newton-cotes-1", "newton-cotes-22"})
    CHECK_THROWS_AS(builtin_rule(name), InputError);
  CHECK_THROWS_WITH_AS(builtin_rule("Rectangle"),
                       "the rule 'Rectangle' may mean left, right or midpoint; say which", InputError);
}

TEST_CASE("a name with a number says what the number counts") {
  const auto description = [](const char* text) { return note_on(named_or_written(text)).description(); };
  CHECK(description("boole") == "boole");
  CHECK(description("corrected-simpson-6") == "corrected-simpson");
  CHECK(description("newton-cotes-5") ==
        "newton-cotes-5 (closed, on 5 points and 4 subintervals; the same as boole)");
  CHECK(description("romberg-1") == "romberg-1 (1 row of the table, on 2 points; the same as trapezoid)");
  CHECK(description("gauss-1") == "gauss-1 (Gauss–Legendre on 1 point; the same as midpoint)");
}

TEST_CASE("every rational built-in rule can be written, read back and recognised") {
  for (const std::string& name : builtin_rule_names()) {
    const Rule rule = *builtin_rule(name);
    CHECK(rule.name == name);
    if (!rule.is_rational()) continue;
    const Rule written = named_or_written(to_text(rule));
    CHECK(written.samples == rule.samples);
    CHECK(written.name == "custom");
    CHECK(written.known_as == (rule.known_as.empty() ? name : rule.known_as));
  }
  CHECK(named_or_written("1/4 f(0) + 3/4 f(2/3)").known_as.empty());
}

TEST_CASE("a rule may have brackets and common factors") {
  for (const char* text :
       {"(f(0)+3f(1/3)+3f(2/3)+f(1))/8", "1/8*(f(0) + 3*f(1/3) + 3*f(2/3) + f(1))",
        "1/8 [f(0) + 3(f(1/3) + f(1 - 1/3)) + f(1)]", "(3/8)(1/3)*(f(1) + f(0) + 3(f(1/3) + f(2*(1/3))))",
        "f(0)/8 + 3f(1/3)/8 + f(2/3)*3/8 + f(1)/2/4", "−(−f(0) − f(1))/8 − -0.375·(f(1/3) + f(2/3))"}) {
    CAPTURE(text);
    CHECK(named_or_written(text).known_as == "simpson-3/8");
  }
  CHECK(named_or_written("(7f(0) + 16f(.5) + 7f(1))/30 - (f'(1) - f′(0))/60").known_as ==
        "corrected-simpson");
}

TEST_CASE("text with two readings is refused with both") {
  check_refused("1/2(2) f(0)", "rule, column 4: this may mean /2*(2) or /(2*(2)); write one of them");
  check_refused(
      "1 1/2 f(0) - 1/2 f(1)",
      "rule, column 3: two numbers in a row may mean a sum, as in 1 1/2, or a product; write + or * "
      "between them");
  check_refused("f^2(0)",
                "rule, column 3: f^n may mean a power or a derivative; write a derivative as f^(n)");
  check_refused(
      "h/2*(f(0) + f(1))",
      "rule, column 1: h may mean the panel's width or the distance between nodes; write its value on "
      "the panel [0, 1], which is 1 or a fraction such as 1/2");
}

TEST_CASE("what is not a weighted sum of samples is refused") {
  check_refused("f(0)*f(1)",
                "rule, column 6: two values of f are multiplied; a rule is a weighted sum of them");
  check_refused("1/f(0)", "rule, column 3: a rule cannot divide by a value of f");
  check_refused("−f(0) + 2",
                "rule, column 9: a number is added to a value of f; each term of a rule needs an f");
  check_refused("(1)", "rule, column 4: expected a term such as 1/2 f(0) or 1/12 f'(1)");
  check_refused("f(0)/(1 - 1)", "rule, column 6: division by zero");
  check_refused("(f(0)]", "rule, column 6: expected ')'");
  check_refused("(b - a)*f(a)", "rule, column 2: write the rule for the panel [0, 1], where b - a is 1");
  check_refused("f(0))", "rule, column 5: this bracket closes nothing");
  check_refused(std::string(100000, '('), "rule, column 34: more than 32 nested brackets");
  std::string factors;
  for (int i = 0; i < 512; ++i) factors += "1*";
  check_refused(factors + "f(0)", "rule, column 1027: more than 512 numbers");
}

TEST_CASE("a rule's text is read exactly and simplified") {
  CHECK(parse_rule("f(0)").name == "custom");
  CHECK(to_text(parse_rule("0.9*f(1)+.1f(0.010)")) == "1/10 f(1/100) + 9/10 f(1)");
  CHECK(to_text(parse_rule("1/2 f(0.5) + f'(0) + 2/4 f(1/2) - f^(1)(0) + 0 f(1)")) == "f(1/2)");
  CHECK(to_text(parse_rule(" - f(0) + 2 f(1) ")) == "-f(0) + 2 f(1)");
  CHECK(to_text(parse_rule("f(0) + 1/2 f'(0) + 1/6 f''(0) + 1/24 f'''(0)")) ==
        "f(0) + 1/2 f'(0) + 1/6 f''(0) + 1/24 f^(3)(0)");
}

TEST_CASE("a malformed rule is refused with its column") {
  check_refused("", "rule, column 1: expected a term such as 1/2 f(0) or 1/12 f'(1)");
  check_refused("f(0) +", "rule, column 7: expected a term such as 1/2 f(0) or 1/12 f'(1)");
  check_refused("f(0) f(1)", "rule, column 6: expected '+' or '-' between terms");
  check_refused("f(x)",
                "rule, column 3: expected a decimal or a fraction from 0 to 1, the place in the panel");
  check_refused("f(0", "rule, column 4: expected ')'");
  check_refused("1/0 f(0)", "rule, column 3: division by zero");
  check_refused("f^()(0)", "rule, column 4: expected a derivative order, as in f^(3)(0)");
}

TEST_CASE("a rule without a kernel is refused with the cause") {
  check_refused("f(3/2)", "rule term f(3/2): the node lies outside [0, 1]");
  check_refused("f(0) + f'(-1)", "rule term f'(-1): the node lies outside [0, 1]");
  check_refused("1/2 f(0) + 1/3 f(1)",
                "the rule does not integrate constants: the weights of f sum to 5/6, not 1");
  check_refused("f(0) - f(0)", "the rule does not integrate constants: the weights of f sum to 0, not 1");
  check_refused("f(0) + f''(0)",
                "the rule has no admissible k: it samples derivative 2, which needs k >= 3, "
                "but is exact only to degree 0, which needs k <= 1");
}

TEST_CASE("a rule past the limits is refused") {
  check_refused("f^(41)(0)", "rule, column 7: the derivative order must be from 0 to 40");
  check_refused("f(0." + std::string(60, '3') + ")", "rule, column 3: a number has more than 60 digits");
  check_refused("f(0.01/" + std::string(60, '7') + ")",
                "rule term f(1/" + std::string(60, '7') + "00): the node has more than 60 digits");

  std::string text = "1/64 f(0)";
  for (int i = 1; i < 64; ++i) text += " + 1/64 f(" + std::to_string(i) + "/64)";
  Rule rule = parse_rule(text);
  check_refused(text + "+f(1)", "rule, column " + std::to_string(text.size() + 2) + ": more than 64 terms");
  rule.samples.push_back({1, 0, 1});
  CHECK_THROWS_WITH_AS(validate_rule(rule), "the rule has 65 terms; the limit is 64", InputError);
}

}  // namespace
}  // namespace certquad::detail
