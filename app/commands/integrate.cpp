#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "api/coq_formula.hpp"
#include "api/export.hpp"
#include "api/limits.hpp"
#include "cli/console.hpp"
#include "cli/integral_options.hpp"
#include "commands/commands.hpp"
#include "commands/coq_output.hpp"
#include "files/file_options.hpp"
#include "files/panel_writer.hpp"
#include "render/result_output.hpp"

namespace certquad::app {
namespace {

ExitCode print(const Arguments& arguments, const detail::Integrated& integrated) {
  const auto& [integral, result] = integrated;
  const detail::RuleNote note =
      result.has_enclosure() ? detail::note_on(arguments.text("--rule").value_or("")) : detail::RuleNote();
  if (arguments.has("--json")) {
    Json json = to_json(result);
    add_rule_note(json, note);
    if (arguments.has("--principal-value")) json["principal_value"] = true;
    if (!integral.empty()) json["integral"] = integral;
    write_output(to_line(json));
  } else {
    write_output(labelled("integral", integral.empty() ? "not compiled yet" : integral) + to_text(result) +
                 (note.remark().empty() ? "" : labelled("rule", note.description())));
  }
  return exit_code(result.status());
}

/// The result is printed first, so a refusal goes to standard error, with --json too.
ExitCode run_export(const Arguments& arguments, const std::string& path, Options options,
                    ProgressLine& line) {
  using Kind = detail::ExportEnding::Kind;
  OutputFile file(path);
  PanelWriter writer(file,
                     extension_of(path) == ".json" ? PanelWriter::Format::json : PanelWriter::Format::csv);
  std::optional<Result> result;
  options.progress = [&, integrating = options.progress](const Progress& progress) {
    result ? line.show(fmt::format("{} rows exported of about {}", writer.rows(), result->panels()))
           : integrating(progress);
  };
  const auto show = [&](const detail::Integrated& integrated) {
    line.clear();
    result = integrated.result;
    if (!file.is_standard_output() || !result->has_enclosure()) print(arguments, integrated);
  };
  const auto [kind, reason] = detail::integrate_and_export(
      read_integral(arguments), options, {show, [&](const auto& cells) { writer.write(cells); }});
  line.clear();
  kind == Kind::whole ? writer.finish() : write_error("the panels were not exported: " + reason);
  if (kind == Kind::refused) return ExitCode::invalid;
  // A goal that was met does not make up for a table that is missing.
  return std::max(exit_code(result.value().status()),
                  kind == Kind::out_of_time ? ExitCode::wide : ExitCode::success);
}

ExitCode run_coq(const Arguments& arguments, const std::string& path, const Options& options,
                 ProgressLine& line) {
  if (arguments.has("--export-panels")) throw InputError("--coq and --export-panels need two runs");
  CoqOutput output(path);
  const auto [integrated, file] =
      detail::integrate_for_coq([&] { return detail::Integral::read(read_integral(arguments)); }, options);
  line.clear();
  if (!output.is_standard_output() || file.text.empty()) print(arguments, integrated);
  const ExitCode written = output.finish(file);
  if (written == ExitCode::success && !output.is_standard_output() && !arguments.has("--json"))
    write_output(labelled("coq", fmt::format("{0} states this enclosure; check it with: coqc {0}", path)));
  return std::max(exit_code(integrated.result.status()), written);
}

ExitCode run_integrate(const Arguments& arguments) {
  Options options = read_options(arguments);
  options.panels = arguments.integer("--panels", 1, detail::max_panels);
  options.refine = arguments.has("--refine");
  options.stop = &catch_interrupt();
  ProgressLine line;
  options.progress = [&](const Progress& progress) {
    line.show(fmt::format("{} panels, {} digits; Ctrl-C prints the best enclosure so far", progress.panels,
                          progress.digits));
  };
  if (const auto path = arguments.text("--coq")) return run_coq(arguments, *path, options, line);
  if (const auto path = arguments.text("--export-panels")) return run_export(arguments, *path, options, line);
  const detail::Integrated integrated = detail::integrate(read_integral(arguments), options);
  line.clear();
  return print(arguments, integrated);
}

}  // namespace

Command integrate_command() {
  std::vector<Parameter> parameters =
      shared_parameters({"EXPR", "A", "B", "--digits", "--tol", "--panels", "--rule", "--bounds", "--k",
                         "--principal-value", "--param", "--timeout", "--threads", "--json"});
  parameters.push_back(
      {"--refine", "", "With --panels: narrow each derivative's range by bisection, as compare does"});
  parameters.push_back({"--export-panels", "FILE",
                        "Write the table behind the result, as CSV or .json, for 'certquad panels';\n"
                        "the rule is then corrected-simpson"});
  parameters.push_back(coq_parameter());
  return {"integrate",
          "A guaranteed enclosure of an integral",
          std::move(parameters),
          {"certquad integrate 'exp(-x^2)' 0 1", "certquad integrate 'log(sin(x))' 0 pi/2 --digits 40",
           "certquad integrate 'exp(-x*y)' y=0..x x=0..1",
           "certquad integrate 'sqrt(1+integral(cos(t^2), t, 0, x)^2)' 0 2",
           "certquad integrate 'exp(x)' -1 1 --panels 1 --bounds paper",
           "certquad integrate 'exp(-a*x^2)' -inf inf --param 'a=[1,1.1]' --json"},
          run_integrate};
}

}  // namespace certquad::app
