#include "files/panel_file.hpp"

#include <fmt/format.h>

#include <charconv>

#include "api/text.hpp"
#include "certquad/error.hpp"

namespace certquad::app {
namespace {

using detail::column_names;
using detail::refuse_cell;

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

}  // namespace

void PanelFileSettings::set_uncertainty(const std::string& text) {
  (detail::is_cell(text) ? table.uncertainty : choices.uncertainty) = text;
}

detail::TableReport enclose_file(TextInput& input, const PanelFileSettings& settings) {
  detail::TableIntegral integral(settings.table, settings.observer);
  // A wrong column may be why samples disprove a bound, so that refusal waits for the notes on the columns.
  std::string refusal;
  const RecordHandlers handlers{
      .panel_columns = {column_names.begin(), column_names.end()},
      .text_columns = {format_column, note_column},
      .panel_text = [](std::uint64_t row,
                       std::span<const std::string> cells) { check_format(row, cells[0]); },
      .panel =
          [&](std::uint64_t row, std::span<const std::string> texts) {
            detail::PanelCells cells;
            for (std::size_t i = 0; i < cells.size(); ++i) cells.at(i) = texts[i];
            integral.add_panel(row, cells);
          },
      .sample =
          [&](const SampleRecord& record) {
            const auto& [row, cells, columns] = record;
            try {
              if (refusal.empty()) {
                integral.add_sample(row, {cells.x, cells.f, cells.slope, cells.uncertainty},
                                    {columns.x, columns.f, columns.slope, columns.uncertainty});
              }
            } catch (const detail::DisprovedBound& error) {
              refusal = error.what();
            }
          }};
  const std::vector<std::string> notes = read_sample_file(input, settings.choices, handlers);
  try {
    if (!refusal.empty()) throw InputError(refusal);
    detail::TableReport report = integral.finish();
    report.notes.insert(report.notes.end(), notes.begin(), notes.end());
    return report;
  } catch (const InputError& error) {
    if (notes.empty()) throw;
    throw InputError(fmt::format("{}; note: {}", error.what(), fmt::join(notes, "; ")));
  }
}

}  // namespace certquad::app
