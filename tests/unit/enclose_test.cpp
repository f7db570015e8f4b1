// The library's `enclose`, and the cells that it reads.
#include <doctest/doctest.h>

#include <cfenv>
#include <cmath>

#include "certquad/certquad.hpp"
#include "support/table_files.hpp"

namespace certquad::test {
namespace {

/// x^4 on [0, 1], whose integral is 1/5.
PanelRow quartic() {
  return {.a = 0, .b = 1, .fa = 0, .fm = "1/16", .fb = 1, .d1a = 0, .d1b = 4, .lo4 = 24, .hi4 = 24};
}

ExactEnds cell(const Quantity& value, bool rounded = false) {
  return ends_of(enclose({{.a = 0, .b = 1, .integral = value}}, {.rounded = rounded}));
}

void check_cell(const Quantity& value, const char* lower, const char* upper, bool rounded = false) {
  CAPTURE(value.text());
  const ExactEnds ends = cell(value, rounded);
  CHECK(ends.contains(exact(lower)));
  CHECK(ends.contains(exact(upper)));
  CHECK(ends.width() <= (exact(upper) - exact(lower)) * exact("1.02") + abs(exact(upper)) * exact("1e-30"));
}

void check_refusal(const std::vector<PanelRow>& rows, const char* message, const PanelOptions& options = {}) {
  CHECK_THROWS_WITH_AS(enclose(rows, options), doctest::Contains(message), InputError);
}

PanelRow with(PanelRow row, Quantity PanelRow::*field, const Quantity& value) {
  row.*field = value;
  return row;
}

TEST_CASE("enclose gives a result that says it is conditional") {
  const Result result = enclose({quartic()});
  CHECK(result.status() == Status::certified);
  CHECK(mentions(result.message(), "conditional"));
  CHECK(ends_of(result).contains(exact("0.2")));
  CHECK(result.digits() > 30);
  CHECK(result.bounds_used().at(0).k == 4);
  CHECK(result.bounds_used().at(0).bound == "range");
}

TEST_CASE("enclose neither depends on the caller's rounding mode nor changes it") {
  const std::string expected = enclose({quartic()}).lower();
  std::fesetround(FE_UPWARD);
  const std::string upward = enclose({quartic()}).lower();
  const int mode = std::fegetround();
  std::fesetround(FE_TONEAREST);
  CHECK(upward == expected);
  CHECK(mode == FE_UPWARD);
}

TEST_CASE("a cell is a decimal, a fraction, an interval or a value with a radius") {
  check_cell("0.1", "0.1", "0.1");
  check_cell("-3/8", "-0.375", "-0.375");
  check_cell("1.0D-3", "0.001", "0.001");
  check_cell("−2.5E+2", "-250", "-250");
  check_cell("[1, 2.5]", "1", "2.5");
  check_cell("1.5 +/- 0.25", "1.25", "1.75");
  check_cell("1.5±1e-2", "1.49", "1.51");
  check_cell("1e-9999", "1e-9999", "1e-9999");
  check_cell({-1.0, 0.5}, "-1", "0.5");
  const char* const tenth = "0.1000000000000000055511151231257827021181583404541015625";
  check_cell(0.1, tenth, tenth);
  CHECK(cell(("0." + std::string(200, '3'))).width() < exact("1e-205"));
}

TEST_CASE("rounding widens plain decimals only") {
  check_cell("1.50", "1.495", "1.505", true);
  check_cell("1.2e3", "1150", "1250", true);
  check_cell("2", "1.5", "2.5", true);
  check_cell("1/2", "0.5", "0.5", true);
  check_cell("[1.5, 1.5]", "1.5", "1.5", true);
  check_cell(2, "2", "2", true);
  check_cell(2.0, "2", "2", true);
}

TEST_CASE("a bad cell is refused with its row and column") {
  for (const char* text : {"abc", "1/0", "[2, 1]", "1 +/- -1", "1e10000", "1e99999999999999999999", "1e",
                           "nan", "inf", "[1]", "1 2", "--1", "1e+-2"}) {
    check_refusal({with(quartic(), &PanelRow::fm, text)}, "row 1, column fm: ");
  }
  check_refusal({with(quartic(), &PanelRow::fm, std::nan(""))}, "row 1, column fm: 'NaN'");
}

TEST_CASE("a row that cannot be true is refused") {
  check_refusal({}, "no rows");
  check_refusal({with(quartic(), &PanelRow::lo4, "24.0000000000000000000000000000000000000001")},
                "row 1, column lo4: the lower bound");
  check_refusal({with(quartic(), &PanelRow::b, 0)}, "row 1, column b: ");
  check_refusal({with(quartic(), &PanelRow::fb, {})}, "row 1, column fb: the value is missing");
  check_refusal({with(quartic(), &PanelRow::lo2, 5)}, "row 1, column lo2: the mean slope S");
  check_refusal({with(quartic(), &PanelRow::hi2, 3)}, "row 1, column hi2: the mean slope S");
  check_refusal({with(quartic(), &PanelRow::d4b, 25)}, "row 1, column d4b: 25 is above hi4");
  check_refusal({with(quartic(), &PanelRow::integral, "[1, 2]")}, "row 1, column integral: this excludes");
  check_refusal({with(quartic(), &PanelRow::hi4, {})}, "row 1, column hi4: no usable bound");
  check_refusal({with(quartic(), &PanelRow::hi4, "inf")}, "row 1, column hi4: no usable bound");
  check_refusal({quartic()}, "no usable bound", {.k = 6});
  check_refusal({with(quartic(), &PanelRow::b, "inf")}, "row 1, column integral");
  const PanelRow excluded = with(with(quartic(), &PanelRow::lo6, 1), &PanelRow::hi6, 2);
  check_refusal({excluded}, "row 1, column lo6: the bounds exclude one another");
  check_refusal({excluded}, "the bounds exclude one another", {.bounds = Bounds::paper});
}

TEST_CASE("one bound and the derivative before it give a slope bound") {
  PanelRow row = with(with(quartic(), &PanelRow::hi4, {}), &PanelRow::lo4, 0);
  row.d3a = 0;
  row.d3b = 24;
  const Result result = enclose({row}, {.bounds = Bounds::paper});
  CHECK(result.bounds_used().at(0).bound == "slope-lower");
  CHECK(ends_of(result).contains(exact("0.2") + mpq_class(1, 240)));
  CHECK(ends_of(result).width() < mpq_class(1, 119));
}

TEST_CASE("f' may be left out only where it cancels or the neighbour gives it") {
  const auto constant = [](int a, int b, int f, const Quantity& d1a, const Quantity& d1b) {
    return PanelRow{a, b, f, f, f, d1a, d1b, {}, {}, {}, {}, {}, {}, {}, {}, {}, {}, {}, {}, 0, 0};
  };
  CHECK(ends_of(enclose({constant(0, 1, 1, 0, {}), constant(1, 2, 1, {}, 0)})).contains(2));
  CHECK(ends_of(enclose({constant(0, 1, 1, 0, 0), constant(1, 2, 5, 0, 0)})).contains(6));
  check_refusal({constant(0, 1, 1, 0, {}), constant(1, 3, 1, {}, 0)}, "row 2, column d1a: f' is missing");
  check_refusal({constant(0, 1, 1, 0, {}), constant(1, 2, 5, {}, 0)},
                "row 2, column fa: 5 differs from fb = 1 in row 1");
  check_refusal({constant(0, 1, 1, 0, 0), constant(1, 2, 5, {}, 0)}, "row 2, column fa");
  check_refusal({constant(1, 2, 1, {}, {}), constant(0, 1, 1, 0, {})}, "row 1, column d1b: f' is missing");
  CHECK(ends_of(enclose({constant(0, 1, 1, {}, {}), constant(1, 3, 1, {}, {})}, {"simpson"})).contains(3));
}

TEST_CASE("panels may be enclosed without the rule, and their ends may be uncertain or infinite") {
  const Result result = enclose({{.a = "[1, 1.5]", .b = "inf", .integral = "[0, 1]"},
                                 {.a = "-inf", .b = 0, .integral = 10},
                                 {.a = 0, .b = "[1, 1.5]", .lo0 = 2, .hi0 = 4}});
  CHECK(result.lower() == "12");
  CHECK(result.upper() == "17");
  check_refusal({{.a = 0, .b = "[1, 2]", .integral = 1}, {.a = "[1, 3]", .b = 4, .integral = 1}},
                "written alike");
  check_refusal({{.a = 0, .b = "inf", .integral = 1}, {.a = 0, .b = 1, .integral = 1}}, "overlap");
  check_refusal(
      {{.a = 0, .b = 1, .integral = 1}, {.a = "1.00000000000000000000000000001", .b = 2, .integral = 1}},
      "row 2, column a: there is a gap");
}

TEST_CASE("enclose_samples takes rows of cells, or two lists of doubles") {
  const std::vector<double> x{0, 0.5, 2};
  const std::vector<double> f{0, 0.25, 4};
  const Result result = enclose_samples(x, f, {.deriv = {{3, 0}}});
  CHECK(ends_of(result).contains(mpq_class(8, 3)));
  CHECK(result.digits() > 30);
  const Result measured =
      enclose_samples({{.x = "0.1", .f = 1, .uncertainty = "0.5"}, {.x = "1.1", .f = "1.0"}},
                      {.deriv = {{2, {0.0, 0.0}}}, .rounded = true});
  CHECK(ends_of(measured).contains(exact("1.275")));
  CHECK(ends_of(measured).width() < exact("0.551"));
  CHECK(measured.bounds_used().at(0).k == 2);
  CHECK_THROWS_WITH_AS(enclose_samples(x, std::vector{1.0}, {}), "x has 3 values, but f has 1", InputError);
  CHECK_THROWS_WITH_AS(enclose_samples(x, std::vector{1.0, std::nan(""), 1.0}, {.deriv = {{3, 0}}}),
                       doctest::Contains("row 2, column f: 'NaN'"), InputError);
  CHECK_THROWS_WITH_AS(enclose_samples(x, f, {.deriv = {{7, 0}}}), doctest::Contains("from 0 to 6"),
                       InputError);
}

}  // namespace
}  // namespace certquad::test
