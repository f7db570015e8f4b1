#include <fmt/core.h>

#include "cli/console.hpp"
#include "commands/analysis_run.hpp"
#include "commands/commands.hpp"
#include "files/output_file.hpp"
#include "render/report/page.hpp"

namespace certquad::app {
namespace {

constexpr std::int64_t most_reported_panels = 1024;
constexpr const char* usual_counts = "1,2,4,8,16,32,64";
constexpr const char* output_option = "-o,--output";

ExitCode run_report(const Arguments& arguments) {
  const std::optional<std::string> path = arguments.text(output_option);
  if (!path)
    throw InputError("report needs a file to write: add -o report.html, or -o - for standard output");
  const Integral integral = Integral::read(read_integral(arguments));
  return run_analysis(arguments, [&](const Run& run) {
    const detail::Subject subject(integral.integrand, integral.a, integral.b);
    OutputFile file(*path);
    // The comparison comes last, as it alone can make do with the time that is left.
    const std::vector<std::string> rules = arguments.all("--rule");
    const auto table = detail::rational_rule(rules.empty() ? "" : rules.front(), run.policy());
    Report report{.integral = &integral,
                  .curve = detail::integrand_curve(subject),
                  .kernels = detail::survey_kernels(table->rule(), run.policy().only_k, 8)};
    for (const detail::KernelFacts& facts : report.kernels.orders)
      report.kernel_curves.push_back(detail::kernel_curve(facts.kernel));
    report.comparison = compare_as_asked(arguments, run, subject, usual_counts, most_reported_panels);
    file.write(report_page(report));
    file.commit();
    if (!file.is_standard_output()) write_output(fmt::format("wrote {}; open it in a browser\n", *path));
    if (report.comparison.shortfall.empty()) return ExitCode::success;
    write_error(report.comparison.shortfall);
    return ExitCode::wide;
  });
}

}  // namespace

Command report_command() {
  return {"report",
          "One self-contained HTML page of plots, bounds and the derivation",
          analysis_parameters(
              {{output_option, "FILE", "The page to write; - is standard output"},
               {"--panels", "N,N,...",
                fmt::format("Panel counts, each 1 to {} (default {})", most_reported_panels, usual_counts)},
               {"--rule", "R",
                "A rule to add; the first is the page's subject. One of\n" + rational_rules_help(), true}}),
          {"certquad report 'exp(-x^2)' 0 1 -o report.html",
           "certquad report '1/(1 + a*x^2)' -1 1 --param a=25 --panels 3,6,12,24,48 -o runge.html"},
          run_report};
}

}  // namespace certquad::app
