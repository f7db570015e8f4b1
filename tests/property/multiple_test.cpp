// Double and triple integrals against closed forms, over regions, rules, precisions and threads.
#include <doctest/doctest.h>
#include <fmt/core.h>

#include <array>
#include <bit>

#include "support/closed_form.hpp"
#include "support/table_files.hpp"

namespace certquad::test {
namespace {

using fmt::format;

/// Goals that end in doubles or in double-doubles.
Options usual_goal(Random& random) {
  return {.digits = random.pick({4, 9, 12, 12, 12, 16, 25}), .timeout = 5, .threads = 1};
}

enum class Genz { oscillatory, product_peak, corner_peak, gaussian, continuous, discontinuous };

/// One of Genz's test integrals over the unit cube, with a random sharpness A and place U for each variable
/// V.
class GenzIntegral {
 public:
  GenzIntegral(Random& random, std::size_t axes) : family_(static_cast<Genz>(random.integer(0, 5))) {
    for (std::size_t axis = 0; axis < axes; ++axis) {
      sharpness_.push_back(format("({}e-3)", random.integer(100, axes == 2 ? 9000 : 3000)));
      places_.push_back(format("({}e-3)", random.integer(1, 999)));
    }
  }

  [[nodiscard]] bool check(const Options& options) const {
    const auto [f, value] = formulas();
    const std::string inner = places_.size() == 3 ? over(f, "z", "0", "1") : f;
    return check_holds({over(inner, "y", "0", "1"), "0", "1", options}, value_for(options, value));
  }

 private:
  [[nodiscard]] std::string on_axis(const std::string& pattern, std::size_t axis) const {
    return replaced(replaced(replaced(pattern, "A", sharpness_[axis]), "U", places_[axis]), "V",
                    {"xyz"[axis]});
  }

  [[nodiscard]] std::string joined(const std::string& pattern, const std::string& operation) const {
    std::string text = on_axis(pattern, 0);
    for (std::size_t axis = 1; axis < places_.size(); ++axis) text += operation + on_axis(pattern, axis);
    return "(" + text + ")";
  }

  /// An alternating sum over the corners of the cube.
  [[nodiscard]] std::string corner_peak_value() const {
    std::string sum = "1";
    for (unsigned corner = 1; corner < 1U << places_.size(); ++corner) {
      sum += std::popcount(corner) % 2 == 0 ? "+1/(1" : "-1/(1";
      for (std::size_t axis = 0; axis < places_.size(); ++axis)
        sum += (corner >> axis & 1U) != 0 ? on_axis("+A", axis) : "";
      sum += ")";
    }
    return format("({})/({}*{})", sum, places_.size() == 2 ? 2 : 6, joined("A", "*"));
  }

  /// The integrand and its integral.
  [[nodiscard]] std::pair<std::string, std::string> formulas() const {
    const std::string slope = joined("A*V", "+");
    switch (family_) {
      case Genz::oscillatory:
        return {format("cos(2*pi*{}+{})", places_[0], slope),
                format("cos(2*pi*{}+{}/2)*{}", places_[0], joined("A", "+"), joined("sinc(A/2)", "*"))};
      case Genz::product_peak:
        return {"1/" + joined("(A^-2+(V-U)^2)", "*"), joined("A*(atan(A*(1-U))+atan(A*U))", "*")};
      case Genz::corner_peak: return {format("(1+{})^-{}", slope, places_.size() + 1), corner_peak_value()};
      case Genz::gaussian:
        return {"exp(-" + joined("A^2*(V-U)^2", "+") + ")",
                joined("sqrt(pi)/(2*A)*(erf(A*(1-U))+erf(A*U))", "*")};
      case Genz::continuous:
        return {"exp(-" + joined("A*abs(V-U)", "+") + ")", joined("(2-exp(-A*U)-exp(A*(U-1)))/A", "*")};
      case Genz::discontinuous: break;
    }
    return {format("if(x<{},if(y<{},exp{},0),0)", places_[0], places_[1], slope),
            on_axis("expm1(A*U)/A*", 0) + on_axis("expm1(A*U)/A", 1) +
                (places_.size() == 3 ? on_axis("*expm1(A)/A", 2) : "")};
  }

