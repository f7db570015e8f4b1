#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "api/settings.hpp"
#include "cli/console.hpp"
#include "cli/integral_options.hpp"
#include "cli/result_output.hpp"
#include "commands/commands.hpp"
#include "files/file_options.hpp"
#include "files/panel_writer.hpp"

namespace certquad::app {
namespace {

Result integrate_with_progress(const Integral& integral, Options options, bool keeps_panels) {
  ProgressLine line;
  options.progress = [&](const Progress& progress) {
    line.show(fmt::format("{} panels, {} digits; Ctrl-C prints the best enclosure so far", progress.panels,
                          progress.digits));
  };
  return detail::integrate(integral.integrand, integral.a, integral.b, options, keeps_panels);
}

void prepare_for_export(Options& options) {
  if (options.rule.empty()) options.rule = "corrected-simpson";
  if (options.rule != "corrected-simpson") {
    throw InputError(fmt::format("--export-panels needs --rule corrected-simpson, not '{}'", options.rule));
  }
  if (options.panels > detail::max_exported_panels) {
    throw InputError(fmt::format("--export-panels writes at most {} panels", detail::max_exported_panels));
  }
}

/// The result is printed already, so a refusal goes to standard error, with --json too.
ExitCode export_table(OutputFile& file, const std::string& path, const Integral& integral,
                      const Result& result, unsigned threads) {
  if (!result.has_enclosure()) {
    write_error("the panels were not exported: there is no enclosure");
    return exit_code(result.status());
  }
  try {
    ProgressLine line;
    write_panel_table(file, extension_of(path) == ".json",
                      {integral.integrand, integral.a, integral.b, result, threads}, integral.text(),
                      [&](std::uint64_t rows) {
                        if (rows % 512 != 0) return;
                        line.show(fmt::format("{} of {} panels exported", rows, result.panels()));
                      });
  } catch (const InputError& error) {
    write_error(fmt::format("the panels were not exported: {}", error.what()));
    return ExitCode::invalid;
  }
  return exit_code(result.status());
}

ExitCode run_integrate(const Arguments& arguments) {
  Options options = read_options(arguments);
  options.panels = arguments.integer("--panels", 1, detail::max_panels);
  options.stop = &catch_interrupt();
  if (!arguments.has("--export-panels")) {
    const auto [integral, result] = [&] {
      ProgressLine line;
      options.progress = [&](const Progress& progress) {
        line.show(fmt::format("{} panels, {} digits; Ctrl-C prints the best enclosure so far",
                              progress.panels, progress.digits));
      };
      return detail::integrate(read_integral(arguments), options);
    }();
    const detail::RuleNote note = result.has_enclosure() ? detail::note_on(options.rule) : detail::RuleNote();
    Json json = to_json(result);
    add_rule_note(json, note);
    write_output(arguments.has("--json")
                     ? to_line(json)
                     : labelled("integral", integral.empty() ? "not compiled yet" : integral) +
                           to_text(result) +
                           (note.remark().empty() ? "" : labelled("rule", note.description())));
    return exit_code(result.status());
  }
  const Integral integral = Integral::read(read_integral(arguments));
  const std::string path = arguments.text("--export-panels").value_or("");
  std::optional<OutputFile> table;
  if (arguments.has("--export-panels")) {
    prepare_for_export(options);
    table.emplace(path);
  }
  const Result result = integrate_with_progress(integral, options, table.has_value());
  if (!table || !table->is_standard_output() || !result.has_enclosure()) {
    write_output(arguments.has("--json") ? json_line(result)
                                         : labelled("integral", integral.text()) + to_text(result));
  }
  return table ? export_table(*table, path, integral, result, options.threads) : exit_code(result.status());
}

}  // namespace

Command integrate_command() {
  std::vector<Parameter> parameters =
      shared_parameters({"EXPR", "A", "B", "--digits", "--tol", "--panels", "--rule", "--bounds", "--k",
                         "--param", "--timeout", "--threads", "--json"});
  parameters.push_back({"--export-panels", "FILE",
                        "Write the table behind the result, as CSV or .json, for 'certquad panels';\n"
                        "the rule is then corrected-simpson"});
  return {"integrate",
          "A guaranteed enclosure of an integral",
          std::move(parameters),
          {"certquad integrate 'exp(-x^2)' 0 1", "certquad integrate 'log(sin(x))' 0 pi/2 --digits 40",
           "certquad integrate 'exp(x)' -1 1 --panels 1 --bounds paper",
           "certquad integrate 'exp(-a*x^2)' -inf inf --param 'a=[1,1.1]' --json"},
          run_integrate};
}

}  // namespace certquad::app
