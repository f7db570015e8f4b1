// Simplified tapes, envelopes and changes of variables, against the values of random formulas at points.
#include <doctest/doctest.h>
#include <fmt/core.h>

#include <map>

#include "regions/chart.hpp"
#include "regions/envelopes.hpp"
#include "regions/simplify.hpp"
#include "regions/strip.hpp"
#include "runtime/float_environment.hpp"
#include "support/box_changes.hpp"
#include "support/calculus.hpp"
#include "support/formula.hpp"
#include "support/number_types.hpp"
#include "support/table_files.hpp"

namespace certquad::test {
namespace {

using detail::BigInterval;
using detail::Box;
using detail::Domain;
using detail::Tape;
using Sides = detail::PerAxis<detail::BoxSide>;
using Place = std::array<double, 2>;

/// It is apt to vanish, cancel, blow up or be undefined at the faces of the unit square.
std::string random_face_formula(Random& random, int depth) {
  // clang-format off
  static const std::vector<std::string> leaves{
      "X", "Y", "X", "Y", "X*Y", "X+Y", "X-Y", "1-X", "1+Y", "X^2", "sqrt(Y)", "X/Y", "1/X", "1/Y-1", "X/8", "Y/5",
      "X^2+Y^2", "1-X*Y", "2", "1/3", "pi"};
  static const std::vector<std::string> nodes{
      "U+V", "U-V", "U*V", "U/V", "U+V", "U*V", "U/V", "-U", "U^2", "U^3", "U^-2", "sqrt(U)", "U^(-1/3)", "U^(pi/4)",
      "U^V", "abs(U)", "abs(U)^-0.5", "cbrt(U)", "sign(U)*V", "max(U,0)^1.5", "min(U,V)", "max(U,V)", "floor(3*U)",
      "if(U<V,U,2)", "if(U<1/2,V,sqrt(U))", "log(U)", "log1p(U)", "exp(U)", "exp(-U-V)", "exp(-1/U)", "expm1(U)",
      "sin(U)", "cos(U)", "sin(pi*U)", "cos(pi/2*(3-U))", "sin(U-3*pi/2)", "tan(pi/2*U)", "1-cos(U)", "atan(U)",
      "erfc(U)", "tanh(U)", "asin(U)", "acosh(U)", "sqrt(1+U)-1", "1-sqrt(1-U^2)", "(U+V)^2-U^2", "1/(1+U)-1",
      "(U^2-V^2)/(U-V)-U", "sqrt(U)*sqrt(U*V)-U", "U-U+V", "0*U+V", "exp(U)*V*exp(-V)",
      "exp(2*U-V/3)/(V*exp(U))"};
  // clang-format on
  std::string text = random.pick(depth <= 0 ? leaves : nodes);
  for (const char* letter : {"U", "V"}) {
    if (mentions(text, letter))
      text = replaced(text, letter, "(" + random_face_formula(random, depth - random.integer(1, 2)) + ")");
  }
  return text;
}

/// Strictly inside, often near an end, and with so many bits that it lies on no curve.
double random_share(Random& random) {
  const double share =
      random.real(0.01, 0.99) * (random.one_in(2) ? 1 : std::ldexp(1, -random.integer(1, 14)));
  return random.one_in(5) ? 1 - share : share;
}

Place random_place_in(Random& random, const Sides& sides) {
  return {sides[0].at(random_share(random)), sides[1].at(random_share(random))};
}

/// What Arb says of a formula at a place.
struct Truth {
  Truth(const std::string& formula, const Place& place)
      : value(Formula(at(formula, "x", fmt::format("{:.90e}", place[1]))).at(place[0], 512, &is_undefined)),
        // A root of what may be just below zero is finite too, but has lost half of its bits.
        is_defined(!is_undefined && value.is_finite() && value.radius() <= value.size() * 0x1p-300) {}

