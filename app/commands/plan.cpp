#include "commands/analysis_run.hpp"
#include "commands/commands.hpp"
#include "render/plan_view.hpp"
#include "render/result_output.hpp"

namespace certquad::app {
namespace {

/// The positional words are [EXPR] A B, [EXPR] RANGE or a whole integral, and the formula is left out just
/// when --deriv is given.
detail::IntegralText read_planned_integral(const Arguments& arguments) {
  std::vector<std::string> words = limit_words(arguments);
  if (arguments.has("EXPR")) words.insert(words.begin(), arguments.positional("EXPR"));
  const bool is_whole = words.size() == 1 && detail::has_own_limits(words.front());
  const auto ranges = static_cast<std::size_t>(std::ranges::count_if(words, detail::is_range));
  const bool ends_in_range = !words.empty() && words.back().find('=') != std::string::npos;
  const std::size_t limits = is_whole ? 0 : ends_in_range ? std::max<std::size_t>(ranges, 1) : 2;
  const bool needs_formula = !arguments.has("--deriv");
  if (!needs_formula && words.size() == limits + 1)
    throw InputError(
        "give a formula or --deriv, not both: bounds on derivatives stand in place of a formula");
  if (words.size() != limits + (needs_formula ? 1 : 0) || words.front().empty()) {
    throw InputError(
        "give a formula and two limits, as in plan 'exp(x)' 0 1, or two limits and bounds on a derivative, "
        "as in "
        "plan 0 1 --deriv '2=[1,3]'; a range such as x=0..1 may stand for the limits");
  }
  return {needs_formula ? words.front() : "",
          {words.begin() + (needs_formula ? 1 : 0), words.end()},
          read_parameters(arguments)};
}

PlanGoal read_plan_goal(const Arguments& arguments) {
  if (arguments.has("--error") == arguments.has("--panels")) {
    throw InputError(
        "give one of --error T, to ask how many panels guarantee it, and --panels N, to ask what error they "
        "guarantee");
  }
  if (const auto error = arguments.text("--error")) return {.error = *error};
  return {.panels = arguments.integer("--panels", 1, detail::most_planned_panels)};
}

ExitCode run_plan(const Arguments& arguments) {
  const Format format = read_format(arguments);
  return run_analysis(arguments, [&](const Options& options) {
    detail::PlanRequest request{
        read_planned_integral(arguments), {}, read_plan_goal(arguments), options, arguments.all("--rule")};
    for (const std::string& text : arguments.all("--deriv"))
      request.derivatives.push_back(detail::parse_derivative_range(text));
    const detail::Planned planned = detail::plan(request);
    const detail::Planning& planning = planned.planning;
    const ExitCode code = exit_code(planning.status());
    if (arguments.has("--json")) return Printout{json_line(planned), code};
    const detail::RulePlan& focus = request.rules.empty() ? usual_focus(planning) : planning.rules.front();
    return Printout{printed(plan_document(planned, focus, arguments.has("--all"), format), format), code,
                    planning.status() == Status::unresolved ? "unresolved: " + planning.obstacle() : ""};
  });
}

}  // namespace

Command plan_command() {
  std::vector<Parameter> parameters = analysis_parameters(
      {{"--error", "T", "Goal: the fewest equal panels that guarantee |error| <= T"},
       {"--panels", "N", "Goal: the error that N equal panels guarantee"},
       {"--deriv", "K=[lo,hi]", "Bounds on the K-th derivative over the whole range, in place of EXPR", true},
       {"--rule", "R",
        "A rule, in place of those of a course; the first is worked out. One of\n" + detail::rules_help(),
        true},
       {"--all", "", "Show every bound of every rule"},
       format_parameter(),
       shared_parameters({"--json"}).front()});
  parameters[0].help += "; leave it out with --deriv";
  parameters[0].is_optional = true;
  return {"plan",
          "How many equal panels guarantee an error, and what N panels guarantee",
          std::move(parameters),
          {"certquad plan 'exp(-x^2)' 0 1 --error 1e-6",
           "certquad plan 0 pi --deriv '2=[-1,1]' --error 0.001 --rule trapezoid",
           "certquad plan 'log(t)' t=1..3 --panels 10 --format latex"},
          run_plan};
}

}  // namespace certquad::app
