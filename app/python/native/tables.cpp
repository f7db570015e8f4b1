#include "api/tables.hpp"
#include "api/preview.hpp"

#include "answer.hpp"

namespace certquad::python {
namespace {

using Cell = std::variant<double, std::string>;
/// Empty if the table lacks it.
using Cells = std::vector<Cell>;

detail::CellInput cell_at(const Cells& column, std::size_t row) {
  if (column.empty()) return {};
  return std::visit([](const auto& cell) { return detail::CellInput(cell); }, column.at(row));
}

/// The columns are those of panels, or else x, f, f' and the uncertainty.
void add_row(detail::TableIntegral& integral, const std::vector<Cells>& columns, std::size_t row) {
  detail::PanelCells cells;
  for (std::size_t i = 0; i < columns.size(); ++i) cells.at(i) = cell_at(columns[i], row);
  if (columns.size() == cells.size()) return integral.add_panel(row + 1, cells);
  integral.add_sample(row + 1, {cells[0], cells[1], cells[2], cells[3]}, {.f = "y", .slope = "slope"});
}

/// With the text of the Coq file, if the options ask for one.
std::pair<Answer, std::string> enclose_columns(const std::vector<Cells>& columns, std::size_t rows,
                                               const detail::TableOptions& table,
                                               const std::vector<std::string>& notes) {
  return Unlocked::run({.timeout = std::numeric_limits<double>::infinity()}, [&](const Options& options) {
    detail::TableIntegral integral(table);
    detail::within_limits(options, [&](const auto& check) {
      for (std::size_t row = 0; row < rows; ++row) {
        check();
        add_row(integral, columns, row);
      }
    });
    detail::TableReport report = integral.finish();
    report.notes.insert(report.notes.end(), notes.begin(), notes.end());
    Answer answer{report.result};
    for (const std::string& note : report.notes) answer.notes += "; " + note;
    return std::pair(std::move(answer), table.coq ? text_or_refusal(std::move(report.coq)) : "");
  });
}

using Text = std::optional<std::string>;

detail::TableOptions new_table_options(std::string rule, bool paper_bounds, std::optional<int> k,
                                       bool rounded, std::vector<std::pair<int, std::string>> derivatives,
                                       Text d1a, Text d1b, Text step, Text uncertainty, bool coq) {
  return {std::move(rule),
          paper_bounds ? Bounds::paper : Bounds::all,
          k,
          rounded,
          std::move(derivatives),
          std::move(d1a),
          std::move(d1b),
          std::move(step),
          std::move(uncertainty),
          coq};
}

}  // namespace

void bind_tables(py::module_& module) {
  py::class_<detail::TableOptions>(module, "TableOptions").def(py::init(&new_table_options));
  module.def("enclose", enclose_columns);
  module.def("check_coq_file_name", detail::check_coq_file_name);
  module.attr("panel_columns") = detail::column_names;
  module.attr("table_format") = detail::table_format;
}

}  // namespace certquad::python
