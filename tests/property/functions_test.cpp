// Every operation at every number type, on every instruction set, against Arb.
#include <doctest/doctest.h>

#include "arithmetic/ball_pack.hpp"
#include "support/arguments.hpp"
#include "support/number_types.hpp"

namespace certquad::test {
namespace {

/// Whether the operation is undefined at an end of a or right beside it.
bool reaches_edge(const std::string& operation, const Claim& a, const Claim& b) {
  if (operation == "/") return !b.misses(Ball());
  const Ball step = Ball::power_of_two(-5000);
  bool undefined = false;
  true_value(operation, a.lower - step, 0, 64, false, &undefined);
  true_value(operation, a.upper + step, 0, 64, false, &undefined);
  return undefined;
}

bool meets_domain(const std::string& operation, const Claim& a, const Claim& b) {
  return std::ranges::any_of(std::array{a.lower, a.upper}, [&](const Ball& x) {
    return true_value(operation, x, b.upper, 192).is_finite();
  });
}

/// The first pair of members whose true value the result misses, as text.
std::string first_miss(const std::string& operation, const Claim& a, const Claim& b, const Claim& result) {
  for (const Ball& x : samples_of(a)) {
    for (const Ball& y : is_binary(operation) ? std::vector{b.lower, b.upper} : std::vector{Ball()}) {
      const auto truth = [&](long bits) { return true_value(operation, x, y, bits); };
      const bool is_pole = operation == "tan" && !true_value("tan", x, y, 8192).is_finite();
      if (is_pole ? result.is_finite() : result.misses(truth))
        return x.text() + " gives " + truth(192).text();
    }
  }
  return "";
}

int check_lanes(Random& random, const NumberType& type, const std::string& operation) {
  Claims a;
  Claims b;
  while (a.size() < lane_count) {
    const Claim x = random_argument(random, type.bits, type.has_wide_exponent);
    // Close operands cancel.
    const Claim y = random.one_in(8) ? x : random_argument(random, type.bits, type.has_wide_exponent);
    if (!type.is_strict && !meets_domain(operation, x, y)) continue;
    a.push_back(x);
    b.push_back(y);
  }
  const Claims results = type.run(operation, a, b);
  int finite = 0;
  for (std::size_t i = 0; i < lane_count; ++i) {
    INFO(a[i].text(), " and ", b[i].text(), " give ", results[i].text());
    CHECK_EQ(first_miss(operation, a[i], b[i], results[i]), "");
    if (type.is_strict && results[i].is_finite()) CHECK_FALSE(reaches_edge(operation, a[i], b[i]));
    finite += results[i].is_finite() ? 1 : 0;
  }
  return finite;
}

void for_all_operations(const std::function<void(const NumberType&, const std::string&)>& check) {
  for (const NumberType& type : number_types()) {
    on_instruction_sets(type.uses_kernels, [&] {
      for (const std::string& operation : operations()) {
        INFO(operation, " at ", type.name, " with ", type.bits, " bits");
        check(type, operation);
      }
    });
  }
}

Claims ordinary_points(Random& random, const std::string& operation, int bits) {
  Claims points;
  for (std::size_t i = 0; i < lane_count; ++i) {
    Ball x = random.real(0.05, 0.95) + (operation == "acosh" ? 1.1 : 0);
    if (bits > 100) x = x + random.scattered(-54, -54);
    points.push_back({x, x});
  }
  return points;
}

Boxes random_boxes(Random& random, bool is_real) {
  Boxes boxes;
  for (std::size_t i = 0; i < lane_count; ++i) {
    for (Claims* part : {&boxes.real, &boxes.imaginary}) {
      const double start = random.one_in(8) ? random_double(random) : random.scattered(-4, 2);
      part->push_back({start, start + std::abs(random.scattered(random.pick({-50, -3}), 0))});
    }
  }
  if (is_real) boxes.imaginary.clear();
  return boxes;
}

Ball random_member(Random& random, const Boxes& boxes, std::size_t lane) {
  const auto member = [&](const Claim& x) {
    return x.lower + x.width() * random.pick({0.0, 1.0, random.real(0, 1)});
  };
  const Ball real = member(boxes.real[lane]);
  return {real, boxes.imaginary.empty() ? Ball() : member(boxes.imaginary[lane])};
}

/// exp, sin or cos.
detail::BallPack apply_kernel(detail::Function function, const detail::BallPack& x) {
  if (function == detail::Function::exp) return exp(x);
  return function == detail::Function::sin ? sin_cos(x).sine : sin_cos(x).cosine;
}

}  // namespace

TEST_CASE("every operation contains its true values, and a strict type fails at the edge of a domain") {
  for_all_operations([](const NumberType& type, const std::string& operation) {
    int finite = 0;
    const int cases = for_random_cases(
        type.uses_kernels ? 16 : 40, [&](Random& random) { finite += check_lanes(random, type, operation); });
    check_share(finite, cases * static_cast<int>(lane_count), 0.08);
  });
}

TEST_CASE("at ordinary points every operation contains its value and loses at most 10 bits") {
  for_all_operations([](const NumberType& type, const std::string& operation) {
    for_random_cases(10, [&](Random& random) {
      const Claims a = ordinary_points(random, operation, type.bits);
      const Claims b = ordinary_points(random, operation, type.bits);
      const Claims results = type.run(operation, a, b);
      for (std::size_t i = 0; i < lane_count; ++i) {
        INFO(a[i].text(), " and ", b[i].text(), " give ", results[i].text());
        const Ball truth = true_value(operation, a[i].lower, b[i].lower, 256);
        CHECK_FALSE(results[i].misses(truth));
        CHECK(results[i].width() <= (truth.size() + 1) * Ball::power_of_two(10 - type.bits));
      }
    });
  });
}

// The kernels are off by more than the outward step at few points, so only many points show a bound too
// small.
TEST_CASE("the double kernels contain their values at many points") {
  const std::vector<NumberType> types = number_types();
  const NumberType& pack = *std::ranges::find(types, "IntervalPack", &NumberType::name);
  for (const std::string function : {"exp", "log", "sin", "cos", "atan"}) {
    for_random_cases(500, [&](Random& random) {
      Claims points;
      std::vector<Ball> truths;
      for (std::size_t i = 0; i < lane_count; ++i) {
        const Ball x = random.real(0, random.pick({2, 40}));
        points.push_back({x, x});
        truths.push_back(true_value(function, x, 0, 128));
      }
      on_instruction_sets(true, [&] {
        const Claims results = pack.run(function, points, points);
        for (std::size_t i = 0; i < lane_count; ++i) {
          CHECK_MESSAGE(!results[i].misses(truths[i]), function, " of ", points[i].lower.text());
        }
      });
    });
  }
}

// Far from zero the reduced argument of a wave passes π/4, where the bound of the series is at its limit.
TEST_CASE("the double-double series contain their values at many points, and at the ends of a ball") {
  using detail::BallPack;
  using detail::Function;
  for (const auto& entry :
       {std::pair{"exp", Function::exp}, {"sin", Function::sin}, {"cos", Function::cos}}) {
    int finite = 0;
    const int cases = for_random_cases(300, [&](Random& random) {
      const double reach = random.pick({0.35, 0.8, 40.0, entry.second == Function::exp ? 600 : 1.7e15});
      const double head = random.real(-reach, reach);
      const detail::DoubleBall x{head, head * random.real(-1, 1) * 0x1p-53,
                                 random.pick({0.0, 0.0, 0x1p-100, 0x1p-40, 0.25})};
      std::vector<Ball> truths;
      for (const double offset : {-x.radius, x.radius})
        truths.push_back(true_value(entry.first, Ball(x.head) + x.tail + offset, 0, 320));
      on_instruction_sets(true, [&] {
        const BallPack y = apply_kernel(entry.second, BallPack(x));
        const Claim result = claim_of(to_big_interval(y.lane(0)));
        for (const Ball& truth : truths) CHECK_MESSAGE(!result.misses(truth), entry.first, " of ", head);
      });
      finite += apply_kernel(entry.second, BallPack(x)).is_valid(0) ? 1 : 0;
    });
    check_share(finite, cases, 0.8);
  }
}

TEST_CASE("a valid complex box holds the analytic continuation, clear of poles and branch cuts") {
  for (const ComplexType& type : complex_types()) {
    on_instruction_sets(true, [&] {
      for (const std::string& operation : operations()) {
        INFO(operation, " at ", type.name);
        int valid = 0;
        const int cases = for_random_cases(12, [&](Random& random) {
          const Boxes a = random_boxes(random, is_binary(operation) && random.one_in(4));
          const Boxes b = random_boxes(random, random.one_in(4));
          const Boxes results = type.run(operation, a, b);
          for (std::size_t i = 0; i < lane_count; ++i) {
            if (!results.real[i].is_finite() || !results.imaginary[i].is_finite()) continue;
            ++valid;
            for (int sample = 0; sample < 3; ++sample) {
              const Ball z = random_member(random, a, i);
              const Ball w = random_member(random, b, i);
              const Ball truth = true_value(operation, z, w, 128, true);
              INFO(z.text(), " and ", w.text(), " give ", truth.text());
              if (z.size() < 1e6) CHECK(truth.is_finite());
              CHECK_FALSE(results.real[i].misses(truth.real_part()));
              CHECK_FALSE(results.imaginary[i].misses(truth.imaginary_part()));
            }
          }
        });
        check_share(valid, cases * static_cast<int>(lane_count), 0.03);
      }
    });
  }
}

}  // namespace certquad::test
