#include <fmt/core.h>

#include "api/text.hpp"
#include "commands/analysis_run.hpp"
#include "commands/commands.hpp"
#include "render/analysis_json.hpp"
#include "render/comparison_view.hpp"

namespace certquad::app {
namespace {

using detail::most_compared_panels;

ExitCode run_compare(const Arguments& arguments) {
  if (arguments.has("--tol")) {
    throw InputError(
        "compare works on the panel counts of --panels, and has no tolerance. To learn how many panels "
        "guarantee an error, use 'certquad plan EXPR A B --error " +
        detail::abridged(*arguments.text("--tol")) + "'");
  }
  const Format format = read_format(arguments, {"csv"});
  const auto work = [&](const Options& options) {
    const detail::Compared compared =
        detail::compare(read_comparison(arguments, options, most_compared_panels));
    const detail::Comparison& comparison = compared.comparison;
    const ExitCode code = comparison.shortfall.empty() ? ExitCode::success : ExitCode::wide;
    if (arguments.has("--json")) return Printout{json_line(comparison), code};
    if (arguments.text("--format") == "csv")
      return Printout{comparison_csv(comparison, compared.integral.text), code,
                      shortfall_with_advice(comparison)};
    return Printout{printed(comparison_document(compared, arguments.has("--all"), format), format), code};
  };
  // Here the key `integral` is an enclosure, and a failure has none.
  return run_analysis(arguments, work, nullptr);
}

}  // namespace

Command compare_command() {
  return {"compare",
          "Every rule and error bound side by side, against the true error",
          analysis_parameters(
              {{"--panels", "N,N,...",
                fmt::format("Equal panels, 1 to {}: one count (default 1) or a list", most_compared_panels)},
               {"--rule", "R", "A rule to add; the first is shown in full. One of\n" + detail::rules_help(),
                true},
               {"--all", "", "Show every bound of every rule at every count"},
               {"--tol", "T", "Not taken here: 'certquad plan --error T' finds the panels for an error"},
               format_parameter("csv|"),
               shared_parameters({"--json"}).front()}),
          {"certquad compare 'exp(x)' -1 1", "certquad compare 'exp(-x^2)' 0 1 --panels 1,2,4,8",
           "certquad compare 'abs(x - 1/3)^2.5' 0 1 --panels 4 --format latex",
           "certquad compare 'sin(a*x)' 0 1 --param a=3 --rule '1/4 f(0) + 3/4 f(2/3)'"},
          run_compare};
}

}  // namespace certquad::app
