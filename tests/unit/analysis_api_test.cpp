#include <doctest/doctest.h>

#include <cfenv>
#include <thread>

#include "certquad/certquad.hpp"
#include "render/analysis_json.hpp"
#include "render/comparison_view.hpp"
#include "render/derivation_view.hpp"
#include "render/kernel_view.hpp"
#include "render/plan_view.hpp"

namespace certquad::app {
namespace {

std::vector<std::string> rendered_analyses() {
  const detail::IntegralText integral{"1e-30*sqrt(t)", {"t=0.1..3"}};
  const detail::Compared compared = detail::compare({.integral = integral, .counts = {3, 1}});
  const detail::Explained explained = detail::explain({.integral = integral, .panels = 3});
  const detail::Planned planned =
      detail::plan({.integral = integral, .goal = {.error = "1e-35"}, .rules = {"simpson"}});
  Document steps;
  add_derivation(steps, explained.derivation);
  return {as_text(comparison_document(compared, true, Format::text)),
          json_line(compared.comparison),
          comparison_csv(compared.comparison, ""),
          as_text(steps),
          json_line(explained),
          as_text(plan_document(planned, planned.planning.rules.front(), true, Format::text)),
          json_line(planned),
          as_text(kernel_document(detail::kernels({})))};
}

}  // namespace

TEST_CASE("an analysis and its text need nothing of the calling thread") {
  const std::vector<std::string> expected = rendered_analyses();
  std::array<std::vector<std::string>, 2> seen;
  {
    const std::jthread plain([&] { seen[0] = rendered_analyses(); });
    const std::jthread upset([&] {
      std::fesetround(FE_DOWNWARD);
      mpfr_set_emin(-20);
      mpfr_set_emax(20);
      const detail::WorkingPrecision precision(4);
      seen[1] = rendered_analyses();
    });
  }
  for (const std::vector<std::string>& texts : seen) {
    for (std::size_t i = 0; i < expected.size(); ++i) CHECK(texts.at(i) == expected[i]);
  }
}

TEST_CASE("the api checks the counts of an analysis") {
  const detail::IntegralText integral{"x", {"0", "1"}};
  CHECK_THROWS_AS(detail::compare({.integral = integral, .counts = {0}}), InputError);
  CHECK_THROWS_AS(detail::report({.integral = integral, .counts = {1025}}), InputError);
  CHECK_THROWS_AS(detail::explain({.integral = integral, .panels = 2, .shown = 2}), InputError);
  CHECK_THROWS_AS(detail::kernels({.digits = 0}), InputError);
}

TEST_CASE("a program can plan from a lambda or from ranges") {
  const Options textbook{.rule = "simpson", .bounds = Bounds::paper, .k = 4};
  const Plans traced = plan([](auto x) { return exp(-x * x); }, 0, 1, {.error = "1e-6"}, textbook);
  const Plans given = plan_from_ranges({{4, -12, 12}}, 0, 1, {.panels = 9}, textbook);
  for (const Plans& result : {traced, given}) {
    CHECK(result.status == Status::certified);
    REQUIRE(result.plans.size() == 1);
    CHECK(result.plans[0].panels == 9);
    CHECK(result.plans[0].evaluations == 19);
    CHECK(result.plans[0].error_bound.starts_with("6.3506579"));
  }
  CHECK(plan("sqrt(x)", 0, 1, {.error = 0.5}).status == Status::unresolved);
  CHECK(plan("x", 0, 1, {.error = "1e-30"}, {.rule = "left"}).message ==
        "every count needs more than 64 bits");
  CHECK_THROWS_AS(plan("x", 0, 1, {}), InputError);
}

}  // namespace certquad::app
