// Multiple integrals with kinks, jumps, singularities, tails, and integrals inside functions.
#include <doctest/doctest.h>
#include <fmt/core.h>

#include "support/census.hpp"
#include "support/closed_form.hpp"
#include "support/known_value.hpp"
#include "support/table_files.hpp"

namespace certquad::test {
namespace {

using fmt::format;

/// The time limit ends the few cases that are out of reach.
Options modest_goal(Random& random) {
  return {.digits = random.pick({4, 6, 8}), .timeout = 0.5, .threads = 1};
}

void check_along(int count, Curve curve, OuterFunction (*draw)(Random&)) {
  check_cases(count, 0.75, [&](Random& random) {
    const OuterFunction outer = draw(random);
    const Differentiated f = outer(random_curve(random, curve));
    return check_mixed_derivative(random, f, modest_goal(random));
  });
}

TEST_CASE("multiple integrals: kinks and jumps along lines") {
  check_along(60, Curve::line, random_broken_function);
}

TEST_CASE("multiple integrals: kinks and jumps along conics") {
  check_along(40, Curve::conic, random_broken_function);
}

TEST_CASE("multiple integrals: kinks and jumps along transcendental curves") {
  check_along(20, Curve::transcendental, random_broken_function);
}

TEST_CASE("multiple integrals: roots, poles and logarithms along lines and conics") {
  check_along(20, Curve::line, random_singular_function);
  check_along(12, Curve::conic, random_singular_function);
}

TEST_CASE("multiple integrals: the areas of ellipses") {
  check_cases(10, 0.7, [](Random& random) {
    const int a = random.integer(2, 9);
    const int b = random.integer(-3, 3);
    const std::string inside =
        format("if({0}*(x-{2})^2+({1})*(x-{2})*y+2*y^2<1,1,0)", a, b, random_coefficient(random, 1));
    const Options options = modest_goal(random);
    return check_holds({over(inside, "y", "-2", "2"), "-3", "3", options},
                       value_for(options, format("2*pi/sqrt({})", 8 * a - b * b)));
  });
}

/// It converges just if S > 0, whatever the positive A and B.
struct Borderline {
  const char* integrand;
  const char* a;
  const char* b;
  const char* value;
};

Borderline random_borderline(Random& random) {
  return random.pick<Borderline>(
      {// Edges and corners.
       {"integral(x^(S-1)*(B-y)^(A-1),y,0,B)", "0", "1", "B^A/(A*S)"},
       {"integral((A*x+B*y)^(S-2),y,0,1)", "0", "1", "((A+B)^S-A^S-B^S)/(A*B*S*(S-1))"},
       {"integral((A*(1-x)+B*(2-y))^(S-2),y,1,2)", "0", "1", "((A+B)^S-A^S-B^S)/(A*B*S*(S-1))"},
       {"integral((x^2+y^2)^(S/2-1),y,0,sqrt(1-x^2))", "0", "1", "pi/(2*S)"},
       {"integral(x*y*(x^2+A*y^2)^(S-2),y,0,1)", "0", "1", "((1+A)^S-1-A^S)/(4*A*S*(S-1))"},
       {"integral(-log(x*y)*(x*y)^(S-1),y,0,1)", "0", "1", "2/S^3"},
       {"integral(integral((x+y+z)^(S-3),z,0,1),y,0,1)", "0", "1", "(3^S-3*2^S+3)/(S*(S-1)*(S-2))"},
       // Diagonals and rims.
       {"integral(abs(A*x-B*y)^(S-1),y,0,1)", "0", "1", "(A^(S+1)+B^(S+1)-abs(A-B)^(S+1))/(A*B*S*(S+1))"},
       {"integral((x-y)^(S-1),y,0,x)", "0", "A", "A^(S+1)/(S*(S+1))"},
       {"integral((1-x^2-y^2)^(S-1),y,0,sqrt(1-x^2))", "0", "1", "pi/(4*S)"},
       // Tails.
       {"integral((1+A*x+B*y)^(-2-S),y,0,inf)", "0", "inf", "1/(A*B*S*(S+1))"},
       {"integral((A+x^2+y^2)^(-1-S),y,-inf,0)", "0", "inf", "pi/(4*S*A^S)"},
       {"integral(exp(-A*y)/x^(1+S),y,0,inf)", "B", "inf", "1/(A*S*B^S)"},
       {"integral(y^(-2-S),y,x,inf)", "A", "inf", "1/(S*(S+1)*A^S)"},
       {"integral(1,y,0,A*x^(S-1))", "0", "B", "A*B^S/S"}});
}

/// Puts that S and random A and B in its texts.
auto filler(Random& random, const std::string& s) {
  const auto positive = [&] { return format("({}/8)", random.integer(2, 24)); };
  const std::string a = positive();
  return [s, a, b = positive()](const char* text) {
    return replaced(replaced(replaced(text, "S", s), "A", a), "B", b);
  };
}

/// No integer, at which some of the closed forms have a removable point.
std::string random_excess(Random& random) {
  return random.one_in(2) ? random.pick({"(1/2)", "(1/3)", "(3/4)", "(3/2)", "(1/50)", "(pi/4)"})
                          : format("({}/20)", 2 * random.integer(0, 19) + 1);
}

TEST_CASE("multiple integrals: singular corners, edges, diagonals and tails that converge") {
  check_cases(45, 0.7, [](Random& random) {
    const Borderline family = random_borderline(random);
    const auto filled = filler(random, random_excess(random));
    const Options options = modest_goal(random);
    return check_holds({filled(family.integrand), filled(family.a), filled(family.b), options},
                       value_for(options, filled(family.value)));
  });
}

TEST_CASE("multiple integrals: singular corners, edges, diagonals and tails that diverge") {
  check_cases(45, 0.6, [](Random& random) {
    const Borderline family = random_borderline(random);
    const auto filled = filler(random, random.one_in(3) ? "0" : "(-" + random_excess(random) + ")");
    const IntegralCase problem{filled(family.integrand), filled(family.a), filled(family.b),
                               modest_goal(random)};
    const Result result = problem.run();
    INFO(problem.command(), ": ", full_text(result));
    CHECK((result.status() == Status::divergent || result.status() == Status::unresolved));
    count_integral(result);
    return result.status() == Status::divergent;
  });
}

TEST_CASE("multiple integrals: Gaussians on the plane, and Dirichlet's integrals") {
  check_cases(6, 0.6, [](Random& random) {
    const std::string b = random_coefficient(random, 1);
    const std::string centre = random_coefficient(random, 2);
    Options options = modest_goal(random);
    options.timeout = Options().timeout;  // all are within reach, but slowly under a sanitizer
    return check_holds({over(format("exp(-x^2-{0}*x*(y-{1})-2*(y-{1})^2)", b, centre), "y", "-inf", "inf"),
                        "-inf", "inf", options},
                       value_for(options, format("2*pi/sqrt(8-{}^2)", b)));
  });
  check_cases(6, 0.6, [](Random& random) {
    const auto exponent = [&] { return format("({}/4)", random.integer(1, 9)); };
    const std::string p = exponent();
    const std::string q = exponent();
    const std::string r = exponent();
    return check_holds({over(format("x^({}-1)*y^({}-1)*(1-x-y)^({}-1)", p, q, r), "y", "0", "1-x"), "0", "1",
                        modest_goal(random)},
                       gamma_of(p) * gamma_of(q) * gamma_of(r) / gamma_of(p + "+" + q + "+" + r));
  });
}

TEST_CASE("multiple integrals: integrals inside functions") {
  check_cases(40, 0.8, [](Random& random) {
    // With G(x) the integral of the derivative by Y from c to d(x), this is that of φ'(G)·G'.
    const Differentiated m = random_analytic(random, 1);
    const OuterFunction outer = random_smooth_function(random);
    const std::string c = random_coefficient(random, 1);
    const bool is_running = random.one_in(2);
    const std::string d = is_running ? "x" : "5/4";
    const auto difference = [&](const std::string& f, const std::string& x) {
      return format("({}-({}))", at(f, x, is_running ? x : d), at(f, x, c));
    };
    const std::string slope = difference(m.by_x, "x") + (is_running ? "+(" + at(m.by_y, "x", "x") + ")" : "");
    const std::string g = over(at(m.by_y, "x", "t"), "t", c, d);
    const auto [a, b] = random_limits(random, 1);
    const Options options{.digits = random.pick({6, 12, 12, 20}), .timeout = 0.5, .threads = 1};
    return check_holds({format("({})*({})", replaced(outer.first, "U", g), slope), a, b, options},
                       value_for(options, format("{}-({})", replaced(outer.f, "U", difference(m.f, b)),
                                                 replaced(outer.f, "U", difference(m.f, a)))));
  });
}

}  // namespace
}  // namespace certquad::test
