// Panel rows against their own differences, within a row and across joints, and rows added up in doubles.
#include <doctest/doctest.h>

#include "certquad/certquad.hpp"
#include "support/splines.hpp"
#include "support/table_files.hpp"
#include "tables/table_sum.hpp"

namespace certquad::test {
namespace {

using detail::Column;
using RowCells = std::array<std::string, detail::column_names.size()>;

/// Equal panels with a spline each. Only f and f' are continuous at the joints, and f' may be left out there.
struct JoinedSplines {
  JoinedSplines(Random& random, int k, int count) {
    const mpq_class h = exact(random.pick({"1", "0.3", "0.001"}));
    const mpq_class noise = random.one_in(2) ? 0 : exact("1e-13");
    mpq_class value = random.integer(-9, 9);
    mpq_class slope = random.integer(-9, 9);
    for (int i = 0; i < count; ++i) {
      const Spline piece(random, k, 0, h);
      const auto f = [&](int order, const mpq_class& t) -> mpq_class {
        // The line that joins the piece to the one before.
        const mpq_class height = value - piece.at(0, 0);
        const mpq_class rise = slope - piece.at(1, 0);
        const std::array<mpq_class, 4> line{height * t + rise * t * t / 2, height + rise * t, rise, 0};
        return piece.at(order, t) + line.at(static_cast<std::size_t>(std::min(order + 1, 3)));
      };
      RowCells& row = rows.emplace_back();
      const auto set = [&](Column column, const mpq_class& number) {
        row.at(index_of(column)) = number.get_str();
      };
      const auto measure = [&](Column column, const mpq_class& number) {
        set(column, number + noise * random.integer(-1, 1));
        row.at(index_of(column)) += "+-" + noise.get_str();
      };
      set(Column::a, i * h);
      set(Column::b, (i + 1) * h);
      measure(Column::fm, f(0, h / 2));
      for (int order = 0; order < k; ++order) {
        const bool is_needed = order == 0 || (order == 1 && random.one_in(3));
        if (is_needed || random.one_in(3) || (order == 1 && i == 0))
          measure(value_column(order, detail::Side::a), f(order, 0));
        if (is_needed || random.one_in(3) || (order == 1 && i + 1 == count))
          measure(value_column(order, detail::Side::b), f(order, h));
      }
      set(detail::lower_column(k), piece.least);
      set(detail::upper_column(k), piece.greatest);
      integral += f(-1, h);
      std::tie(value, slope) = std::pair(f(0, h), f(1, h));
    }
    for (std::size_t i = 1; i < rows.size() && random.integer(0, 9) > 0; ++i)
      std::swap(rows[i], rows[static_cast<std::size_t>(random.integer(0, static_cast<int>(i)))]);
  }

  [[nodiscard]] ExactEnds sum(std::uint64_t rows_before_doubles) const {
    detail::TableSum table({.rows_before_doubles = rows_before_doubles});
    for (std::size_t i = 0; i < rows.size(); ++i) {
      detail::TableRow row(i + 1);
      for (std::size_t j = 0; j < rows[i].size(); ++j) row.read(static_cast<Column>(j), rows[i].at(j));
      table.add(std::move(row));
    }
    const auto [lower, upper] = to_rationals(table.finish().value);
    return {lower, upper};
  }

