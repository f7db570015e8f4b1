#include <fmt/core.h>

#include "cli/console.hpp"
#include "cli/integral_options.hpp"
#include "commands/commands.hpp"
#include "commands/coq_output.hpp"
#include "commands/panels_options.hpp"
#include "commands/panels_output.hpp"
#include "files/file_options.hpp"
#include "files/output_file.hpp"
#include "render/result_output.hpp"

namespace certquad::app {
namespace {

detail::TableReport read_with_progress(const Arguments& arguments, const PanelFileSettings& settings) {
  ProgressLine line;
  std::optional<detail::TableReport> report;
  const TextInput* text = nullptr;
  double next_showing = 0;
  const auto show_progress = [&] {
    const double seconds = line.seconds();
    if (text == nullptr || seconds < next_showing) return;
    next_showing = seconds + 0.2;
    line.show(text->lines_read() == 0 ? "reading" : fmt::format("at row {}", text->lines_read()));
  };
  read_file_argument(
      arguments,
      [&](TextInput& input) {
        text = &input;
        report = enclose_file(input, settings);
      },
      show_progress);
  return std::move(report).value();
}

ExitCode run_panels(const Arguments& arguments) {
  PanelFileSettings settings = read_panel_settings(arguments);
  std::optional<OutputFile> details;
  if (const auto path = arguments.text("--details")) {
    refuse_to_overwrite_input(arguments, *path);
    details.emplace(*path).write(details_header());
    settings.observer = [&file = *details](const detail::PanelReport& row) {
      file.write(details_lines(row));
    };
  }
  std::optional<CoqOutput> coq;
  if (const auto path = arguments.text("--coq")) {
    if (path == arguments.text("--details")) throw InputError("--coq and --details need a file each");
    refuse_to_overwrite_input(arguments, *path);
    coq.emplace(*path);
    settings.table.coq = true;
  }
  const detail::TableReport report = read_with_progress(arguments, settings);
  if (details) details->commit();
  const bool is_replaced = (details && details->is_standard_output()) ||
                           (coq && coq->is_standard_output() && report.coq.refusal.empty());
  if (!is_replaced) write_output(arguments.has("--json") ? panels_json(report) : panels_text(report));
  return std::max(exit_code(report.result.status()), coq ? coq->finish(report.coq) : ExitCode::success);
}

}  // namespace

Command panels_command() {
  std::vector<Parameter> parameters{
      {"FILE", "",
       "CSV, JSON or a workbook, or - for standard input. Samples: x and f, at any steps;\nor one row a "
       "panel: a, b, "
       "fa, fm, fb, d1a, d1b (f' at the ends),\nloK, hiK (bounds on the K-th derivative)"},
      {"--deriv", "K=[lo,hi]", "Bounds on the K-th derivative, for K from 0 to 6, across the whole range",
       true},
      {"--uncertainty", "V", "Each value of f is within V of the truth; a number, or the name of a column"},
      {"--d1a", "VALUE", "f' at the lower end of the whole range"},
      {"--d1b", "VALUE", "f' at the upper end"},
      {"--rounded", "", "Widen each plain decimal, but for a, b and x, by half a unit of its last digit"},
      {"--step", "H", "The exact step between samples whose x is rounded, such as 1/3 or pi/8"},
      {"--rule", "R",
       "trapezoid, simpson or corrected-simpson (default: the tightest for samples,\nand corrected-simpson "
       "for panels)"},
      {"--details", "CSV", "Write every bound on every panel to this file"},
      coq_parameter()};
  for (Parameter& parameter : shared_parameters({"--bounds", "--k"}))
    parameters.push_back(std::move(parameter));
  return {"panels",
          "An enclosure from samples or a table of panels, and derivative bounds",
          with_file_parameters(with_column_parameters(std::move(parameters))),
          {"certquad panels run.csv --x time --y speed --deriv '2=[-3,3]' --uncertainty 0.005",
           "certquad panels table.csv", "certquad panels table.json --bounds paper --details rows.csv",
           "certquad panels samples.csv --rounded --deriv '4=[-8,12]' --d1a 0.0000 --d1b -0.7358"},
          run_panels};
}

}  // namespace certquad::app
