// Samples of exact splines, on random grids and with noise.
#include <doctest/doctest.h>

#include <regex>

#include "certquad/certquad.hpp"
#include "support/census.hpp"
#include "support/splines.hpp"
#include "support/table_files.hpp"

namespace certquad::test {
namespace {

enum class Spacing { equal, nearly_equal, uneven, clustered };

std::vector<mpq_class> sample_places(Random& random, int count, Spacing spacing) {
  std::vector<mpq_class> x{random.one_in(4) ? exact("1.7e9") : quotient(random.integer(-50, 50), 10)};
  const mpq_class unit =
      exact(random.pick({"1", "0.25", "0.001", "1e-7", "300"})) / (random.one_in(5) ? 3 : 1);
  while (static_cast<int>(x.size()) < count) {
    mpq_class step = 1;
    if (spacing == Spacing::nearly_equal) step += random.integer(-9, 9) * exact("1e-16");
    if (spacing >= Spacing::uneven) step = quotient(random.integer(1, 200), 100);
    if (spacing == Spacing::clustered && random.one_in(3))
      step *= exact(random.pick({"1e-3", "1e-12", "1e-40", "100"}));
    x.emplace_back(x.back() + step * unit);
  }
  return x;
}

Spacing any_spacing(Random& random) { return static_cast<Spacing>(random.integer(0, 3)); }

std::string between(const mpq_class& lower, const mpq_class& upper) {
  return "[" + lower.get_str() + ", " + upper.get_str() + "]";
}

/// Samples with errors as large as their uncertainty allows.
struct Measured {
  Measured(Random& random, int k, int count, Spacing spacing)
      : x(sample_places(random, count, spacing)), f(random, k, x.front(), x.back()) {
    const mpq_class noise = random.one_in(3) ? 0 : exact(random.pick({"1e-2", "1e-6", "1e-12", "1e-45"}));
    const int bias = random.integer(-1, 1);
    for (const mpq_class& place : x) {
      radius.emplace_back(noise * random.integer(1, 2));
      value.emplace_back(f.at(0, place) + radius.back() * (bias != 0 ? bias : random.integer(-1, 1)));
      rows.push_back({place.get_str(), value.back().get_str(), {}, radius.back().get_str()});
    }
  }

  [[nodiscard]] Quantity slope(Random& random, std::size_t i) const {
    const mpq_class truth = f.at(1, x[i]);
    return random.one_in(2) ? between(truth, truth + radius[i]) : between(truth - radius[i], truth);
  }

  /// The least value of k! times a divided difference of the samples from `first` on.
  [[nodiscard]] mpq_class least_mean(std::size_t first, std::size_t stride) const {
    const std::size_t last = first + stride * static_cast<std::size_t>(f.k);
    mpq_class sum = 0;
    for (std::size_t i = first; i <= last; i += stride) {
      mpq_class weight = mpz_class::factorial(f.k);
      for (std::size_t j = first; j <= last; j += stride) weight /= i == j ? mpq_class(1) : x[i] - x[j];
      sum += weight * value[i] - abs(weight) * radius[i];
    }
    return sum;
  }

