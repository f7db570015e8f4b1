// The arithmetic that is no elementary function: magnitudes, sums, conversions and decimal output.
#include <doctest/doctest.h>

#include "arithmetic/big_ball.hpp"
#include "arithmetic/decimal_output.hpp"
#include "arithmetic/enclosure.hpp"
#include "arithmetic/interval_pack.hpp"
#include "arithmetic/scaled.hpp"
#include "support/arguments.hpp"
#include "support/number_types.hpp"
#include "support/reference.hpp"

namespace certquad::test {
namespace {

using namespace detail;

Magnitude random_magnitude(Random& random) {
  return Magnitude(random_double(random), random.one_in(4) ? random.integer(-2000, 2000) : 0);
}

void check_just_above(const Magnitude& result, const Ball& truth) {
  CHECK_FALSE(exactly(result) < truth);
  CHECK(exactly(result) <= truth * (1 + 0x1p-46));
}

Interval interval_from(double x, Random& random) {
  return hull(Interval(x), Interval(random.one_in(2) ? x : x * random.real(-1, 1)));
}

BigInterval random_big_interval(Random& random) {
  const BigInterval third = BigInterval(interval_from(random_double(random), random)) / BigInterval(3.0);
  return times_power_of_two(third, random.one_in(4) ? random.integer(-2000, 2000) : 0);
}

bool covers(const Claim& outer, const Claim& inner) {
  return !outer.misses(inner.lower) && !outer.misses(inner.upper);
}

}  // namespace

TEST_CASE("a Magnitude is rounded up, and only just") {
  for_random_cases(2000, [](Random& random) {
    const Magnitude a = random_magnitude(random);
    const Magnitude b = random_magnitude(random);
    check_just_above(a + b, exactly(a) + exactly(b));
    check_just_above(a * b, exactly(a) * exactly(b));
    check_just_above(power(a, 3), exactly(a) * exactly(a) * exactly(a));
    if (!b.is_zero()) check_just_above(a / b, exactly(a) / exactly(b));
    CHECK((a < b) == (exactly(a) < exactly(b)));
    CHECK_FALSE(Ball(a.to_double_up()) < exactly(a));
    const double x = random_double(random);
    CHECK(Claim{std::abs(x), std::abs(x)}.misses(exactly(Magnitude(x))) == false);
  });
}

TEST_CASE("an infinite Magnitude, which marks a failure, never vanishes") {
  const Magnitude failure = Magnitude::infinite();
  for (const Magnitude& result :
       {failure * Magnitude(), failure + Magnitude(1), failure / Magnitude::infinite(),
        Magnitude() / Magnitude(), Magnitude(std::nan("")), power(Magnitude(2, 1L << 49), 8)}) {
    CHECK_FALSE(result.is_finite());
  }
  CHECK_FALSE(power(Magnitude(1, -(1L << 49)), 8).is_zero());
}

TEST_CASE("exact results of Interval stay exact") {
  const Interval result = sqrt((Interval(0.75) + 0.5) * 5.0 / 0.25 - 16.0);
  CHECK((result.lower() == 3 && result.upper() == 3));
  CHECK((Interval(1) + 1e-20).upper() > 1);
  CHECK(is_zero(Interval(0) * entire<Interval>()));
  CHECK(is_zero(apply(Function::log, Interval(1))));
  CHECK(is_zero(apply(Function::sin, Interval(-0.0))));
}

TEST_CASE("the stored constants enclose pi and log 2") {
  CHECK_FALSE(claim_of(pi<Interval>()).misses(constant("pi")));
  CHECK_FALSE(claim_of(pi<BigInterval>()).misses(constant("pi")));
  CHECK_FALSE(claim_of(to_big_interval(pi<BallPack>().lane(0))).misses(constant("pi")));
  CHECK_FALSE(claim_of(log_of_two(As<IntervalPack>{}).lane(0)).misses(constant("log(2)")));
  CHECK((Ball(log2_high) + log2_low - constant("log(2)")).size() < 0x1p-86);
  CHECK((Ball(half_pi_high) + half_pi_middle + half_pi_low - constant("pi/2")).size() < 0x1p-122);
}

TEST_CASE("the coefficients of the double-double series are as narrow as its error bound assumes") {
  const auto& coefficients = ball_constants().inverse_factorial;
  for (const DoubleBall& c : coefficients) CHECK(c.radius <= roundoff * roundoff * c.head);
  for (const DoubleBall& one : {coefficients[0], coefficients[1]})
    CHECK((one.head == 1 && one.tail == 0 && one.radius == 0));
}

TEST_CASE("an Enclosure of an interval holds both ends, whether or not they are within a factor of two") {
  for_random_cases(300, [](Random& random) {
    const double near = random.scattered(-1074, 800);
    const double far = near * random.pick({1.0, 2.0, random.real(1, 2), random.real(2, 4), -1.0});
    const Interval x(std::min(near, far), std::max(near, far));
    CHECK(covers(claim_of(Enclosure(x).to_big_interval()), claim_of(x)));
  });
}

TEST_CASE("an invalid lane stays invalid") {
  on_instruction_sets(true, [] {
    const IntervalPack zero(0.0);
    const IntervalPack one(1.0);
    for (const auto& [lower, upper] :
         {std::pair(-infinity, 0.5), {0.5, infinity}, {std::nan(""), 0.5}, {0.5, std::nan("")}}) {
      IntervalPack bad;
      bad.lower.fill(lower);
      bad.upper.fill(upper);
      for (const IntervalPack& result :
           {bad + one, one - bad, zero * bad, bad * zero, zero / bad, bad / one, square(bad), sqrt(bad),
            hull(bad, one), hull(one, bad), intersection(bad, one), intersection(one, bad), lower_end(bad),
            upper_end(bad), abs(bad), either(bad, bad), Scaled<IntervalPack>(bad).unscaled()}) {
        CHECK_FALSE(result.is_valid(0));
      }
      for (const ListedFunction& function : listed_functions()) {
        if (!function.analytic) continue;
        CAPTURE(function.name);
        CHECK_FALSE(apply(*function.analytic, bad).is_valid(0));
        CHECK_FALSE(apply(*function.analytic, BallPack(DoubleBall{lower, 0, upper})).is_valid(0));
      }
    }
  });
}

TEST_CASE("an invalid ball stays invalid") {
  const WorkingPrecision precision(200);
  const BigBall bad(entire<BigInterval>());
  for (const ListedFunction& function : listed_functions()) {
    if (!function.analytic) continue;
    CAPTURE(function.name);
    CHECK_FALSE(apply(*function.analytic, bad).is_valid());
  }
}

TEST_CASE("conversions and sizes round the safe way") {
  for_random_cases(1000, [](Random& random) {
    const WorkingPrecision precision(random.integer(20, 200));
    const BigInterval x = random_big_interval(random);
    const Claim exact = claim_of(x);
    CHECK(covers(claim_of(to_interval(x)), exact));
    CHECK(covers(claim_of(to_big_interval(to_double_ball(x))), exact));
    CHECK_FALSE(exactly(width(x)) < exact.width());
    CHECK(covers({0 - exactly(magnitude(x)), exactly(magnitude(x))}, exact));
    const Ball least = exactly(mignitude(x));
    CHECK((least <= 0 || least <= exact.lower || exact.upper <= 0 - least));

    const int numerator = random.integer(-1'000'000, 1'000'000);
    const int denominator = random.integer(1, 1'000'000);
    const int shift = random.pick({0, 70, 1090});
    const Rational value = fraction(numerator, Integer(denominator) << static_cast<unsigned>(shift));
    const Ball truth = Ball(numerator) / denominator * Ball::power_of_two(-shift);
    CHECK_FALSE(claim_of(enclose<Interval>(value)).misses(truth));
    CHECK_FALSE(claim_of(enclose<BigInterval>(value)).misses(truth));
  });
}

TEST_CASE("a sum of enclosures of all kinds contains the exact sum, and is hardly wider") {
  for_random_cases(300, [](Random& random) {
    Enclosure sum;
    Claim exact;
    Ball size;
    for (int count = random.integer(1, 12); count > 0; --count) {
      const Interval x =
          interval_from(random.one_in(4) ? random_double(random) : random.scattered(-9, 9), random);
      const DoubleBall ball{x.lower(), x.lower() * 0x1.234p-60,
                            std::abs(x.lower()) * random.pick({0.0, 0x1p-90})};
      const int kind = random.integer(0, 2);
      const Claim term = kind == 2 ? Claim{Ball(ball.head) + ball.tail - ball.radius,
                                           Ball(ball.head) + ball.tail + ball.radius}
                                   : claim_of(x);
      sum += kind == 0 ? Enclosure(x) : kind == 1 ? -Enclosure(-BigInterval(x)) : -(-Enclosure(ball));
      exact = {exact.lower + term.lower, exact.upper + term.upper};
      size = size + term.lower.size() + term.upper.size();
    }
    const Claim result = claim_of(sum.to_big_interval());
    CHECK(covers(result, exact));
    CHECK(covers(claim_of(sum.to_interval()), exact));
    CHECK_FALSE(exactly(sum.width()) < exact.width());
    CHECK(result.width() <= exact.width() * 1.001 + size * 0x1p-95);
  });
}

TEST_CASE("decimals are rounded outward, by less than a hundredth of the width") {
  for_random_cases(1000, [](Random& random) {
    const WorkingPrecision precision(random.integer(20, 300));
    const BigInterval x = random_big_interval(random);
    const Magnitude resolution = magnitude(x) * Magnitude::power_of_two(-random.integer(1, 320));
    const DecimalInterval text = to_decimal(x, resolution);
    INFO(text.lower, " ", text.upper);
    const Claim printed{Ball(text.lower), Ball(text.upper)};
    const Claim exact = claim_of(x);
    CHECK(covers(printed, exact));
    const Ball step = exactly(std::max(width(x), resolution)) / 100;
    CHECK(covers({exact.lower - step, exact.upper + step}, printed));
    CHECK_FALSE(Ball(to_decimal(resolution)) < exactly(resolution));
  });
}

}  // namespace certquad::test
