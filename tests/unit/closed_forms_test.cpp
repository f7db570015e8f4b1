#include "rules/closed_forms.hpp"

#include <doctest/doctest.h>

#include "rules/rule_names.hpp"
#include "support/random.hpp"
#include "support/rational_ball.hpp"

namespace certquad::test::closed_forms {
namespace {

using detail::fraction;
using detail::Polynomial;
using detail::Quantity;
using detail::Surd;

constexpr int bits = 300;

std::string shown(const std::optional<Surd>& form) {
  if (!form) return "none";
  std::string text;
  for (const auto& [radicand, coefficient] : form->terms())
    text +=
        (text.empty() ? "" : " ") + coefficient.get_str() + (radicand == 1 ? "" : "√" + radicand.get_str());
  return text;
}

detail::KernelQuantities quantities(const detail::Rule& rule, int k) {
  return with_closed_forms(peano_kernel(rule, k), derive_constants(rule, k, bits));
}

/// Returns whether there was an irrational form to check.
bool check_form(const Quantity& quantity, const detail::RationalInterval& enclosure) {
  if (!quantity.closed_form) return false;
  Ball sum;
  for (const auto& [radicand, coefficient] : quantity.closed_form->terms()) {
    Ball root(radicand.get_str());
    acb_sqrt(root.get(), root.get(), 4L * bits);
    sum = sum + to_ball(coefficient) * root;
  }
  CHECK_FALSE(claim_within(enclosure).misses(sum));
  return !enclosure.is_exact();
}

int check_rule(const detail::Rule& rule) {
  INFO(to_text(rule));
  int checked = 0;
  for (int k = lowest_order(rule); k <= highest_order(rule); ++k) {
    const detail::Kernel kernel = peano_kernel(rule, k);
    const detail::KernelConstants c = derive_constants(rule, k, bits);
    const detail::KernelQuantities q = with_closed_forms(kernel, c);
    const auto check = [&](const Quantity& x, const auto& enclosure) {
      checked += check_form(x, enclosure) ? 1 : 0;
    };
    check(q.area, c.absolute_area);
    check(q.peak, c.peak);
    check(q.minimum, c.minimum);
    check(q.maximum, c.maximum);
    for (const auto& place : sign_changes(kernel, bits)) check(with_closed_form(kernel, place), place);
  }
  return checked;
}

}  // namespace

TEST_CASE("the paper's closed forms are derived") {
  const detail::Rule rule = *detail::builtin_rule("corrected-simpson");
  CHECK(shown(quantities(rule, 2).area.closed_form) == "19/10125√19");
  CHECK(shown(quantities(rule, 3).peak.closed_form) == "7/20250 19/81000√19");
  CHECK(shown(quantities(rule, 3).minimum.closed_form) == "-7/20250 -19/81000√19");
  CHECK(shown(quantities(*detail::builtin_rule("corrected-midpoint"), 2).area.closed_form) == "1/54√3");
}

TEST_CASE("a square root is simplified, also by a square beyond trial division") {
  CHECK(shown(Surd::square_root(fraction(75, 8))) == "5/4√6");
  CHECK(shown(Surd::square_root(fraction(49, 4))) == "7/2");
  CHECK(shown(Surd::square_root(detail::Integer(1000003) * 1000003 * 2)) == "1000003√2");
  CHECK(shown((Surd(1) + Surd::square_root(2)).reciprocal()) == "-1 1√2");
  CHECK(shown((Surd::square_root(3) + Surd::square_root(2)).reciprocal()) == "none");
}

TEST_CASE("a quadratic factor is found among others, and a cubic root has no form") {
  const Polynomial p =
      Polynomial({-1, 0, 2}) * Polynomial({-1, 1, 3}) * Polynomial({-1, 0, 0, 5}) * Polynomial({7, 1});
  std::string text;
  for (const auto& root : real_roots(p, 0, 1, 64).locations)
    text += shown(surd_value(Polynomial({0, 1}), factor_of_root(p, root), root)) + "; ";
  CHECK(text == "-1/6 1/6√13; none; 1/2√2; ");
}

TEST_CASE("Gauss nodes and weights have their closed forms") {
  const auto term = [](int points, std::size_t index) {
    const detail::GaussTerm found = detail::gauss_terms(points, 64).at(index);
    return shown(found.node.closed_form) + "; " + shown(found.weight.closed_form);
  };
  CHECK(term(2, 0) == "1/2 -1/6√3; 1/2");
  CHECK(term(3, 1) == "1/2; 4/9");
  CHECK(term(3, 2) == "1/2 1/10√15; 5/18");
  CHECK(term(4, 0) == "none; 1/4 -1/72√30");
  CHECK(term(5, 1) == "none; 161/900 13/1800√70");
  CHECK(term(6, 0) == "none; none");
}

TEST_CASE("every closed form lies in the enclosure of its constant") {
  for (const char* name : {"corrected-simpson", "corrected-trapezoid", "newton-cotes-7", "romberg-4"})
    CHECK(check_rule(*detail::builtin_rule(name)) > 0);
  int telling = 0;
  const int all = for_random_cases(30, [&](Random& random) {
    // Any end weight, corrected to order 4, plus a multiple of a third difference, which keeps the order 3.
    const std::string a = "(" + std::to_string(random.integer(0, 30)) + "/60)";
    const std::string skew = std::to_string(random.integer(0, 3)) + "/50";
    const std::string text = a + "*(f(0) - 2f(1/2) + f(1)) + f(1/2) + (1/6 - " + a +
                             ")/4*(f'(1) - f'(0)) + " + skew + "*(f(0) - 3f(1/3) + 3f(2/3) - f(1))";
    telling += check_rule(detail::parse_rule(text)) > 0 ? 1 : 0;
  });
  check_share(telling, all, 0.7);
}

}  // namespace certquad::test::closed_forms
