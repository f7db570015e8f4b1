// Equal panels at removable points, bounded singular points and kinks, and with refined bounds.

#include <doctest/doctest.h>
#include <fmt/core.h>

#include "api/access.hpp"
#include "methods/inspection.hpp"
#include "search/landmark_search.hpp"
#include "support/known_value.hpp"

namespace certquad::test {
namespace {

/// An integrand in u, and a form of it that Arb can evaluate and integrate near u = 0.
struct Removable {
  const char* text;
  const char* smooth;
};

const std::vector<Removable> removables{{"sin(U)/U", "sinc(U)"},
                                        {"U*cot(U)", "cos(U)/sinc(U)"},
                                        {"(1-cos(U))/U^2", "sinc(U/2)^2/2"},
                                        {"exp(sin(2*U)*U^-1)", "exp(2*sinc(2*U))"},
                                        {"1/sin(U)-cot(U)", "tan(U/2)"},
                                        {"(exp(2*U)-1)/(exp(U)-1)", "exp(U)+1"},
                                        {"abs(U-3)*sin(U)^3/U^2", "(3-U)*sin(U)*sinc(U)^2"},
                                        {"sin(sin(U))/tan(U)", "sinc(sin(U))*cos(U)"}};

std::string around(std::string text, const std::string& centre) {
  for (std::size_t at = text.find('U'); at != std::string::npos; at = text.find('U'))
    text.replace(at, 1, "(x-" + centre + ")");
  return text;
}

/// With the point at an end, on a joint or anywhere inside.
IntegralCase random_case(Random& random, const Removable& f, const std::string& centre) {
  const char* before = random.pick({"0", "0", "1/2", "0.3"});
  const char* after = std::string(before) != "0" && random.one_in(3) ? "0" : random.pick({"1/2", "1", "0.7"});
  return {around(f.text, centre), centre + "-" + before, centre + "+" + after};
}

TEST_CASE("equal panels through a removable point hold the integral of the smooth function") {
  int telling = 0;
  const int cases = for_random_cases(120, [&](Random& random) {
    const Removable f = random.pick(removables);
    const std::string centre = random.pick({"0", "0", "1", "1/3", "pi", "sqrt(2)"});
    IntegralCase problem = random_case(random, f, centre);
    if (random.one_in(3)) std::swap(problem.a, problem.b);
    problem.options = {.panels = random.integer(1, 9),
                       .rule = random.pick({"corrected-simpson", "simpson", "midpoint", "gauss-3", "left"}),
                       .threads = 1,
                       .refine = random.one_in(5)};
    const Result result = problem.run();
    INFO(problem.command(), ": ", full_text(result));
    REQUIRE(result.has_enclosure());
    problem.integrand = around(f.smooth, centre);
    check_against_arb(problem, result);
    const std::vector<BoundUse> uses = result.bounds_used();
    telling += static_cast<int>(
        std::ranges::none_of(uses, [](const BoundUse& use) { return use.bound == "value-range"; }));
  });
  check_share(telling, cases, 0.6);
}

TEST_CASE("each derivative through a removable point is enclosed") {
  int telling = 0;
  const int cases = for_random_cases(150, [&](Random& random) {
    const Removable f = random.pick(removables);
    const std::string centre = random.pick({"0", "1/3", "pi"});
    const Expression expression(around(f.text, centre));
    const detail::Program& program = detail::Access::data(expression).program;
    const auto limit = [&](const char* offset) {
      return detail::ConstantData(centre + offset).limit({}, "").point;
    };
    const int part = random.integer(0, 7);
    const double share = random.real(0, 1);
    const Ball x = constant(centre) + (Ball(part) + share - 4) / 16;
    const std::vector<Ball> truth = taylor_coefficients(Formula(around(f.smooth, centre)), x);
    detail::in_float_environment([&] {
      const detail::Span whole = detail::Span::between(limit("-1/4"), limit("+1/4"), 8);
      const auto landmarks = detail::find_landmarks(program, whole);
      const detail::Inspection<detail::Interval> inspection(program, whole.part(part, part + 1), 7, 0,
                                                            landmarks.get());
      const auto& [series, domain, obstacle] = inspection.jets().across();
      if (domain != detail::Domain::inside || series.order < 7) return;
      ++telling;
      for (std::size_t j = 0; j <= series.order; ++j) {
        INFO(expression.text(), ", coefficient ", j, " on part ", part);
        const Claim claim{Ball(series.coefficient(j).lower()), Ball(series.coefficient(j).upper())};
        CHECK_FALSE(claim.misses(truth.at(j) * Ball::power_of_two(-4 * static_cast<long>(j))));
      }
    });
  });
  check_share(telling, cases, 0.9);
}

Result on_panels(const char* f, const char* a, const char* b, std::uint64_t panels, bool refines = false) {
  return integrate(f, a, b, {.panels = panels, .threads = 1, .refine = refines});
}

void check_holds(const Result& result, const Ball& value, const char* widest) {
  INFO(full_text(result));
  CHECK(result.status() == Status::certified);
  CHECK_FALSE(claim_of(result).misses(value));
  CHECK(claim_of(result).width() < constant(widest));
}

TEST_CASE("a removable point costs no order of convergence") {
  const auto width = [](const char* f, std::uint64_t panels) {
    return claim_of(on_panels(f, "0", "1", panels)).width();
  };
  for (const char* f : {"sin(x)/x", "x/(exp(x)-1)", "1/(exp(x)-1)-1/x", "sin(pi*x)/(x*(1-x))"}) {
    INFO(f);
    CHECK(width(f, 8) * 64 < width(f, 4));
  }
}

TEST_CASE("0/0 at a node is the limit, and a pole decides no branch") {
  const Ball value = constant("2*sqrt(2)+(3*sqrt(3)-1)*2/3");
  for (const char* rule : {"corrected-simpson", "midpoint"}) {
    check_holds(integrate("x/(sqrt(2+x)-sqrt(2))", -1, 1, {.panels = 1, .rule = rule}), value, "2");
    const Expression ranged("a*x/(sqrt(2+x)-sqrt(2))", {{"a", "[0,1]"}});
    check_holds(integrate(ranged, -1, 1, {.panels = 1, .rule = rule}), value, "15");
  }
  CHECK(on_panels("sin(x)/(1e30*x-1e30*pi)", "pi", "4", 1).has_enclosure());
  CHECK_FALSE(on_panels("if(1/x<0,1e-30+x,x)/x+sin(x)/x", "-1", "0", 1).has_enclosure());
}

TEST_CASE("a bounded integrand gets at least its range, and an unbounded one nothing") {
  check_holds(on_panels("x*log(x)", "0", "1", 1), -0.25, "0.5");
  check_holds(on_panels("x*log(x)", "0", "1", 64), -0.25, "0.002");
  check_holds(on_panels("x*log(abs(x))", "-1", "2", 16), constant("2*log(2)-3/4"), "0.2");
  check_holds(on_panels("(x-1/3)*log(x-1/3)", "4/3", "1/3", 8), 0.25, "0.1");
  check_holds(on_panels("sin(sqrt(x))/sqrt(x)", "0", "1", 8), constant("2-2*cos(1)"), "0.01");
  check_holds(on_panels("abs(sin(x))/x", "-1", "1", 3), 0, "2");
  check_holds(on_panels("1/(x^2-x+1/2)", "0", "1", 1), constant("pi"), "2.5");
  for (const char* f : {"log(x)", "(sin(x)+1e-40)/x", "sin(x)/x^2",
                        "sin(x-1/3)/(x-0.33333333333333333333333333)", "x*log(x-1e-30)"}) {
    INFO(f);
    CHECK_FALSE(on_panels(f, "0", "1", 6).has_enclosure());
  }
}

TEST_CASE("a kink or a jump is on a panel's end only if it is exactly there") {
  check_holds(on_panels("abs(x-1/3)", "0", "1", 3), constant("5/18"), "1e-13");
  check_holds(on_panels("floor(10*x)+if(x<0.3,1,x)", "0", "1", 10), constant("5.255"), "1e-12");
  check_holds(on_panels("abs(sin(x))", "0", "3*pi", 24), 6, "1e-7");
  // Taken for a jump on the end, this would be wrong by 1.
  const Result near = on_panels("if(x<1/3+1e-30,1e30,0)-if(x<1/3,1e30,0)", "0", "1", 3);
  CHECK_FALSE(claim_of(near).misses(1));
}

TEST_CASE("refined panels hold the integral, and are never wider") {
  int narrower = 0;
  const int cases = for_random_cases(40, [&](Random& random) {
    IntegralCase problem = random_integral(random, random.pick({Family::analytic, Family::piecewise}));
    problem.options = {.panels = random.integer(1, 3),
                       .rule = random.pick({"corrected-simpson", "simpson", "trapezoid"}),
                       .timeout = 5,
                       .threads = 1};
    const Result plain = problem.run();
    problem.options.refine = true;
    const Result refined = problem.run();
    INFO(problem.command());
    if (!refined.has_enclosure()) return;
    check_against_arb(problem, refined);
    if (refined.status() != Status::certified || plain.status() != Status::certified) return;
    CHECK_FALSE(claim_of(plain).width() * 1.05 < claim_of(refined).width());  // printing adds up to 2%
    narrower += static_cast<int>(claim_of(refined).width() * 1.05 < claim_of(plain).width());
  });
  check_share(narrower, cases, 0.3);
  CHECK_THROWS_AS(integrate("x", 0, 1, {.refine = true}), InputError);
}

}  // namespace

}  // namespace certquad::test
