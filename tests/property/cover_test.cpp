// The search is not trusted: whatever stands in for it, the result is true.

#include <doctest/doctest.h>

#include "api/integrate.hpp"
#include "cover/parameter_cover.hpp"
#include "support/known_value.hpp"
#include "support/saboteur.hpp"

namespace certquad::test {
namespace {

using detail::Access;
using detail::Finding;

static_assert(!std::is_default_constructible_v<Finding>);
static_assert(!std::is_default_constructible_v<detail::PointKey>);
static_assert(!std::is_copy_constructible_v<detail::Point>);
template <class Proved>
concept Forgeable = requires(Proved proved, const detail::Program& program) {
  proved.claim(program, detail::Failure{}, 0);
};
static_assert(!Forgeable<detail::ProvedPiece>);

struct KnownIntegral {
  const char* integrand;
  const char* a;
  const char* b;
  const char* value;  // null if it diverges
};

const std::vector<KnownIntegral> known_integrals{{"exp(x)", "-1", "pi", "exp(pi)-exp(-1)"},
                                                 {"x*sin(x)", "2", "0", "2*cos(2)-sin(2)"},
                                                 {"1/(1+25*x^2)", "-1", "1", "2*atan(5)/5"},
                                                 {"abs(x-1/3)", "0", "1", "5/18"},
                                                 {"floor(3*x)+if(x<0.7,x,1)", "0", "1", "1.545"},
                                                 {"log(x)", "0", "1", "-1"},
                                                 {"1/sqrt(x)", "0", "4", "4"},
                                                 {"sin(x)", "0", "2*pi", "0"},
                                                 {"exp(-x)", "1", "inf", "exp(-1)"},
                                                 {"1/(1+x^2)", "inf", "-inf", "-pi"},
                                                 {"1/x", "0", "1", nullptr},
                                                 {"1/sqrt(x)", "1", "inf", nullptr}};

Result sabotaged(Random& random, Mischief mischief, const IntegralCase& problem) {
  static const Expression foreign("1/x^2");
  return detail::integrate_by(Saboteur(random, mischief, Access::data(foreign).program), problem.integrand,
                              problem.a, problem.b, problem.options);
}

TEST_CASE("a saboteur in the place of the search gets a true result or a refusal") {
  int honest = 0;
  int answered = 0;
  int rejected = 0;
  const int cases = for_random_cases(1500, [&](Random& random) {
    const KnownIntegral known = random.pick(known_integrals);
    const auto mischief = random.one_in(3) ? Mischief::none : static_cast<Mischief>(random.integer(1, 6));
    const Result result =
        sabotaged(random, mischief, {known.integrand, known.a, known.b, {.digits = random.integer(1, 6)}});
    INFO(known.integrand, ", mischief ", static_cast<int>(mischief), ": ", full_text(result));
    CHECK(result.status() != Status::undefined);
    CHECK((known.value == nullptr ? !result.has_enclosure() : result.status() != Status::divergent));
    const bool is_rejected = result.message().find("fit the range") != std::string::npos;
    if (result.has_enclosure()) {
      CHECK(mischief == Mischief::none);
      CHECK_FALSE(claim_of(result).misses(constant(known.value)));
    }
    CHECK_FALSE((is_rejected && mischief == Mischief::none));
    honest += static_cast<int>(mischief == Mischief::none);
    answered += static_cast<int>(mischief == Mischief::none && result.status() != Status::unresolved);
    rejected += static_cast<int>(is_rejected);
  });
  check_share(answered, honest, 0.7);
  check_share(rejected, cases - honest, 0.5);
}

TEST_CASE("random cuts and recipes on random integrals agree with Arb") {
  int enclosed = 0;
  const int cases = for_random_cases(150, [&](Random& random) {
    IntegralCase problem =
        random_integral(random, random.pick({Family::analytic, Family::near_singular, Family::piecewise}));
    problem.options.digits = 2;
    const Result result = sabotaged(random, Mischief::none, problem);
    INFO(problem.command());
    if (result.has_enclosure()) check_against_arb(problem, result);
    enclosed += static_cast<int>(result.has_enclosure());
  });
  check_share(enclosed, cases, 0.5);
}

TEST_CASE("a sum that is added to itself, or offered for other limits, is rejected") {
  const Expression f("x");
  const auto status = [&](const auto& spoil) {
    const auto searcher = [&](const detail::Problem& problem, const detail::Cover& cover, auto panels) {
      detail::Outcome outcome = detail::search(problem, cover, panels);
      spoil(problem, outcome);
      return outcome;
    };
    return detail::integrate_by(searcher, f, 0, 1, {.panels = 1000}).status();
  };
  CHECK(status([](const auto&, auto&) {}) == Status::certified);
  CHECK(status([](const auto&, detail::Outcome& outcome) { outcome.sum.add(outcome.sum); }) ==
        Status::unresolved);
  CHECK(status([](const auto&, detail::Outcome& outcome) { outcome.sum = detail::PieceSum(); }) ==
        Status::unresolved);
  CHECK(status([](const auto&, detail::Outcome& outcome) {
          const detail::PieceSum taken = std::move(outcome.sum);
          outcome.sum.add(taken);  // NOLINT(bugprone-use-after-move): that is the mischief
        }) == Status::unresolved);
  CHECK(status([](const detail::Problem& problem, detail::Outcome& outcome) {
          outcome = detail::search(
              problem, {*problem.program, {detail::number_point(0)}, {detail::number_point(2)}}, 1000);
        }) == Status::unresolved);
}

TEST_CASE("boxes of parameters hold every value, whatever is offered for them") {
  const Expression f("exp(a*x)+b", {{"a", "[1,2]"}, {"b", "[0,1]"}});
  int enclosed = 0;
  const int cases = for_random_cases(40, [&](Random& random) {
    detail::in_float_environment([&] {
      detail::ParameterCover cover(Access::data(f), detail::make_number(0), detail::make_number(1));
      const auto any_part = [&] {
        return static_cast<std::size_t>(random.integer(0, static_cast<int>(cover.parts().size()) - 1));
      };
      for (int step = 0; step < 20; ++step) {
        const std::size_t part = any_part();
        const detail::ParameterBox box = cover.parts()[random.one_in(4) ? any_part() : part].box;
        const auto integral =
            std::make_shared<const detail::BoxIntegral>(random.one_in(4) ? box.centre() : box);
        Saboteur saboteur(random,
                          random.one_in(2) ? Mischief::none : static_cast<Mischief>(random.integer(1, 6)),
                          Access::data(f).program);
        detail::PieceSum sum = saboteur({&integral->integrand().program}, integral->cover(), {}).sum;
        random.one_in(4) ? cover.sample(integral, std::move(sum))
                         : cover.improve(part, integral, std::move(sum));
        if (random.one_in(3)) cover.halve(any_part());
      }
      const detail::BigInterval outer = cover.close().value().to_big_interval();
      const Claim claim{Ball(outer.lower()), Ball(outer.upper())};
      const Ball least = constant("exp(1)-1");
      const Ball greatest = constant("(exp(2)-1)/2+1");
      CHECK_FALSE((claim.misses(least) || claim.misses(greatest)));
      CHECK(Ball(cover.spread().to_double_up()) < greatest - least);
      CHECK_FALSE(cover.counterexample());
      enclosed += static_cast<int>(claim.is_finite());
    });
  });
  check_share(enclosed, cases, 0.3);
}

}  // namespace

}  // namespace certquad::test
