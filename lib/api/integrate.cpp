#include "api/integrate.hpp"

#include "api/complex_integral.hpp"
#include "api/multiple_integral.hpp"
#include "api/settings.hpp"
#include "api/verdict.hpp"
#include "runtime/supervisor.hpp"

namespace certquad {

namespace detail {
namespace {

/// An integral with its options checked and its limits compiled.
struct Question {
  Question(const Integrand& integrand, Problem given, const Constant& first, const Constant& second,
           const Options& options)
      : f(integrand),
        problem(std::move(given)),
        a(Access::data(first).limit(f.bindings, "the first limit")),
        b(Access::data(second).limit(f.bindings, "the second limit")) {
    // Enclosures alone cannot show that pi is pi.
    if (Access::data(first) == Access::data(second)) b = a;
    if (options.panels && (!a.point || !b.point)) refuse_infinite_panels();
    if (options.principal_value && has_ranges())
      throw InputError("a principal value needs single values for the parameters, not ranges");
    // Over a range, what looks like rounding is the parameters' own spread.
    if (has_ranges() && options.panels) problem.most_bits = problem.goal_bits;
  }

  [[nodiscard]] bool has_ranges() const {
    return f.program.has_parameter_ranges() || a.has_parameter_ranges || b.has_parameter_ranges;
  }

  const Integrand& f;
  Problem problem;
  Limit a;
  Limit b;
};

}  // namespace

void refuse_infinite_panels() {
  throw InputError("equal panels need finite limits; leave out --panels to integrate to infinity");
}

ResultData integrate_over_ranges(const Integrand& f, const Problem& problem, const Constant& a,
                                 const Constant& b, const Options& options) {
  const WorkingPrecision precision(Approximation::source_bits);
  const auto syntax = [&](const Constant& limit) {
    return Access::data(limit).parse(f.bindings, "a limit", true);
  };
  ParameterCover cover(f, syntax(a), syntax(b));
  const ParameterOutcome outcome = search_parameters(problem, cover);
  return verdict({f, problem, options}, cover, outcome);
}

ResultData integrate_real(const Searcher& searcher, const Integrand& f, Problem problem, const Constant& a,
                          const Constant& b, const Options& options) {
  const Question question(f, std::move(problem), a, b, options);
  // Equal panels have no goal to halve boxes for.
  if (question.has_ranges() && !options.panels)
    return integrate_over_ranges(f, question.problem, a, b, options);
  const Cover cover(question.f.program, question.a, question.b, question.problem.sense);
  Outcome outcome = searcher(question.problem, cover, options.panels);
  return verdict({question.f, question.problem, options}, cover.close(std::move(outcome.sum)),
                 {outcome.ending, outcome.culprit.get()});
}

Result integrate_by(const Searcher& searcher, const Expression& f, const Constant& a, const Constant& b,
                    const Options& options, const Magnitude& enough) try {
  return supervised(options, [&] {
    if (const Written& written = Access::written(f); written.is_multiple)
      return Access::result(integrate_multiple(searcher, written, a, b, options, enough));
    if (is_complex(f, a, b)) return Access::result(integrate_complex(searcher, f, a, b, options, enough));
    const Integrand& integrand = Access::data(f);
    Problem problem = make_problem(integrand.program, options);
    problem.goal.enough = enough;
    return Access::result(integrate_real(searcher, integrand, std::move(problem), a, b, options));
  });
} catch (const Interrupted&) {
  return stopped_while_preparing(options);
}

Itemised integrate_itemised(const Expression& f, const Constant& a, const Constant& b, const Options& options,
                            std::size_t most_pieces) {
  Question question(Access::data(f), make_problem(Access::data(f).program, options), a, b, options);
  question.problem.most_kept = most_pieces;
  if (question.has_ranges()) question.problem.most_bits = question.problem.goal_bits;
  const Cover cover(question.f.program, question.a, question.b);
  Outcome outcome = search(question.problem, cover, options.panels);
  Finding finding = cover.close(std::move(outcome.sum));
  Result result = Access::result(
      verdict({question.f, question.problem, options}, finding, {outcome.ending, outcome.culprit.get()}));
  return {std::move(result), std::move(finding), cover.is_reversed()};
}

Result stopped_while_preparing(const Options& options) {
  return Access::result(
      {.message =
           interruption(options) +
           " while the constants, the limits or the rule were being worked out, with no enclosure yet"});
}

}  // namespace detail

Result integrate(const Expression& f, const Constant& a, const Constant& b, const Options& options) {
  return detail::integrate_by(detail::search, f, a, b, options);
}

const char* version() { return CERTQUAD_VERSION; }

}  // namespace certquad
