// The short exact numbers against GMP, and the kernels of stencil rules against the exact ones of lib/rules.
#include "tables/stencil_rule.hpp"

#include <doctest/doctest.h>

#include "rules/constants.hpp"
#include "support/splines.hpp"
#include "support/table_files.hpp"

namespace certquad::test {
namespace {

using detail::Exact;

std::string random_decimal(Random& random) {
  std::string text = random.one_in(2) ? "-" : "";
  const int length = random.integer(1, random.one_in(2) ? 6 : 42);
  const int point = random.integer(0, length);
  for (int i = 0; i < length; ++i)
    text += (i == point ? "." : "") + std::to_string(random.pick({0, 9, 9, 3, 5}));
  return random.one_in(2) ? text
                          : text + "e" + std::to_string(random.integer(-60, 60) * random.pick({1, 1, 8}));
}

std::pair<Exact, mpq_class> random_exact(Random& random) {
  if (random.one_in(4)) {
    const double value = random.scattered(-1074, 1023);
    return {Exact(value), value};
  }
  const std::string text = random_decimal(random);
  if (random.one_in(8)) return {detail::read_cell(text + "/7").range.lower, exact(text) / 7};
  return {detail::read_cell(text).range.lower, exact(text)};
}

bool holds(const detail::Interval& x, const mpq_class& value) {
  return (std::isinf(x.lower()) || x.lower() <= value) && (std::isinf(x.upper()) || value <= x.upper());
}

TEST_CASE("exact numbers agree with GMP, short or not") {
  for_random_cases(3000, [](Random& random) {
    const auto [a, p] = random_exact(random);
    const auto [b, q] = random_exact(random);
    CHECK(a.rational() == p);
    CHECK((a + b + a + a).rational() == 3 * p + q);
    CHECK((a - b).rational() == p - q);
    CHECK((a * b - half(a)).rational() == p * q - p / 2);
    CHECK((a < b) == (p < q));
    CHECK((a + b - b == a));
    CHECK(holds(detail::enclose<detail::Interval>(a * b), p * q));
    CHECK(a.significant_bits() + 1 >= mpz_sizeinbase(p.get_num_mpz_t(), 2));
  });
}

/// The weights that integrate the powers below the count of knots over [from, to], by elimination.
std::vector<mpq_class> solved_weights(const detail::Knots& knots, const std::vector<mpq_class>& x,
                                      const mpq_class& from, const mpq_class& to) {
  const std::size_t n = knots.size;
  std::vector<std::vector<mpq_class>> rows(n);
  for (std::size_t row = 0; row < n; ++row) {
    const int p = static_cast<int>(row);
    for (std::size_t i = 0; i < n; ++i) {
      const mpq_class& z = x[knots.points.at(i)];
      rows[row].push_back(knots.order(i) == 0 ? raised(z, p) : p * raised(z, p - 1));
    }
    rows[row].emplace_back((raised(to, p + 1) - raised(from, p + 1)) / (p + 1));
  }
  for (std::size_t column = 0; column < n; ++column) {
    std::size_t pivot = column;
    while (rows.at(pivot)[column] == 0) ++pivot;
    std::swap(rows[column], rows[pivot]);
    for (std::size_t row = 0; row < n; ++row) {
      const mpq_class factor = row == column ? 0 : mpq_class(rows[row][column] / rows[column][column]);
      for (std::size_t i = 0; i <= n; ++i) rows[row][i] -= factor * rows[column][i];
    }
  }
  std::vector<mpq_class> weights;
  for (std::size_t i = 0; i < n; ++i) weights.emplace_back(rows[i][n] / rows[i][i]);
  return weights;
}

detail::Knots random_stencil(Random& random, std::size_t size, std::size_t points, bool has_slopes) {
  std::vector<std::size_t> pool;
  for (std::size_t i = 0; i < points; ++i) pool.insert(pool.end(), has_slopes ? 2 : 1, i);
  while (pool.size() > size) pool.erase(pool.begin() + random.integer(0, static_cast<int>(pool.size()) - 1));
  detail::Knots knots;
  for (const std::size_t point : pool) knots.push(point);
  return knots;
}

TEST_CASE("any stencils give the weights, and at least the kernel areas, that exact arithmetic gives") {
  for_random_cases(60, [](Random& random) {
    std::vector<mpq_class> x{0};
    for (int i = random.integer(1, 6); i > 0; --i) x.emplace_back(x.back() + random.integer(1, 5));
    std::vector<detail::SamplePoint> points;
    points.reserve(x.size());
    for (mpq_class& place : x)
      points.push_back({0, Exact(mpq_class(place /= mpq_class(x.back()))), {}, detail::ExactInterval{}});
    const bool has_slopes = random.one_in(2);
    const auto size =
        std::min(static_cast<std::size_t>(random.integer(1, 8)), x.size() * (has_slopes ? 2 : 1));
    std::vector<detail::Knots> stencils;
    std::vector<std::array<mpq_class, 2>> weights(x.size());
    for (std::size_t step = 0; step + 1 < x.size(); ++step) {
      const detail::Knots& knots = stencils.emplace_back(random_stencil(random, size, x.size(), has_slopes));
      const std::vector<mpq_class> solved = solved_weights(knots, x, x[step], x[step + 1]);
      for (std::size_t i = 0; i < size; ++i) weights[knots.points.at(i)].at(knots.order(i)) += solved[i];
    }
    const detail::PanelSamples<detail::Interval> samples(points, detail::exactly(1), 0);
    const detail::StencilRule<detail::Interval> rule(samples, stencils);
    detail::Rule exact_rule;
    for (std::size_t i = 0; i < 2 * x.size(); ++i) {
      const mpq_class& weight = weights[i / 2].at(i % 2);
      CHECK(holds(rule.weights(i / 2).at(i % 2), weight));
      if (weight != 0) exact_rule.samples.push_back({x[i / 2], static_cast<int>(i % 2), weight});
    }
    for (std::size_t k = rule.lowest_order(); k <= std::min<std::size_t>(size, 6); ++k) {
      const detail::KernelConstants kernel = derive_constants(exact_rule, static_cast<int>(k));
      CHECK(rule.kernel_area(k, random.integer(0, 3)).upper() >= kernel.absolute_area.lower);
      CHECK(rule.kernel_area(k, 6).lower() <= kernel.absolute_area.upper * exact("1.02"));
      CHECK(holds(k == size ? rule.kernel_integral() : 0, kernel.integral));
      if (k == size && rule.kernel_sign() != 0)
        CHECK((rule.kernel_sign() > 0 ? kernel.negative_area : kernel.positive_area).lower == 0);
    }
  });
}

}  // namespace
}  // namespace certquad::test
