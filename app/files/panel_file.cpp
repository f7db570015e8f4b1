#include "files/panel_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "api/text.hpp"
#include "certquad/error.hpp"
#include "files/number_text.hpp"

namespace certquad::app {
namespace {

using detail::column_names;
using detail::refuse_cell;

constexpr std::size_t samples_form = 1;

Layout panel_layout() {
  Form panels{{column_names.begin(), column_names.end()}};
  panels.columns.insert(panels.columns.end(), {format_column, note_column});
  return {{panels, {{"x", "f"}}}};
}

void check_format(std::uint64_t row, const std::string& text) {
  double version = 0;  // a spreadsheet may have saved it as 1.0
  const bool is_number =
      std::from_chars(text.data(), text.data() + text.size(), version).ptr == text.data() + text.size();
  if (text.empty() || (is_number && version == detail::table_format)) return;
  refuse_cell(
      row, format_column,
      version > detail::table_format
          ? fmt::format("the table has format {}, and this certquad reads up to format {}; use a newer one",
                        version, detail::table_format)
          : fmt::format("'{}' is not a version of the format", detail::abridged(text)));
}

class PanelFile {
 public:
  explicit PanelFile(const PanelFileSettings& settings)
      : marks_(settings.decimal_mark), integral_(settings.table, settings.observer) {}

  detail::TableReport read(TextInput& input) {
    const std::set<std::string> ignored = read_table(input, layout_, [this](Record& record) { add(record); });
    marks_.settle();
    detail::TableReport report = integral_.finish();
    if (!ignored.empty())
      report.notes.push_back(fmt::format("ignored columns: {}", fmt::join(ignored, ", ")));
    return report;
  }

 private:
  const std::string& cleaned(Record& record, std::size_t column) {
    std::string& cell = record.cells[column];
    if (cell.empty()) return cell;
    if (cell.front() == '\'') cell.erase(0, 1);  // a spreadsheet's sign for "keep this as text"
    if (stands_for_nothing(cell)) cell.clear();
    marks_.convert(cell, record.delimiter, record.row, layout_.forms[record.form].columns[column]);
    return cell;
  }

  void add(Record& record) {
    if (record.form != samples_form) check_format(record.row, record.cells[column_names.size()]);
    if (!record.problem.empty()) throw InputError(record.problem);
    if (record.form == samples_form)
      return integral_.add_sample(record.row, {cleaned(record, 0), cleaned(record, 1)});
    detail::PanelCells cells;
    for (std::size_t i = 0; i < cells.size(); ++i) cells.at(i) = cleaned(record, i);
    integral_.add_panel(record.row, cells);
  }

  Layout layout_ = panel_layout();
  DecimalMarks marks_;
  detail::TableIntegral integral_;
};

}  // namespace

detail::TableReport enclose_file(TextInput& input, const PanelFileSettings& settings) {
  return PanelFile(settings).read(input);
}

}  // namespace certquad::app
