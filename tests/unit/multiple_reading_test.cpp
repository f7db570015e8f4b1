#include <doctest/doctest.h>

#include "api/integral.hpp"
#include "support/table_files.hpp"

namespace certquad::test {
namespace {

/// As it was understood, or the refusal.
std::string understood(const detail::IntegralText& text) {
  try {
    return detail::Integral::read(text).text();
  } catch (const InputError& error) {
    return error.what();
  }
}

void check_refused(const detail::IntegralText& text, const std::string& cause) {
  const std::string found = understood(text);
  INFO(found);
  CHECK(mentions(found, cause));
}

void check_value(const Result& result, const mpq_class& value) {
  INFO(result);
  REQUIRE(result.status() == Status::certified);
  CHECK(ends_of(result).contains(value));
}

TEST_CASE("several ranges come innermost first") {
  const std::string triangle = "x*y for y from 0 to x, then for x from 0 to 1";
  CHECK(understood({"x*y", {"y=0..x", "x=0..1"}}) == triangle);
  CHECK(understood({"integral(x*y, y, 0, x)", {"0", "1"}}) == triangle);
  CHECK(understood({"lambda x, y: x*y", {"y=0..x", "x=0..1"}}) == triangle);
  CHECK(understood({"@(y, x) x.*y", {"y=0..x", "x=0..1"}}) == triangle);
  for (const char* ranges : {"y=0..x x=0..1", "y = 0 .. x,x = 0..1", "[y=0..x; x=0..1]"})
    CHECK(understood({"x*y", {ranges}}) == triangle);
  CHECK(understood({"E*i", {"E=-inf..i*e", "i=0..if(1<=2, 1, 0)"}}) ==
        "E*i for E from -inf to i*e, then for i from 0 to if(1 <= 2, 1, 0)");
  CHECK(understood({R"(r\theta)", {R"(r=0..\theta)", R"(\theta=0..\pi)"}}) ==
        "r*θ for r from 0 to θ, then for θ from 0 to pi");

  check_refused({"x*y", {"x=0..1", "y=0..x"}}, "column 1 of the second limit: 'x' has a value only inside");
  check_refused({"x", {"E=0..1", "x=0..E"}}, "the innermost range comes first");
  check_refused({"x", {"z=0..1", "y=1+z..2", "x=0..1"}}, "column 3 of the first limit of y: 'z'");
  check_refused({"x", {"y=0..y", "x=0..1"}}, "'y' cannot occur");
  check_refused({"x", {"x=0..1", "x=0..1"}}, "x has two ranges");
  check_refused({"x", {"y=0..1", "1"}}, "a range for each variable");
  check_refused({"x", {"w=0..1", "z=0..1", "y=0..1", "x=0..1"}}, "at most 3 variables");
  check_refused({"x*z", {"y=0..1", "x=0..1"}}, "unknown name 'z'");
  check_refused({"x", {"0", "integral(t, t, 0, 1)"}}, "only in an integrand");
}

TEST_CASE("a parameter's formula is read where it is used") {
  const auto value = [](const detail::IntegralText& text) { return detail::integrate(text, {}).result; };
  check_value(value({"P", {"y=0..Q", "x=0..1"}, {{"P", "x*y^2"}, {"Q", "2*x"}}}), {8, 15});
  check_value(value({"F^2", {"0", "1"}, {{"F", "integral(P, t, 0, u)"}, {"P", "t*u"}}}), {1, 28});
  check_value(value({"F", {"0", "1"}, {{"F", R"(\int_0^x t\,dt)"}}}), {1, 6});
  check_value(value({"P", {"x=0..X", "X=0..1"}, {{"P", "x^2*X"}}}), {1, 15});
  check_value(value({"integral(x^2, x, 0, P)", {"0", "1"}, {{"P", "x"}}}), {1, 12});
  const Expression open("integral(P, y, 0, x)", {{"P"}});
  check_value(integrate(open.with({{"P", "y"}}), 0, 1), {1, 6});
  check_value(integrate(open.with({{"P", "x"}}), 0, 1), {1, 3});

  check_refused({"integral(P, x, 0, x)", {"0", "1"}, {{"P", "Q"}, {"Q", "x"}}}, "ambiguous: the parameter Q");
  check_refused({"P", {"y=0..P", "x=0..1"}, {{"P", "y"}}}, "the parameter P uses y");
  check_refused({"x", {"y=0..1", "x=0..P"}, {{"P", "y"}}}, "P depends on the variable");
  check_refused({"x", {"0", "F"}, {{"F", "integral(1, t, 0, 1)"}}}, "F holds an integral");
  check_refused({"x*y", {"y=0..1", "x=0..1"}, {{"y", "1"}}}, "a parameter too");
  check_refused({"x*a", {"y=0..1", "x=0..1"}, {{"a", "[0, y]"}}}, "range of the parameter a");
}

TEST_CASE("each argument of a lambda has the limits in its place") {
  const auto f = [](auto x, auto y) { return x * y * y; };
  check_value(integrate_over(f, {0, 1}, {0, 2}), {4, 3});
  check_value(integrate_over(f, {0, "1"}, {[](auto x) { return -x; }, 0.5}, {.digits = 20}), {7, 80});
  check_value(integrate_over([](auto /*x*/, auto /*y*/) { return 1; }, {0, 2}, {0, [](auto x) { return x; }}),
              2);
  check_value(integrate_over([](auto x, auto y) { return x * exp(-y); }, {0, 2},
                             {0, [](auto /*x*/) { return "inf"; }}, {.digits = 6}),
              2);
  check_value(integrate_over([](auto x, auto y, auto z) { return x * y * y * pow(z, 3); }, {0, 1}, {0, 2},
                             {0, [](auto x, auto /*y*/) { return x; }}),
              {1, 9});
  check_value(integrate_over([](auto x, auto y, auto z) { return x * y * z; }, {0, 1}, {0, 2}, {0, 3}),
              {9, 2});
  CHECK_THROWS_AS(integrate_over(f, {0, 1}, {0, "x"}), InputError);
}

TEST_CASE("a lambda cannot take the variable of another for its own") {
  const auto outer = [](const Term& x) {
    return x * integrate([&](const Term& y) { return x * y; }, 0, 1).lower_double();
  };
  CHECK_THROWS_WITH_AS(integrate(outer, 0, 1), doctest::Contains("inner_integral"), InputError);
}

TEST_CASE("an integral within a traced lambda has a variable of its own") {
  const Expression nested([](auto x) {
    const auto over_t = [&](auto s) { return inner_integral([&](auto t) { return x * s * t; }, 0, s); };
    return inner_integral(over_t, 0, x);
  });
  CHECK(nested.text() == "integral(integral(x*y*z, z, 0, y), y, 0, x)");
  check_value(integrate(nested, 0, 1), {1, 48});
  const auto leaking = [](const Term& x) {
    Term kept = x;
    const Term inner = inner_integral([&](const Term& t) { return kept = t; }, 0, 1);
    return inner + kept;
  };
  CHECK_THROWS_AS(Expression{leaking}, InputError);
}

}  // namespace

}  // namespace certquad::test
