// Tables of exact data for random polynomials, against the method worked out in rationals.
#include <doctest/doctest.h>

#include <algorithm>

#include "certquad/certquad.hpp"
#include "support/census.hpp"
#include "support/random.hpp"
#include "support/table_files.hpp"

namespace certquad::test {
namespace {

using Number = mpq_class;

Number ratio(long numerator, long denominator) { return Number(numerator) / denominator; }

Number power(const Number& x, int exponent) {
  return exponent == 0 ? Number(1) : Number(x * power(x, exponent - 1));
}

/// `rising` less `falling`. Both have coefficients >= 0, so for x >= 0 all their derivatives rise.
struct Polynomial {
  static Number derivative_of(const std::vector<long>& coefficients, int k, const Number& x) {
    Number sum = 0;
    for (int j = std::max(k, 0); j < static_cast<int>(coefficients.size()); ++j) {
      Number factor = k < 0 ? ratio(1, j + 1) : 1;
      for (int i = 0; i < k; ++i) factor *= j - i;
      sum += factor * coefficients[static_cast<std::size_t>(j)] * power(x, j - k);
    }
    return sum;
  }
  /// k = -1 gives an antiderivative.
  [[nodiscard]] Number at(int k, const Number& x) const { return least(k, x, x); }
  [[nodiscard]] Number least(int k, const Number& a, const Number& b) const {
    return derivative_of(rising, k, a) - derivative_of(falling, k, b);
  }
  [[nodiscard]] Number greatest(int k, const Number& a, const Number& b) const { return least(k, b, a); }

