#include <fmt/core.h>

#include "commands/analysis_run.hpp"
#include "commands/commands.hpp"
#include "render/analysis_json.hpp"
#include "render/kernel_view.hpp"

namespace certquad::app {
namespace {

ExitCode run_kernel(const Arguments& arguments) {
  const Format format = read_format(arguments);
  return run_analysis(arguments, [&](const Options& options) {
    detail::KernelRequest request{options};
    request.options.rule = arguments.positional("RULE");
    request.derives = arguments.has("--derive");
    if (const auto digits = arguments.integer("--digits", 1, detail::most_kernel_digits))
      request.digits = static_cast<int>(*digits);
    const detail::KernelSurvey survey = detail::kernels(request);
    return Printout{arguments.has("--json") ? json_line(survey) : printed(kernel_document(survey), format)};
  });
}

}  // namespace

Command kernel_command() {
  return {"kernel",
          "A rule's Peano kernels and their constants, exactly",
          {{"RULE", "", detail::rules_help()},
           {"--k", "K", "Only the kernel of order K"},
           {"--digits", "D",
            fmt::format("Digits of irrational constants (default {})", detail::KernelRequest().digits)},
           {"--derive", "", "Also derive the rule by finite differences, from the series beta"},
           timeout_parameter(),
           format_parameter(),
           shared_parameters({"--json"}).front()},
          {"certquad kernel corrected-simpson --derive", "certquad kernel gauss-3 --digits 40",
           "certquad kernel simpson --k 4 --json",
           "certquad kernel \"1/2 f(0) + 1/2 f(1) + 1/12 f'(0) - 1/12 f'(1)\""},
          run_kernel};
}

}  // namespace certquad::app
