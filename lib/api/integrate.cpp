#include "api/parameter_ranges.hpp"
#include "api/settings.hpp"
#include "api/verdict.hpp"
#include "runtime/supervisor.hpp"

namespace certquad {

Result detail::integrate(const Expression& f, const Constant& a, const Constant& b, const Options& options,
                         bool keeps_panels) try {
  return supervised(options, [&] {
    const Integrand& expression = Access::data(f);
    Problem problem = make_problem(expression.program, options);
    problem.keeps_panels = keeps_panels;
    const Limit start = Access::data(a).limit(expression.bindings, "the first limit");
    const Limit end = Access::data(b).limit(expression.bindings, "the second limit");
    if (options.panels && (!start.point || !end.point))
      throw InputError("equal panels need finite limits; leave out --panels to integrate to infinity");
    if (expression.program.has_parameter_ranges() || start.has_parameter_ranges || end.has_parameter_ranges) {
      // The panels of many boxes would make no table, and equal panels have no goal to halve boxes for.
      if (!options.panels && !keeps_panels) {
        return Access::result(
            enclose_over_ranges(expression, Access::data(a), Access::data(b), problem, options));
      }
      problem.most_bits = problem.goal_bits;
    }
    Outcome outcome = enclose_integral(problem, start, end, options.panels);
    const Watching finished(nullptr);
    return Access::result(verdict(expression, problem, options, std::move(outcome)));
  });
} catch (const Interrupted&) {
  return stopped_while_preparing(options);
}

Result detail::stopped_while_preparing(const Options& options) {
  const bool is_cancelled = options.stop != nullptr && options.stop->load();
  return Access::result(
      {.message = std::string(is_cancelled ? "interrupted" : "out of time") +
                  " while the constants or the rule were being worked out, with no enclosure yet"});
}

Result integrate(const Expression& f, const Constant& a, const Constant& b, const Options& options) {
  return detail::integrate(f, a, b, options, false);
}

const char* version() { return CERTQUAD_VERSION; }

}  // namespace certquad
