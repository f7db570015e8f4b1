#include <fmt/core.h>

#include "cli/console.hpp"
#include "cli/result_output.hpp"
#include "commands/analysis_run.hpp"
#include "commands/commands.hpp"
#include "render/analysis_json.hpp"
#include "render/derivation_view.hpp"

namespace certquad::app {
namespace {

constexpr std::int64_t most_explained_panels = 10'000;

std::string lecture(const Integral& integral, const detail::Derivation& derivation) {
  Document document;
  add_derivation(document, derivation);
  return labelled("integral", integral.text()) + "\n" + as_text(document);
}

ExitCode run_explain(const Arguments& arguments) {
  const std::int64_t panels = arguments.integer("--panels", 1, most_explained_panels).value_or(1);
  detail::DerivationRequest request{.panels = static_cast<std::size_t>(panels),
                                    .refines = arguments.has("--refine")};
  if (const auto shown = arguments.integer("--show", 1, panels)) request.shown = *shown - 1;
  const Integral integral = Integral::read(read_integral(arguments));
  return run_analysis(arguments, [&](const Run& run) {
    const detail::Subject subject(integral.integrand, integral.a, integral.b);
    request.table = detail::rational_rule(run.options().rule, run.policy());
    const detail::Derivation derivation = detail::derive(subject, request, run.options());
    run.end_progress();
    write_output(arguments.has("--json") ? json_line(derivation) : lecture(integral, derivation));
    return ExitCode::success;
  });
}

}  // namespace

Command explain_command() {
  return {
      "explain",
      "The derivation of an enclosure, step by step, with its numbers",
      analysis_parameters(
          {{"--panels", "N", fmt::format("Equal panels, 1 to {} (default 1)", most_explained_panels)},
           {"--show", "I", "Work through the I-th panel (default: the widest enclosure)"},
           {"--rule", "R", rational_rules_help()},
           {"--refine", "", "Narrow each derivative's range by bisection, as compare does"},
           shared_parameters({"--json"}).front()}),
      {"certquad explain 'exp(x)' -1 1 --bounds paper", "certquad explain '1/(1 + 25*x^2)' -1 1 --panels 16",
       "certquad explain 'sin(x)' 0 pi --rule simpson --panels 4 --show 1"},
      run_explain};
}

}  // namespace certquad::app