  bool is_undefined = false;
  Ball value;
  bool is_defined;
};

using Numbers = std::map<std::size_t, detail::Series<BigInterval>>;

Numbers numbers_at(const Place& place) {
  return {{0, detail::Series<BigInterval>(BigInterval(place[0]))},
          {1, detail::Series<BigInterval>(BigInterval(place[1]))}};
}

/// Runs the checks as the api would, and sums what they return.
void check_points(int count, double least_mean, const std::function<int(Random&)>& check) {
  int telling = 0;
  const int cases = for_random_cases(count, [&](Random& random) {
    detail::in_float_environment([&] {
      const detail::WorkingPrecision precision(200);
      telling += check(random);
    });
  });
  check_share(telling, cases, least_mean);
}

TEST_CASE("a simplified tape has the values and the domain of its formula") {
  check_points(1000, 0.6, [](Random& random) {
    const std::string formula = random_face_formula(random, random.integer(1, 4));
    const Tape tape = detail::simplified(unit_square_of(at(formula, "x", "y")).chart().program.tape());
    const Place place = random_place_in(random, {});
    const Truth truth(formula, place);
    const detail::Jet<BigInterval> jet = detail::jet_of(tape, numbers_at(place));
    INFO(formula, " at ", place[0], ", ", place[1], " is ", truth.value.text());
    CHECK_FALSE((truth.is_undefined && jet.domain == Domain::inside));
    CHECK_FALSE((truth.is_defined && jet.domain == Domain::outside));
    if (!truth.is_defined || jet.domain != Domain::inside) return 0;
    CHECK_FALSE(claim_of(jet.series.value()).misses(truth.value));
    return 1;
  });
}

/// Returns whether it has a power of a variable to check.
template <class T>
bool check_envelope(const Tape& tape, const Sides& sides, const Place& place, const Truth& truth) {
  const detail::Envelope<T> envelope = detail::Envelopes<T>(tape, sides).result();
  CHECK_FALSE((truth.is_undefined && envelope.domain == Domain::inside));
  CHECK_FALSE((truth.is_defined && envelope.domain == Domain::outside));
  if (!truth.is_defined || envelope.domain != Domain::inside) return false;
  Ball factor = truth.value - envelope.offset;
  for (std::size_t axis = 0; axis < place.size(); ++axis) {
    const Ball exponent =
        Ball(static_cast<double>(envelope.powers[axis])) / static_cast<double>(detail::Gauge::unit);
    Ball power;
    acb_pow(power.get(), (Ball(place[axis]) / sides[axis].to).get(), exponent.get(), 256);
    factor = factor / power;
  }
  CHECK_FALSE(claim_of(envelope.range).misses(truth.value));
  CHECK_FALSE(claim_of(envelope.factor).misses(factor));
  return envelope.powers != detail::Powers{};
}

TEST_CASE("an envelope holds the values and the domain of its formula") {
  check_points(1000, 0.2, [](Random& random) {
    const std::string formula = random_face_formula(random, random.integer(1, 3));
    Tape tape = unit_square_of(at(formula, "x", "y")).chart().program.tape();
    if (random.one_in(2)) tape = detail::simplified(tape);
    const auto side = [&] {
      return random.pick<detail::BoxSide>(
          {{0, 1}, {0, 0.375}, {0, 0.0625}, {0, 0x1p-7}, {0.25, 0.5}, {0.75, 1}});
    };
    const Sides sides{side(), side()};
    const Place place = random_place_in(random, sides);
    const Truth truth(formula, place);
    INFO(formula, " at ", place[0], ", ", place[1], " is ", truth.value.text());
    return static_cast<int>(random.one_in(4) ? check_envelope<BigInterval>(tape, sides, place, truth)
                                             : check_envelope<detail::Interval>(tape, sides, place, truth));
  });
}

bool meet(const BigInterval& a, const BigInterval& b) { return detail::contains_zero(a - b); }

/// Checks that the part maps the place into the whole, and has the integrand of the whole there, times the
/// size of the determinant. Returns whether that is defined and not zero.
bool check_part(const Box& whole, const Box& part, const Place& place) {
  Numbers image;
  std::array<std::vector<BigInterval>, 2> slopes;
  for (std::size_t axis = 0; axis < place.size(); ++axis) {
    for (std::size_t by = 0; by < place.size(); ++by) {
      Numbers variables = numbers_at(place);
      variables[by] = detail::Series<BigInterval>::variable(BigInterval(place[by]), BigInterval(1.0), 1);
      const auto coordinate = detail::jet_of(part.chart().placement.coordinates[axis], variables);
      if (coordinate.domain != Domain::inside || coordinate.series.order == 0) return false;
      image[axis] = detail::Series<BigInterval>(coordinate.series.value());
      slopes[axis].push_back(coordinate.series.coefficient(1));
    }
    CHECK(meet(image[axis].value(), BigInterval(whole.side(axis).range())));
  }
  const BigInterval jacobian = abs(slopes[0][0] * slopes[1][1] - slopes[0][1] * slopes[1][0]);
  const auto before = detail::jet_of(whole.chart().program.tape(), image);
  const auto after = detail::jet_of(part.chart().program.tape(), numbers_at(place));
  if (before.domain == Domain::inside && after.domain == Domain::inside) {
    CHECK(meet(before.series.value() * jacobian, after.series.value()));
    CHECK(meet(BigInterval(detail::inherited_range(part)), after.series.value()));
  }
  if (detail::contains_zero(jacobian) || before.domain == Domain::unknown || after.domain == Domain::unknown)
    return false;
  CHECK(before.domain == after.domain);
  return after.domain == Domain::inside;
}

TEST_CASE("after each change of variables, the integrand is the old one times the Jacobian") {
  for (const Change change :
       {Change::stretch, Change::raise, Change::sectors, Change::zeros, Change::vertex, Change::strip}) {
    check_points(100, 0.05, [&](Random& random) {
      const std::string test =
          random_curve(random,
                       change == Change::vertex ? Curve::conic : static_cast<Curve>(random.integer(0, 2)))
              .f;
      const char* pattern =
          random.pick({"abs({})*({})", "if({}<0,{},X)", "max({},0)^1.5+({})", "min({},0)+({})"});
      const std::string formula = fmt::format(fmt::runtime(pattern), test, random_face_formula(random, 2));
      INFO(formula, ", change ", static_cast<int>(change));
      Box whole = unit_square_of(at(formula, "x", "y"));
      for (int cuts = random.integer(0, 2); cuts > 0; --cuts)
        whole = random.pick(changed(random, whole, Change::cut));
      int telling = 0;
      for (const Box& part : changed(random, whole, change))
        telling += check_part(whole, part, random_place_in(random, {})) ? 1 : 0;
      return telling;
    });
  }
}

}  // namespace
}  // namespace certquad::test
