#include <fmt/core.h>

#include "commands/analysis_run.hpp"
#include "commands/commands.hpp"
#include "files/output_file.hpp"
#include "render/comparison_view.hpp"
#include "render/report/page.hpp"

namespace certquad::app {
namespace {

using detail::most_reported_panels;

constexpr const char* output_option = "-o,--output";

ExitCode run_report(const Arguments& arguments) {
  const std::optional<std::string> path = arguments.text(output_option);
  if (!path)
    throw InputError("report needs a file to write: add -o report.html, or -o - for standard output");
  return run_analysis(arguments, [&](const Options& options) {
    const detail::ComparisonRequest request = read_comparison(arguments, options, most_reported_panels);
    OutputFile file(*path);
    const detail::Report report = detail::report(request);
    file.write(report_page(report));
    file.commit();
    const std::string shortfall = shortfall_with_advice(report.comparison);
    return Printout{file.is_standard_output() ? "" : fmt::format("wrote {}; open it in a browser\n", *path),
                    shortfall.empty() ? ExitCode::success : ExitCode::wide, shortfall};
  });
}

}  // namespace

Command report_command() {
  return {"report",
          "One self-contained HTML page of plots, bounds and the derivation",
          analysis_parameters(
              {{output_option, "FILE", "The page to write; - is standard output"},
               {"--panels", "N,N,...",
                fmt::format("Panel counts, each 1 to {} (default 1,2,4,8,16,32,64)", most_reported_panels)},
               {"--rule", "R",
                "A rule to add; the first is the page's subject. One of\n" + detail::rules_help(), true}}),
          {"certquad report 'exp(-x^2)' 0 1 -o report.html",
           "certquad report '1/(1 + a*x^2)' -1 1 --param a=25 --panels 3,6,12,24,48 -o runge.html"},
          run_report};
}

}  // namespace certquad::app
