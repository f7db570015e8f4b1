// Expansions of random expressions at a point or at infinity, against Arb and against themselves.
#include <doctest/doctest.h>
#include <fmt/core.h>

#include "api/access.hpp"
#include "asymptotics/near_integral.hpp"
#include "runtime/float_environment.hpp"
#include "support/integral_check.hpp"
#include "support/table_files.hpp"

namespace certquad::test {
namespace {

using detail::NearIntegral;

/// An expression in T, which tends to zero from above. U and V are subtrees, C a positive number, E any.
std::string random_germ(Random& random, int depth) {
  // clang-format off
  static const std::vector<std::string> leaves{
      "T", "T", "x", "C", "E*T", "E+T", "T^E", "T^C", "1/T", "log(T)", "(-log(T))^E", "T*log(T)", "exp(-C/T)",
      "exp(E/sqrt(T))", "T^T", "sin(C/T)", "cos(C/T+E)", "T*sin(1/T)", "sin(1/T+E/sqrt(T))", "cos(log(T)/sqrt(T))",
      "1-cos(T)", "sin(T)-T", "1-T^C"};
  static const std::vector<std::string> nodes{
      "U+V", "U-V", "U*V", "U*V", "U*V", "U/V", "U/V", "1/U", "U^2", "U^3", "U^-2", "U^E", "abs(U)^E", "abs(U)^V",
      "sqrt(U)", "cbrt(U)", "log(U)", "log(abs(U))", "log1p(U)", "exp(U)", "exp(-U^2)", "expm1(U)", "sin(U)",
      "cos(U)", "tan(U)", "asin(U)", "acos(U)", "atan(U)", "sinh(U)", "cosh(U)", "tanh(U)", "sech(U)", "asinh(U)",
      "acosh(1+U)", "atanh(U)", "erf(U)", "erfc(U)", "sinc(U)", "abs(U)", "sign(U)*V", "floor(U)*V", "min(U,V)",
      "max(U,V)", "max(U,0)^C", "if(U<C,U,V)", "1/(C+U)", "sqrt(C+U^2)-abs(U)", "(exp(U)-1)/U"};
  // clang-format on
  std::string text = random.pick(depth <= 0 ? leaves : nodes);
  const auto fill = [&](const char* letter, const std::string& part) {
    text = replaced(text, letter, "(" + part + ")");
  };
  fill("C", random.pick({"1", "1", "2", "0.5", "0.3", "1.75", "1/3", "sqrt(2)"}));
  fill("E", random.pick({"-1", "2", "-0.5", "0.5", "-1.3", "2/3", "1/17", "-pi/4", "-2"}));
  for (const char* letter : {"U", "V"}) {
    if (mentions(text, letter)) fill(letter, random_germ(random, depth - random.integer(1, 2)));
  }
  return text;
}

struct GermCase {
  explicit GermCase(Random& random)
      : place(random.one_in(3) ? "" : random_place(random)), side(random.pick({-1, 1})) {
    std::string t = fmt::format("({}/x)", side);
    if (!place.empty()) t = side > 0 ? "(x-(" + place + "))" : "(" + place + "-x)";
    const double weight = random.pick({-0.9, 0.0, 0.0, 0.5, 1.0, 3.0}) + (place.empty() ? 2 : 0);
    integrand =
        replaced(fmt::format("({})*T^({})", random_germ(random, random.integer(1, 3)), weight), "T", t);
  }

  [[nodiscard]] Ball x_at(int reach) const {
    return place.empty() ? Ball::power_of_two(-reach) * side
                         : constant(place) + Ball::power_of_two(reach) * side;
  }

  [[nodiscard]] NearIntegral over(const detail::Vicinity& near, int bits) const {
    const Expression f(integrand);
    const detail::PointPtr point = place.empty() ? nullptr : detail::ConstantData(place).limit({}, "").point;
    return detail::in_float_environment([&] {
      return integrate_near(detail::Access::data(f).program, {point, side}, near, bits);
    });
  }

  /// Arb's integral between the edges of two vicinities, an octave at a time.
  [[nodiscard]] Ball between(int inner, int outer, const Ball& tolerance) const {
    const Formula f(integrand);
    Ball total;
    for (int reach = outer; reach > inner && total.is_finite(); --reach) {
      const ReferenceIntegral part = reference_integral(f, x_at(reach - 1), x_at(reach), tolerance, 64);
      CHECK_FALSE(part.is_undefined);
      total = total + part.value;
    }
    return total * (place.empty() ? -side : side);
  }

  std::string place;  // empty for infinity
  int side;
  std::string integrand;
};

Ball ball_of(const NearIntegral& integral) {
  const detail::BigInterval value = integral.value.to_big_interval();
  return join(Ball(value.lower()), Ball(value.upper()));
}

TEST_CASE("the integral of a germ is that over a smaller vicinity plus the regular part between them") {
  int telling = 0;
  const int cases = for_random_cases(250, [&](Random& random) {
    const GermCase germ(random);
    const int outer_reach = -random.integer(2, 5);
    const int inner_reach = outer_reach - random.integer(2, 4);
    const detail::Vicinity near{outer_reach, random.pick({2, 3, 4, 8})};
    INFO(germ.integrand, " at '", germ.place, "', side ", germ.side, ", reach ", near.reach, ", order ",
         near.order);
    const NearIntegral outer = germ.over(near, random.pick({53, 53, 128}));
    const NearIntegral inner = germ.over({inner_reach, 10}, 128);
    if (outer.is_undefined)
      CHECK_FALSE(Formula(germ.integrand).continued(germ.x_at(inner_reach), 256).is_finite());
    if (outer.is_undefined || outer.divergence) CHECK_FALSE(inner.value.is_finite());
    if (!outer.value.is_finite()) return;
    CHECK_FALSE(inner.is_undefined);
    CHECK_FALSE(inner.divergence.has_value());
    if (!inner.value.is_finite()) return;
    const detail::BigInterval ends = outer.value.to_big_interval();
    const Claim claim{Ball(ends.lower()), Ball(ends.upper())};
    const Ball truth = ball_of(inner) + germ.between(inner_reach, outer_reach, claim.width() / 1024);
    INFO(claim.text(), " against ", truth.text());
    CHECK_FALSE(claim.misses(truth));
    telling += truth.radius() * 4 < claim.width() ? 1 : 0;
  });
  check_share(telling, cases, 0.25);
}

}  // namespace
}  // namespace certquad::test