  Genz family_;
  std::vector<std::string> sharpness_;
  std::vector<std::string> places_;
};

bool check_genz(Random& random, std::size_t axes, const Options& options) {
  return GenzIntegral(random, axes).check(options);
}

bool check_analytic_derivative(Random& random, int depth, const Options& options) {
  return check_mixed_derivative(random, random_analytic(random, depth), options);
}

/// It has few derivatives across a line, which may be parallel to an axis.
Differentiated random_nearly_smooth(Random& random) {
  const auto outer = random.pick<OuterFunction>({{"abs(U)^5", "5*U*abs(U)^3", "20*abs(U)^3"},
                                                 {"max(U,0)^4", "4*max(U,0)^3", "12*max(U,0)^2"},
                                                 {"abs(U)^4.5", "4.5*U*abs(U)^2.5", "15.75*abs(U)^2.5"}});
  const std::string shift = random.one_in(3) ? "0" : random_coefficient(random, 1);
  const auto line = random.pick<Differentiated>(
      {{"X+" + shift, "1", "0", "0"}, {"Y+" + shift, "0", "1", "0"}, random_curve(random, Curve::line)});
  return outer(line) * random_analytic(random, random.integer(0, 1));
}

TEST_CASE("multiple integrals: Genz's families in two variables") {
  check_cases(120, 0.95, [](Random& random) { return check_genz(random, 2, usual_goal(random)); });
}

TEST_CASE("multiple integrals: Genz's families in three variables") {
  check_cases(60, 0.95, [](Random& random) { return check_genz(random, 3, usual_goal(random)); });
}

TEST_CASE("multiple integrals: mixed derivatives on rectangles") {
  check_cases(150, 0.95, [](Random& random) {
    const Options options = usual_goal(random);
    return check_analytic_derivative(random, random.one_in(4) ? 2 : 1, options);
  });
}

TEST_CASE("multiple integrals: long precisions, and beyond the range of double") {
  check_cases(16, 0.85, [](Random& random) {
    const Options options{.digits = random.pick({29, 32, 40, 60}), .timeout = 10, .threads = 1};
    return random.one_in(2) ? check_genz(random, 2, options) : check_analytic_derivative(random, 1, options);
  });
  check_cases(16, 0.85, [](Random& random) {
    const std::string scale = random.pick({"1e-400", "1e400", "exp(-5000)", "exp(720)", "1e-310"});
    const Differentiated f = Differentiated{scale, "0", "0", "0"} * random_analytic(random, 1);
    return check_mixed_derivative(random, f, usual_goal(random));
  });
}

TEST_CASE("multiple integrals: product rules on equal panels") {
  check_cases(200, 0.9, [](Random& random) {
    const Options options = random_panels(random, 4);
    if (random.one_in(4)) return check_genz(random, 2, options);
    if (random.one_in(2)) return check_analytic_derivative(random, 1, options);
    return check_mixed_derivative(random, random_nearly_smooth(random), options);
  });
  check_cases(20, 0.9, [](Random& random) { return check_genz(random, 3, random_panels(random, 2)); });
}

TEST_CASE("multiple integrals: a given rule with subdivision") {
  check_cases(20, 0.8, [](Random& random) {
    const Options options{.digits = random.integer(3, 6),
                          .rule = random.pick({"corrected-simpson", "simpson", "boole", "gauss-4"}),
                          .timeout = 2,
                          .threads = 1};
    return check_analytic_derivative(random, 1, options);
  });
}

TEST_CASE("multiple integrals: curved limits") {
  // The two limits may cross, and some have a kink or an infinite slope.
  static constexpr std::array curves{"Y*X",      "Y*X^2-1/3", "sin(Y*X+1)", "exp(Y*X)/2",
                                     "abs(X-Y)", "Y",         "Y/(2+X)",    "Y*sqrt(1-X^2)"};
  check_cases(40, 0.85, [](Random& random) {
    const Differentiated f = random_analytic(random, 1);
    const auto limit = [&] {
      const std::string curve = random.pick(curves);
      return at(curve, "x", random_coefficient(random, 1));
    };
    const std::string c = limit();
    const std::string d = limit();
    const auto [a, b] = random_limits(random, 1);
    // The inner integral is known, and Arb works out the outer one.
    const Formula inner(at(f.by_x, "x", d) + "-(" + at(f.by_x, "x", c) + ")");
    const Ball value = reference_integral(inner, constant(a), constant(b), 0x1p-80, 96).value;
    return check_holds(
        {over(at(f.by_both, "x", "y"), "y", c, d), a, b, {.digits = 11, .timeout = 2, .threads = 1}}, value);
  });
}

TEST_CASE("the two orders of integration give enclosures that meet") {
  check_cases(30, 0.8, [](Random& random) {
    const std::string first = random_analytic(random, 1).f;
    const std::string f = format(fmt::runtime(random.pick({"({})*({})", "({})*abs({})", "if(0<{1},{0},1)"})),
                                 first, random_curve(random, Curve::line).f);
    // A square, and the parts of it below a line, a parabola and a circle, with the limits for each order.
    using Limits = std::array<const char*, 4>;
    const auto limits = random.pick<Limits>({{"0", "1", "0", "1"},
                                             {"0", "x", "x", "1"},
                                             {"0", "x^2", "sqrt(x)", "1"},
                                             {"0", "sqrt(1-x^2)", "0", "sqrt(1-x^2)"}});
    const Options options{.digits = 9, .timeout = 0.5, .threads = 1};
    const IntegralCase one{over(at(f, "x", "y"), "y", limits[0], limits[1]), "0", "1", options};
    const IntegralCase other{over(at(f, "y", "x"), "y", limits[2], limits[3]), "0", "1", options};
    const Result p = one.run();
    const Result q = other.run();
    INFO(one.command(), ": ", full_text(p), "\n", other.command(), ": ", full_text(q));
    CHECK_FALSE(claim_of(p).upper < claim_of(q).lower);
    CHECK_FALSE(claim_of(q).upper < claim_of(p).lower);
    return p.status() == Status::certified && q.status() == Status::certified;
  });
}

TEST_CASE("a multiple integral is the same for any number of threads") {
  // These are long enough for threads to start.
  for (IntegralCase problem :
       {IntegralCase{"integral(sin(300*x*y),y,0,1)", "0", "1"},
        IntegralCase{"integral(integral(cos(20*x*y*z),z,0,1),y,0,1)", "0", "1", {.digits = 20}},
        IntegralCase{"integral(exp(x*y),y,0,x)", "0", "1", {.digits = 50}},
        IntegralCase{"integral(log(x+y)*abs(x-2*y),y,0,1)", "0", "1"},
        IntegralCase{"sqrt(1+integral(cos(9*t^2),t,0,x)^2)", "0", "2"},
        IntegralCase{"integral(exp(-x*y),y,0,1)", "0", "1", {.panels = 20}}}) {
    INFO(problem.command());
    problem.options.threads = 1;
    const Result alone = problem.run();
    CHECK(alone.status() == Status::certified);
    problem.options.threads = 5;
    CHECK(full_text(problem.run()) == full_text(alone));
  }
}

}  // namespace
}  // namespace certquad::test
