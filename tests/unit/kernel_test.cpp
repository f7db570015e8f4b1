#include "rules/kernel.hpp"

#include <doctest/doctest.h>

#include <random>
#include <string>

#include "certquad/error.hpp"
#include "rules/constants.hpp"

namespace certquad::detail {
namespace {

/// "p/q" for an exact value, so that one comparison tests both exactness and value.
std::string shown(const RationalInterval& x) { return x.is_exact() ? x.lower.get_str() : "enclosed"; }

std::string shown(const std::vector<RationalInterval>& places) {
  std::string text;
  for (const RationalInterval& place : places) text += (text.empty() ? "" : " ") + shown(place);
  return text;
}

/// Whether x holds offset + scale·√radicand, decided by squaring.
bool holds_surd(const RationalInterval& x, const Rational& offset, const Rational& scale,
                const Rational& radicand) {
  Rational low = (x.lower - offset) / scale;
  Rational high = (x.upper - offset) / scale;
  if (scale < 0) low.swap(high);
  return low > 0 && low * low < radicand && radicand < high * high;
}

bool is_narrow(const RationalInterval& x, int bits) {
  return x.lower <= x.upper && ((x.upper - x.lower) << static_cast<mp_bitcnt_t>(bits)) <= abs(x.lower);
}

KernelConstants constants(const char* name, int k, int bits = 64) {
  return derive_constants(*builtin_rule(name), k, bits);
}

Rational integral(const Polynomial& p, const Rational& from, const Rational& to) {
  const Polynomial antiderivative = p.antiderivative();
  return antiderivative(to) - antiderivative(from);
}

Polynomial differentiate(Polynomial p, int times) {
  for (int i = 0; i < times; ++i) p = p.derivative();
  return p;
}

Rational remainder_of(const Rule& rule, const Polynomial& p) {
  Rational remainder = integral(p, 0, 1);
  for (const Sample& s : rule.samples) remainder -= s.weight * differentiate(p, s.derivative)(s.node);
  return remainder;
}

int draw(std::mt19937& random, int low, int high) {
  return low + static_cast<int>(random() % static_cast<unsigned>(high - low + 1));
}

Polynomial random_polynomial(std::mt19937& random, int degree) {
  std::vector<Rational> coefficients;
  for (int i = 0; i <= degree; ++i) {
    const int numerator = draw(random, -50, 50);
    coefficients.push_back(fraction(numerator, draw(random, 1, 9)));
  }
  return Polynomial(coefficients);
}

/// Adds the weights at these nodes that make the rule exact on their Lagrange polynomials.
Rule made_exact(const Rule& partial, const std::vector<Rational>& nodes) {
  Rule rule = partial;
  for (const Rational& node : nodes) {
    Polynomial basis({Rational(1)});
    for (const Rational& other : nodes) {
      if (other != node) basis = basis * Polynomial({-other, 1});
    }
    rule.samples.push_back({node, 0, remainder_of(partial, basis) / basis(node)});
  }
  return rule;
}

Rule random_rule(std::mt19937& random) {
  const int count = draw(random, 1, 6);
  Rule partial{"random", {}};
  for (int i = draw(random, 0, 3); i > 0; --i) {
    partial.samples.push_back(
        {fraction(draw(random, 0, 12), 12), draw(random, 0, count - 1), fraction(draw(random, -9, 9), 500)});
  }
  std::vector<Rational> nodes;
  nodes.reserve(static_cast<std::size_t>(count));
  for (int i = 0; i < count; ++i) nodes.push_back(fraction(5 * i + draw(random, 0, 4), 5 * count - 1));
  return made_exact(partial, nodes);
}

template <class Check>
void for_many_kernels(Check check) {
  std::mt19937 random(2718);
  std::vector<Rule> rules;
  for (const std::string& name : builtin_rule_names()) {
    Rule rule = *builtin_rule(name);
    const bool is_slow = !name.starts_with("corrected") && rule.samples.size() > 9;
    if (rule.is_rational() && !is_slow) rules.push_back(std::move(rule));
  }
  for (int i = 0; i < 60; ++i) rules.push_back(random_rule(random));
  for (const Rule& rule : rules) {
    INFO(to_text(rule));
    for (int k = lowest_order(rule); k <= highest_order(rule); ++k) {
      CAPTURE(k);
      check(rule, peano_kernel(rule, k), random);
    }
  }
}

TEST_CASE("roots are found once each, and exactly when rational") {
  const Polynomial third({-1, 3});
  const Polynomial half({-1, 2});
  const Polynomial surd({-1, 0, 2});
  const Polynomial ends({0, -1, 1});
  const Roots roots = real_roots(third * third * half * half * half * surd * surd * ends, 0, 1, 100);
  REQUIRE(shown(roots.locations) == "1/3 1/2 enclosed");
  CHECK(holds_surd(roots.locations[2], 0, fraction(1, 2), 2));
  CHECK(is_narrow(roots.locations[2], 99));
  CHECK(roots.irrational_factor.degree() == 2);
  CHECK((surd % roots.irrational_factor).degree() == -1);
  CHECK(real_roots(Polynomial({1, 0, 1}), -5, 5, 64).locations.empty());
  CHECK(shown(real_roots(Polynomial({-3, 8}) * Polynomial({1, 0, 1}), 0, 1, 64).locations) == "3/8");
}

TEST_CASE("roots closer than the precision asked for are still kept apart") {
  const Rational centre = fraction(2, 7);
  const Rational gap = Rational(1) >> 200;
  const Polynomial pair({centre * centre - 2 * gap * gap, -2 * centre, 1});
  const auto roots = real_roots(pair * Polynomial({-centre, 1}), -1, 2, 4).locations;
  REQUIRE(shown(roots) == "enclosed 2/7 enclosed");
  CHECK(holds_surd(roots[0], centre, -gap, 2));
  CHECK(holds_surd(roots[2], centre, gap, 2));
}

TEST_CASE("the rational constants of the corrected Simpson rule are exact") {
  const auto row = [](int k) {
    const KernelConstants c = constants("corrected-simpson", k);
    return shown({c.absolute_area, c.peak, c.minimum, c.maximum, {c.integral, c.integral}});
  };
  CHECK(row(2) == "enclosed 1/40 -19/1800 1/40 0");
  CHECK(row(3) == "253/360000 enclosed enclosed enclosed 0");
  CHECK(row(4) == "1/14580 1/5760 -1/5760 1/11250 0");
  CHECK(row(5) == "1/115200 1/58320 -1/58320 1/58320 0");
  CHECK(row(6) == "1/604800 1/230400 0 1/230400 1/604800");
}

TEST_CASE("irrational constants are enclosed at every precision") {
  for (const int bits : {1, 20, 64, 300, 5000}) {
    CAPTURE(bits);
    const KernelConstants second = constants("corrected-simpson", 2, bits);
    CHECK(holds_surd(second.absolute_area, 0, fraction(19, 10125), 19));
    CHECK(holds_surd(second.positive_area, 0, fraction(19, 20250), 19));
    CHECK(holds_surd(second.negative_area, 0, fraction(19, 20250), 19));
    CHECK(is_narrow(second.absolute_area, bits));
    const KernelConstants third = constants("corrected-simpson", 3, bits);
    CHECK(holds_surd(third.peak, fraction(7, 20250), fraction(19, 81000), 19));
    CHECK(holds_surd(third.maximum, fraction(7, 20250), fraction(19, 81000), 19));
    CHECK(holds_surd(third.minimum, fraction(-7, 20250), fraction(-19, 81000), 19));
    CHECK(is_narrow(third.peak, bits));
    CHECK(holds_surd(constants("corrected-midpoint", 2, bits).absolute_area, 0, fraction(1, 18),
                     fraction(1, 3)));
  }
}

TEST_CASE("the classical kernels have one sign and the classical constants") {
  const auto areas = [](const char* name, int k) {
    const KernelConstants c = constants(name, k);
    return shown({c.absolute_area, c.positive_area, c.negative_area});
  };
  CHECK(areas("simpson", 4) == "1/2880 0 1/2880");
  CHECK(areas("midpoint", 2) == "1/24 1/24 0");
  CHECK(areas("corrected-midpoint", 4) == "7/5760 0 7/5760");
  CHECK(areas("left", 1) == "1/2 1/2 0");
  CHECK(areas("right", 1) == "1/2 0 1/2");
  CHECK(areas("simpson-3/8", 4) == "1/6480 0 1/6480");
  CHECK(areas("boole", 6) == "1/1935360 0 1/1935360");
  CHECK(areas("trapezoid", 2) == "1/12 0 1/12");
  CHECK(areas("corrected-trapezoid", 4) == "1/720 1/720 0");
}

TEST_CASE("extremes include the one-sided limits at a jump") {
  const KernelConstants c = constants("midpoint", 1);
  CHECK(shown({c.minimum, c.maximum}) == "-1/2 1/2");
}

TEST_CASE("a rational extreme at an irrational point is exact") {
  // This rule's T_4 is ((u - 1/2)² - 1/8)² / 24, which touches zero at 1/2 ± √2/4.
  const Rule rule = parse_rule(
      "1/2 f(0) + 1/2 f(1) + 5/48 f'(0) - 5/48 f'(1) + 1/96 f''(0) + 1/96 f''(1)"
      " + 1/1536 f^(3)(0) - 1/1536 f^(3)(1)");
  const KernelConstants c = derive_constants(rule, 4);
  CHECK(shown({c.minimum, c.maximum, c.negative_area}) == "0 1/1536 0");
  CHECK(sign_changes(peano_kernel(rule, 4)).empty());

  Rule lowered = rule;  // The same kernel less 1/1536.
  std::erase_if(lowered.samples, [](const Sample& sample) { return sample.derivative == 3; });
  CHECK(shown(derive_constants(lowered, 4).minimum) == "-1/1536");
}

TEST_CASE("sign changes include jumps and crossings at nodes") {
  const auto changes = [](const char* name, int k) {
    return sign_changes(peano_kernel(*builtin_rule(name), k));
  };
  CHECK(shown(changes("midpoint", 1)) == "1/2");
  CHECK(shown(changes("simpson", 1)) == "1/6 1/2 5/6");
  CHECK(shown(changes("corrected-simpson", 3)) == "1/5 1/2 4/5");
  CHECK(shown(changes("corrected-simpson", 4)) == "1/3 2/3");
  CHECK(changes("corrected-simpson", 6).empty());
  const auto second = changes("corrected-simpson", 2);
  REQUIRE(second.size() == 4);
  CHECK(holds_surd(second[0], fraction(7, 30), fraction(-1, 30), 19));
  CHECK(holds_surd(second[3], fraction(23, 30), fraction(1, 30), 19));
}

TEST_CASE("an inadmissible k is refused") {
  CHECK_THROWS_WITH_AS(constants("simpson", 5), "rule simpson has no kernel for k = 5: k must be from 1 to 4",
                       InputError);
  CHECK_THROWS_AS(constants("corrected-simpson", 1), InputError);
}

TEST_CASE("the Peano identity holds exactly") {
  for_many_kernels([](const Rule& rule, const Kernel& kernel, std::mt19937& random) {
    const Polynomial p = random_polynomial(random, kernel.k + 5);
    const Polynomial derivative = differentiate(p, kernel.k);
    Rational sum;
    for (const KernelPiece& piece : kernel.pieces)
      sum += integral(piece.polynomial * derivative, piece.from, piece.to);
    CHECK(sum == remainder_of(rule, p));
  });
}

/// Bounds found without any root, from a grid on each piece.
struct GridBounds {
  Rational lowest;
  Rational highest;
  Rational positive_area;  // Never above P.
  Rational negative_area;  // Never above N.
};

GridBounds grid_bounds(const Kernel& kernel) {
  constexpr int kSteps = 64;
  const Rational first = kernel.pieces.front().polynomial(0);
  GridBounds grid{first, first, 0, 0};
  for (const auto& [from, to, polynomial] : kernel.pieces) {
    const Polynomial antiderivative = polynomial.antiderivative();
    Rational previous = antiderivative(from);
    for (int i = 0; i <= kSteps; ++i) {
      const Rational u = from + (to - from) * i / kSteps;
      const Rational value = polynomial(u);
      grid.lowest = std::min(grid.lowest, value);
      grid.highest = std::max(grid.highest, value);
      const Rational area = antiderivative(u) - previous;
      (area > 0 ? grid.positive_area : grid.negative_area) += abs(area);
      previous += area;
    }
  }
  return grid;
}

TEST_CASE("the constants bound a grid's values, and closely") {
  for_many_kernels([](const Rule& rule, const Kernel& kernel, std::mt19937&) {
    const KernelConstants c = derive_constants(rule, kernel.k);
    const GridBounds grid = grid_bounds(kernel);
    CHECK(c.integral * factorial(Integer(kernel.k)) == monomial_remainder(rule, kernel.k));
    CHECK(c.minimum.lower <= grid.lowest);
    CHECK(c.maximum.upper >= grid.highest);
    CHECK(c.positive_area.upper >= grid.positive_area);
    CHECK(c.negative_area.upper >= grid.negative_area);
    CHECK((c.maximum.upper - c.minimum.lower) * 99 <= (grid.highest - grid.lowest) * 100);
    CHECK(c.absolute_area.upper * 99 <= (grid.positive_area + grid.negative_area) * 100);
    for (const auto& x : {c.positive_area, c.negative_area, c.absolute_area, c.minimum, c.maximum, c.peak}) {
      CHECK(is_narrow(x, 64));
    }
  });
}

}  // namespace
}  // namespace certquad::detail
