#include <fmt/core.h>

#include "cli/console.hpp"
#include "commands/analysis_run.hpp"
#include "commands/commands.hpp"
#include "render/analysis_json.hpp"
#include "render/comparison_view.hpp"

namespace certquad::app {
namespace {

using detail::most_compared_panels;

std::string rendered(const detail::Comparison& comparison, const std::string& integral,
                     const std::string& format, bool shows_all) {
  if (format == "json") return json_line(comparison);
  if (format == "csv") return comparison_csv(comparison, integral);
  const Document document = comparison_document(comparison, integral, shows_all);
  if (format == "markdown") return as_markdown(document);
  return format == "latex" ? as_latex(document) : as_text(document);
}

ExitCode run_compare(const Arguments& arguments) {
  const std::optional<std::string> format =
      arguments.choice("--format", {"text", "csv", "markdown", "latex"});
  if (format && arguments.has("--json")) throw InputError("give --format or --json, not both");
  const auto work = [&](const Options& options) {
    const auto [integral, comparison] =
        detail::compare(read_comparison(arguments, options, most_compared_panels));
    return Printout{
        rendered(comparison, integral.text, format.value_or(arguments.has("--json") ? "json" : "text"),
                 arguments.has("--all")),
        comparison.shortfall.empty() ? ExitCode::success : ExitCode::wide,
        format == "csv" ? comparison.shortfall : ""};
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
               {"--rule", "R", "A rule to add; the first is shown in full. One of\n" + rational_rules_help(),
                true},
               {"--all", "", "Show every bound of every rule at every count"},
               {"--format", "text|csv|markdown|latex", "How to print the tables"},
               shared_parameters({"--json"}).front()}),
          {"certquad compare 'exp(x)' -1 1", "certquad compare 'exp(-x^2)' 0 1 --panels 1,2,4,8",
           "certquad compare 'abs(x - 1/3)^2.5' 0 1 --panels 4 --format latex",
           "certquad compare 'sin(a*x)' 0 1 --param a=3 --rule '1/4 f(0) + 3/4 f(2/3)'"},
          run_compare};
}

}  // namespace certquad::app