  std::vector<long> rising;
  std::vector<long> falling;
};

Polynomial random_polynomial(Random& random) {
  Polynomial f;
  for (int j = random.integer(1, 10); j > 0; --j) {
    f.rising.push_back(random.integer(0, 9));
    f.falling.push_back(random.one_in(3) ? random.integer(0, 9) : 0);
  }
  return f;
}

std::vector<Number> random_grid(Random& random, bool is_equal) {
  std::vector<Number> grid{ratio(random.integer(0, 9), 7)};
  const Number step = ratio(1, random.integer(1, 40));
  for (int i = random.integer(1, 9); i > 0; --i)
    grid.emplace_back(grid.back() + step * (is_equal ? 1 : random.integer(1, 3)));
  return grid;
}

using Field = Quantity PanelRow::*;
struct OrderFields {
  int k;
  Field lo, hi, before_at_a, before_at_b;
};
constexpr std::array<OrderFields, 5> orders{
    {{2, &PanelRow::lo2, &PanelRow::hi2, &PanelRow::d1a, &PanelRow::d1b},
     {3, &PanelRow::lo3, &PanelRow::hi3, &PanelRow::d2a, &PanelRow::d2b},
     {4, &PanelRow::lo4, &PanelRow::hi4, &PanelRow::d3a, &PanelRow::d3b},
     {5, &PanelRow::lo5, &PanelRow::hi5, &PanelRow::d4a, &PanelRow::d4b},
     {6, &PanelRow::lo6, &PanelRow::hi6, &PanelRow::d5a, &PanelRow::d5b}}};

PanelRow bare_row(const Polynomial& f, const Number& a, const Number& b) {
  return {a.get_str(),          b.get_str(),          f.at(0, a).get_str(), f.at(0, (a + b) / 2).get_str(),
          f.at(0, b).get_str(), f.at(1, a).get_str(), f.at(1, b).get_str()};
}

void add_order(PanelRow& row, const OrderFields& order, const Polynomial& f, const Number& a,
               const Number& b) {
  row.*order.lo = f.least(order.k, a, b).get_str();
  row.*order.hi = f.greatest(order.k, a, b).get_str();
  row.*order.before_at_a = f.at(order.k - 1, a).get_str();
  row.*order.before_at_b = f.at(order.k - 1, b).get_str();
}

void shuffle(std::vector<PanelRow>& rows, Random& random) {
  for (std::size_t i = 1; i < rows.size(); ++i) {
    std::swap(rows[i], rows[static_cast<std::size_t>(random.integer(0, static_cast<int>(i)))]);
  }
}

Number estimate(const Polynomial& f, const Number& a, const Number& b) {
  const Number h = b - a;
  return h / 30 * (7 * f.at(0, a) + 16 * f.at(0, (a + b) / 2) + 7 * f.at(0, b)) -
         h * h / 60 * (f.at(1, b) - f.at(1, a));
}

/// The least of the paper's bounds at k = 4, 5 and 6, whose constants are rational.
Number paper_radius(const Polynomial& f, const Number& a, const Number& b) {
  const std::array<Number, 3> areas{ratio(1, 14580), ratio(1, 115200), ratio(1, 604800)};
  const std::array<Number, 2> peaks{ratio(1, 5760), ratio(1, 58320)};
  std::vector<Number> radii;
  for (std::size_t i = 0; i < 3; ++i) {
    const int k = 4 + static_cast<int>(i);
    const Number least = f.least(k, a, b);
    const Number greatest = f.greatest(k, a, b);
    const Number slope = (f.at(k - 1, b) - f.at(k - 1, a)) / (b - a);
    const Number scale = power(b - a, k + 1);
    radii.emplace_back(scale * std::max<Number>(abs(least), abs(greatest)) * areas.at(i));
    if (k == 6) continue;
    radii.emplace_back(scale * (greatest - least) / 2 * areas.at(i));
    radii.emplace_back(scale * std::min<Number>(slope - least, greatest - slope) * peaks.at(i));
  }
  return *std::ranges::min_element(radii);
}

TEST_CASE("with the paper's bounds, a table gives the enclosure worked out in rationals") {
  for_random_cases(150, [](Random& random) {
    const Polynomial f = random_polynomial(random);
    const bool is_equal = random.one_in(2);
    const std::vector<Number> grid = random_grid(random, is_equal);
    std::vector<PanelRow> rows;
    Number sum = 0;
    Number radius = 0;
    for (std::size_t i = 0; i + 1 < grid.size(); ++i) {
      PanelRow row = bare_row(f, grid[i], grid[i + 1]);
      for (std::size_t j = 2; j < orders.size(); ++j) add_order(row, orders.at(j), f, grid[i], grid[i + 1]);
      // Between equal panels f' cancels, and elsewhere one side's value serves for both.
      if (i > 0 && (is_equal || random.one_in(2))) row.d1a = {};
      if (i + 2 < grid.size() && is_equal) row.d1b = {};
      rows.push_back(row);
      sum += estimate(f, grid[i], grid[i + 1]);
      radius += paper_radius(f, grid[i], grid[i + 1]);
    }
    shuffle(rows, random);
    const ExactEnds ends = ends_of(enclose(rows, {.bounds = Bounds::paper}));
    CHECK(ends.contains(sum - radius));
    CHECK(ends.contains(sum + radius));
    // Printing may add 2% to the width, and no more than the 16th digit.
    const Number printing = std::min<Number>(radius / 25, (abs(sum) + radius) * exact("2e-15"));
    CHECK(ends.width() <= 2 * radius + printing + exact("1e-25"));
  });
}

TEST_CASE("any subset of true data encloses the integral, in any order") {
  for_random_cases(300, [](Random& random) {
    const Polynomial f = random_polynomial(random);
    const std::vector<Number> grid = random_grid(random, false);
    const bool is_simpson = random.one_in(3);
    std::vector<PanelRow> rows;
    for (std::size_t i = 0; i + 1 < grid.size(); ++i) {
      PanelRow row = bare_row(f, grid[i], grid[i + 1]);
      const int needed = random.integer(2, is_simpson ? 4 : 6);
      for (const OrderFields& order : orders) {
        if (order.k != needed && random.one_in(2)) continue;
        add_order(row, order, f, grid[i], grid[i + 1]);
        if (random.one_in(2)) row.*random.pick({order.lo, order.hi}) = {};
      }
      if (random.one_in(3))
        row.fm = Number(f.at(0, (grid[i] + grid[i + 1]) / 2) + ratio(1, 999)).get_str() + " +/- 1/999";
      if (random.one_in(3)) row.lo0 = f.least(0, grid[i], grid[i + 1]).get_str();
      if (random.one_in(2)) row.hi0 = f.greatest(0, grid[i], grid[i + 1]).get_str();
      rows.push_back(row);
    }
    shuffle(rows, random);
    const Result result = enclose(rows, {is_simpson ? "simpson" : "corrected-simpson"});
    count_integral(result);
    CHECK(result.panels() == rows.size());
    CHECK(ends_of(result).contains(f.at(-1, grid.back()) - f.at(-1, grid.front())));
  });
}

TEST_CASE("a table with a row missing or doubled is refused, in any order") {
  for_random_cases(100, [](Random& random) {
    const Polynomial f = random_polynomial(random);
    std::vector<PanelRow> rows;
    const int count = random.integer(3, 12);
    const int odd_one = random.integer(1, count - 2);
    const bool is_doubled = random.one_in(2);
    for (int i = 0; i < count; ++i) {
      PanelRow row = bare_row(f, i, i + 1);
      add_order(row, orders.back(), f, i, i + 1);
      rows.insert(rows.end(), i != odd_one ? 1U : 2U * static_cast<unsigned>(is_doubled), row);
    }
    shuffle(rows, random);
    CHECK_THROWS_WITH_AS(enclose(rows), doctest::Contains(is_doubled ? "overlap" : "gap"), InputError);
  });
}

}  // namespace
}  // namespace certquad::test
