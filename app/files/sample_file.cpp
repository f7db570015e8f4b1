#include "files/sample_file.hpp"

#include <fmt/format.h>

#include "certquad/error.hpp"
#include "files/number_text.hpp"
#include "files/table_reader.hpp"

namespace certquad::app {

std::vector<std::string> read_sample_file(TextInput& input, const FileChoices& choices,
                                          const RecordHandlers& handlers) {
  Layout layout{
      {{handlers.panel_columns},
       {{choices.x ? std::string_view(*choices.x) : "x", choices.y ? std::string_view(*choices.y) : "f"}}}};
  Form& panels = layout.forms[0];
  Form& samples = layout.forms[1];
  panels.columns.insert(panels.columns.end(), handlers.text_columns.begin(), handlers.text_columns.end());
  if (choices.uncertainty) samples.columns.emplace_back(*choices.uncertainty);
  samples.required = samples.columns.size();
  DecimalMarks marks(choices.decimal_mark);
  std::optional<std::size_t> form;
  const std::set<std::string> ignored = read_table(input, layout, [&](Record& record) {
    const std::span cells(record.cells);
    const std::size_t count = record.form == 0 ? handlers.panel_columns.size() : cells.size();
    if (record.form == 0) handlers.panel_text(record.row, cells.subspan(count));
    if (!record.problem.empty()) throw InputError(record.problem);
    if (form.value_or(record.form) != record.form)
      throw InputError(fmt::format("row {}: panels and samples cannot be mixed", record.row));
    form = record.form;
    const std::vector<std::string_view>& names = layout.forms[record.form].columns;
    for (std::size_t i = 0; i < count; ++i) {
      if (cells[i].starts_with('\'')) cells[i].erase(0, 1);
      if (stands_for_nothing(cells[i])) cells[i].clear();
      if (record.form != 0 && cells[i].empty())
        throw InputError(fmt::format("row {}, column {}: the value is missing", record.row, names[i]));
      marks.convert(cells[i], record.delimiter, record.row, names[i]);
    }
    if (record.form == 0) return handlers.panel(record.row, cells.first(count));
    handlers.sample({record.row,
                     {cells[0], cells[1], {}, count > 2 ? std::string_view(cells[2]) : ""},
                     {names[0], names[1], {}, count > 2 ? names[2] : ""}});
  });
  marks.settle();
  if (!form) throw InputError("the table has no rows");
  if (ignored.empty()) return {};
  return {fmt::format("ignored columns: {}", fmt::join(ignored, ", "))};
}

}  // namespace certquad::app
