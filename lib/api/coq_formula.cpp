#include "api/coq_formula.hpp"

#include "api/complex_integral.hpp"
#include "api/settings.hpp"
#include "api/verdict.hpp"
#include "certquad/coq.hpp"
#include "coq/formula_file.hpp"
#include "coq/source.hpp"
#include "runtime/supervisor.hpp"

namespace certquad {

namespace detail {
namespace {

/// Shares of the width that the goal allows: of our own enclosure, and of the room on each side of it.
/// Together they leave enough for a relative goal to hold against the least value of the widened enclosure.
constexpr double core_share = 1.0 / 64;
constexpr double room_share = 0.45;
/// Coq works out the power of ten in a decimal, which takes too long beyond 2^±this.
constexpr std::int64_t greatest_stated_exponent = 33'000;

/// A result whose enclosure reaches at least `room` beyond the integral on each side.
struct Roomy {
  ResultData data;
  Magnitude room;
};

/// Coq must prove the very numbers that the file states. Ours are often far closer together than the goal
/// asks, and one of them may all but touch the integral, which could cost Coq any amount of work. So the
/// enclosure is made nearly as wide as the goal allows, around a narrow one. It contains a proved enclosure,
/// and so is true.
Roomy make_room(const Integral& integral, const Options& options, const ResultData& first) {
  const Integrand& f = Access::data(integral.integrand);
  // Equal panels may have no goal, may not show the integral's size, and cannot be asked for more.
  const Options adaptive =
      options.panels ? Options{.digits = options.digits, .tol = options.tol, .threads = options.threads}
                     : options;
  const Problem problem = make_problem(f.program, adaptive);
  Magnitude scale = options.panels
                        ? integrate_real(search, f, problem, integral.a, integral.b, adaptive).scale
                        : first.scale;
  for (;;) {
    const Magnitude allowed = problem.goal.target(scale);
    if (allowed.is_zero())
      throw BeyondCoq("the integral may be zero, so digits leave Coq's enclosure no width; give a tolerance");
    ResultData data = integrate_real(search, f, with_width(problem, allowed * core_share, scale), integral.a,
                                     integral.b, adaptive);
    check_interrupt();
    if (data.status != Status::certified)
      throw BeyondCoq(
          "the proof needs an enclosure well within the goal, and none was found; try a lower goal");
    Enclosure& value = data.summary.value;
    const Magnitude least = value.mignitude();
    const Magnitude room = allowed * room_share;
    value += Enclosure(BigInterval::within(room));
    if (scale != least && !value.mignitude().is_zero() &&
        value.width() > problem.goal.target(value.mignitude())) {
      // The first enclosure held zero and this one does not, so the goal now refers to the integral itself.
      scale = least;
      continue;
    }
    data.scale = scale;
    data.resolution = resolution_for(problem, scale);
    if (problem.goal.relative && value.mignitude().is_zero())
      data.message = zero_to_within(magnitude(value.to_big_interval()));
    return {std::move(data), room};
  }
}

/// With equal panels it is their enclosure that is asked for, so it is widened only if it leaves too little
/// room.
ResultData keep_equal_panels(ResultData panels, const ResultData& roomy, const Goal& goal) {
  const BigInterval both =
      hull(panels.summary.value.to_big_interval(), roomy.summary.value.to_big_interval());
  panels.summary.value = Enclosure(both);
  const Magnitude allowed = goal.target(scale_of(panels.summary.value, panels.scale));
  return panels.status == Status::certified && width(both) > allowed ? roomy : panels;
}

/// Changes the result only if it returns a file. Throws InputError and Interrupted.
std::string prove(const Integral& integral, const Options& options, Integrated& integrated) {
  if (options.principal_value) throw BeyondCoq("CoqInterval has no principal values");
  if (Access::written(integral.integrand).is_multiple)
    throw BeyondCoq("CoqInterval has no multiple integrals");
  if (is_complex(integral.integrand, integral.a, integral.b))
    throw BeyondCoq("CoqInterval has no complex integrals");
  const Integrand& f = Access::data(integral.integrand);
  const ConstantData& a = Access::data(integral.a);
  const ConstantData& b = Access::data(integral.b);
  const CoqIntegral terms =
      translate_for_coq(f, a.parse(f.bindings, "a limit", true), b.parse(f.bindings, "a limit", true));
  if (!integrated.result.has_enclosure()) throw BeyondCoq("there is no enclosure to prove");
  if (coq_text(terms.a) == coq_text(terms.b))
    return formula_file(integrated.integral, terms, {integrated.result.lower(), integrated.result.upper()},
                        {});

  const ResultData& first = Access::data(integrated.result);
  Roomy roomy = make_room(integral, options, first);
  if (std::abs(roomy.room.exponent()) > greatest_stated_exponent)
    throw BeyondCoq("the enclosure's decimals are too great or too small for Coq to read");
  const CoqPlan plan = plan_proof({terms, make_problem(f.program, {.threads = options.threads}),
                                   a.limit(f.bindings, "a limit"), b.limit(f.bindings, "a limit"),
                                   roomy.data.scale, roomy.room, roomy.data.summary.tally.bits});
  const Result stated = Access::result(
      options.panels ? keep_equal_panels(first, roomy.data, make_problem(f.program, options).goal)
                     : std::move(roomy.data));
  std::string text = formula_file(integrated.integral, terms, {stated.lower(), stated.upper()}, plan);
  integrated.result = stated;
  return text;
}

}  // namespace

IntegratedForCoq integrate_for_coq(const std::function<Integral()>& prepare, const Options& options) {
  // The outer supervisor reports the progress of all phases.
  Options unreported = options;
  unreported.progress = nullptr;
  return supervised(options, [&] {
    std::optional<Integral> integral;
    IntegratedForCoq made{integrate([&] { return *(integral = prepare()); }, unreported), {}};
    try {
      if (!integral) throw Interrupted();
      check_interrupt();
      made.file.text = prove(*integral, options, made.integrated);
    } catch (const InputError& error) {
      made.file.refusal = error.what();
    } catch (const Interrupted&) {
      made.file.refusal = interruption(options);
    }
    return made;
  });
}

}  // namespace detail

CoqProof coq_proof(const Expression& f, const Constant& a, const Constant& b, const Options& options) {
  auto [integrated, file] = detail::integrate_for_coq([&] { return detail::Integral{f, a, b}; }, options);
  return {std::move(integrated.result), detail::text_or_refusal(std::move(file))};
}

}  // namespace certquad