  std::vector<mpq_class> x;
  Spline f;
  std::vector<mpq_class> value, radius;
  std::vector<SampleRow> rows;
};

void add_slopes(Random& random, Measured& data, SampleOptions& options) {
  if (data.f.k < 2) return;
  const int share = random.pick({0, 0, 1, 3});
  for (std::size_t i = 0; i < data.rows.size(); ++i) {
    if (share != 0 && random.one_in(share)) data.rows[i].d1 = data.slope(random, i);
  }
  if (random.one_in(3)) options.d1a = data.slope(random, 0);
  if (random.one_in(3)) options.d1b = data.slope(random, data.x.size() - 1);
}

TEST_CASE("true samples are never refused, and their integral is enclosed") {
  for_random_cases(250, [](Random& random) {
    const int k = random.integer(0, 6);
    const Spacing spacing = any_spacing(random);
    Measured data(random, k, std::max(k + 1, 2) + random.integer(0, random.one_in(12) ? 90 : 5), spacing);
    const Spline& f = data.f;
    SampleOptions options{.deriv = {{k, between(f.least, f.greatest)}}};
    if (k > 0 && random.one_in(4)) {
      options.deriv[0].second =
          random.one_in(2) ? "[-inf, " + f.greatest.get_str() + "]" : "[" + f.least.get_str() + ", inf]";
    } else if (random.one_in(4)) {
      options.bounds = Bounds::paper;
    } else if (k <= 4 && data.x.size() > 3 && random.one_in(3)) {
      options.rule = k <= 2 && random.one_in(2) ? "trapezoid" : "simpson";
    }
    for (int j = 0; j < k; ++j) {
      if (random.one_in(5)) options.deriv.emplace_back(j, between(-f.size(j), f.size(j)));
    }
    if (k > 0 && random.one_in(8)) options.k = k;
    add_slopes(random, data, options);
    const mpq_class step = data.x[1] - data.x[0];
    if (spacing == Spacing::equal && random.one_in(3)) options.step = between(step, step * exact("1.000001"));
    if (random.one_in(3)) std::ranges::reverse(data.rows);
    const Result result = enclose_samples(data.rows, options);
    count_integral(result);
    CHECK(ends_of(result).contains(f.at(-1, data.x.back())));
  });
}

TEST_CASE("a long table of samples is enclosed, past the panels on which every rule is tried") {
  for_random_cases(2, [](Random& random) {
    const int k = random.integer(1, 4);
    Measured data(random, k, random.integer(1200, 1400), static_cast<Spacing>(random.integer(0, 2)));
    if (random.one_in(2)) std::ranges::reverse(data.rows);
    const Result result =
        enclose_samples(data.rows, {.deriv = {{k, between(data.f.least, data.f.greatest)}}});
    CHECK(ends_of(result).contains(data.f.at(-1, data.x.back())));
  });
}

TEST_CASE(
    "a bound that any difference contradicts, by however little, is refused with a value that is true") {
  const std::regex reach(R"(^rows? \d+.* reaches (\S+)(?: \+ (\S+))? or more)");
  for_random_cases(200, [&](Random& random) {
    const int k = random.integer(0, 6);
    const bool is_long = random.one_in(10);
    Measured data(random, k, std::max(k + 1, 2) + random.integer(0, is_long ? 200 : 12), any_spacing(random));
    const std::size_t count = data.x.size();
    mpq_class reached = data.least_mean(0, 1);
    for (std::size_t stride = 1; stride < (is_long ? 2 : count); ++stride) {
      for (std::size_t first = 0; first + stride * static_cast<std::size_t>(k) < count; ++first)
        reached = std::max(reached, data.least_mean(first, stride));
    }
    const mpq_class bound = reached - exact(random.pick({"0.1", "1e-9", "1e-17", "1e-60"}));
    if (random.one_in(2)) std::ranges::reverse(data.rows);
    std::string message;
    try {
      enclose_samples(data.rows, {.deriv = {{k, "[-inf, " + bound.get_str() + "]"}}});
    } catch (const InputError& error) {
      message = error.what();
    }
    std::smatch parts;
    REQUIRE_MESSAGE(std::regex_search(message, parts, reach), message);
    const mpq_class named = parts[2].matched ? bound + exact(parts[2]) : exact(parts[1]);
    CHECK(named > bound);
    CHECK(named <= data.f.greatest);
  });
}

TEST_CASE("noise that hides a false bound from neighbours does not hide it from wider strides") {
  std::vector<double> x;
  std::vector<double> f;
  for (int i = 0; i <= 5000; ++i) {
    x.push_back(i);
    f.push_back(std::abs(i - 3000) < 40 ? 1600 - (i - 3000) * (i - 3000) : 0);
  }
  CHECK_THROWS_WITH_AS(enclose_samples(x, f, {.deriv = {{2, "[-1.5, 100]"}}, .uncertainty = 10}),
                       doctest::Contains("the samples prove that f'' reaches -1."), InputError);
}

TEST_CASE("on an equal grid, samples give no wider an enclosure than their panels of two steps") {
  for_random_cases(120, [](Random& random) {
    const int k = random.integer(1, 6);
    const Measured data(random, k, 1 + 2 * random.integer(1, random.one_in(10) ? 40 : 5), Spacing::equal);
    const bool is_corrected = k > 4 || (k > 1 && random.one_in(2));
    SampleOptions options{.deriv = {{k, between(data.f.least, data.f.greatest)}},
                          .bounds = random.one_in(4) ? Bounds::paper : Bounds::all};
    const auto value = [&](std::size_t i) {
      return between(data.value[i] - data.radius[i], data.value[i] + data.radius[i]);
    };
    constexpr std::array lower{&PanelRow::lo1, &PanelRow::lo2, &PanelRow::lo3,
                               &PanelRow::lo4, &PanelRow::lo5, &PanelRow::lo6};
    constexpr std::array upper{&PanelRow::hi1, &PanelRow::hi2, &PanelRow::hi3,
                               &PanelRow::hi4, &PanelRow::hi5, &PanelRow::hi6};
    std::vector<PanelRow> panels;
    for (std::size_t i = 0; i + 2 < data.x.size(); i += 2) {
      PanelRow& row = panels.emplace_back(
          PanelRow{data.rows[i].x, data.rows[i + 2].x, value(i), value(i + 1), value(i + 2)});
      row.*lower.at(static_cast<std::size_t>(k - 1)) = row.*upper.at(static_cast<std::size_t>(k - 1)) =
                                                           options.deriv[0].second;
    }
    if (is_corrected) {
      panels.front().d1a = options.d1a = data.slope(random, 0);
      // A lone panel with both slopes has a slope bound too, which options do not give it.
      if (panels.size() == 1 && k == 2) return;
      panels.back().d1b = options.d1b = data.slope(random, data.x.size() - 1);
    }
    const ExactEnds plain =
        ends_of(enclose(panels, {is_corrected ? "corrected-simpson" : "simpson", options.bounds}));
    const ExactEnds tightest = ends_of(enclose_samples(data.rows, options));
    // Printing may add 2% to a width.
    CHECK(tightest.width() <= plain.width() * exact("1.02") + abs(plain.upper) * exact("1e-33"));
  });
}

TEST_CASE("the trapezoidal rule has the textbook's bounds, and counts each uncertainty once") {
  for_random_cases(40, [](Random& random) {
    const int k = random.integer(1, 2);
    Measured data(random, k, random.integer(2, 120), Spacing::uneven);
    const mpq_class span = data.f.greatest - data.f.least;
    mpq_class expected = 0;
    for (std::size_t i = 0; i + 1 < data.x.size(); ++i) {
      const mpq_class h = data.x[i + 1] - data.x[i];
      expected += span * raised(h, k + 1) / (k == 1 ? 4 : 12) + h * (data.radius[i] + data.radius[i + 1]);
    }
    const ExactEnds ends = ends_of(enclose_samples(
        data.rows, {.deriv = {{k, between(data.f.least, data.f.greatest)}}, .rule = "trapezoid"}));
    CHECK(ends.width() >= expected);
    CHECK(ends.width() <= expected * exact("1.03") + abs(ends.upper) * exact("1e-29"));
  });
}

}  // namespace
}  // namespace certquad::test