  std::vector<RowCells> rows;
  mpq_class integral;
};

TEST_CASE(
    "true rows are never refused, though higher derivatives jump, and doubles add little to their width") {
  for_random_cases(300, [](Random& random) {
    const JoinedSplines table(random, random.integer(2, 6), random.integer(1, 8));
    const ExactEnds precise = table.sum(table.rows.size());
    const ExactEnds quick = table.sum(0);
    CHECK(precise.contains(table.integral));
    CHECK(quick.contains(table.integral));
    CHECK(quick.width() <= precise.width() * exact("1.01") + exact("1e-33"));
  });
}

std::string refusal_of(const std::vector<PanelRow>& rows, const PanelOptions& options = {}) {
  try {
    enclose(rows, options);
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

/// Equal panels of x^k, with f' at the outer ends and at some joints.
std::vector<PanelRow> shuffled_power(Random& random, int k) {
  const int count = random.integer(1, 7);
  const mpq_class h = quotient(random.integer(1, 9), 7);
  std::vector<PanelRow> rows;
  for (int i = 0; i < count; ++i) {
    const auto f = [&](int halves) { return raised(halves * h / 2, k).get_str(); };
    const auto slope = [&](int j, bool is_given) {
      return is_given ? Quantity(mpq_class(k * raised(j * h, k - 1)).get_str()) : Quantity();
    };
    rows.push_back({mpq_class(i * h).get_str(), mpq_class((i + 1) * h).get_str(), f(2 * i), f(2 * i + 1),
                    f(2 * i + 2), slope(i, i == 0 || random.one_in(4)),
                    slope(i + 1, i + 1 == count || random.one_in(4))});
    std::swap(rows.back(), rows[static_cast<std::size_t>(random.integer(0, i))]);
  }
  return rows;
}

TEST_CASE("rows of a power are refused once its constant derivative is out of bounds, in any order") {
  for_random_cases(150, [](Random& random) {
    const int k = random.integer(2, 4);
    std::vector<PanelRow> rows = shuffled_power(random, k);
    const int sign = random.one_in(2) ? 1 : -1;
    const auto with_bound = [&](const mpq_class& margin) {
      const mpq_class edge = mpz_class::factorial(k) + sign * margin;
      const mpq_class least = sign > 0 ? edge : edge - 5;
      for (PanelRow& row : rows) {
        (k == 2 ? row.lo2 : k == 3 ? row.lo3 : row.lo4) = least.get_str();
        (k == 2 ? row.hi2 : k == 3 ? row.hi3 : row.hi4) = mpq_class(least + 5).get_str();
      }
      return refusal_of(rows);
    };
    CHECK(with_bound(0) == "accepted");
    const std::string message = with_bound(exact(random.pick({"0.5", "1e-20", "1e-70"})));
    CHECK_MESSAGE(mentions(message, sign > 0 ? " or less" : " or more"), message);
  });
}

TEST_CASE("a kink is refused only where an empty f' denies it") {
  // |x| on [-1, 1].
  const auto line = [](int a, int b, const Quantity& d1a, const Quantity& d1b) {
    return PanelRow{.a = a,
                    .b = b,
                    .fa = std::abs(a),
                    .fm = std::abs(a + b) / 2.0,
                    .fb = std::abs(b),
                    .d1a = d1a,
                    .d1b = d1b,
                    .lo2 = -1,
                    .hi2 = 1};
  };
  CHECK(refusal_of({line(-1, 0, -1, -1), line(0, 1, 1, 1)}) == "accepted");
  CHECK(refusal_of({line(-1, 0, {}, {}), line(0, 1, {}, {})}, {"simpson"}) == "accepted");
  CHECK(refusal_of({line(-1, 0, -1, {}), line(0, 1, {}, 1)})
            .starts_with("rows 1 to 2, column hi2: an empty f' is continuous, so the values prove that f'' "
                         "reaches 4 or more"));
  CHECK(mentions(refusal_of({line(-1, 0, -1, -1), line(0, 1, {}, 1)}), "f'' reaches 8 or more"));
}

TEST_CASE("a row's refusal names the cells that prove it") {
  CHECK(
      refusal_of({{.a = 0, .b = 1, .fa = 0, .fm = 1, .fb = 0, .lo2 = -1, .hi2 = 1}}, {"simpson"})
          .starts_with(
              "row 1, column lo2: fa, fm, fb prove that f'' reaches -8 or less in this panel, but lo2 = -1"));
  // x^6, with its derivatives up to the second.
  const PanelRow sextic{.a = 0,
                        .b = 1,
                        .fa = 0,
                        .fm = "1/64",
                        .fb = 1,
                        .d1a = 0,
                        .d1b = 6,
                        .d2a = 0,
                        .d2b = 30,
                        .lo6 = 0,
                        .hi6 = 719};
  CHECK(
      mentions(refusal_of({sextic}), "fa, d1a, d2a, fm, fb, d1b, d2b prove that f^(6) reaches 720 or more"));
}

}  // namespace
}  // namespace certquad::test
