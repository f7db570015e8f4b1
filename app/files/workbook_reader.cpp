#include <fmt/core.h>

#include <algorithm>

#include "files/grid.hpp"
#include "files/header.hpp"
#include "files/sheet_reader.hpp"

namespace certquad::app {
namespace {

/// A zip archive lists its contents at its end, so it is held in memory as it is packed.
constexpr std::size_t most_workbook_bytes = std::size_t{256} << 20U;

std::string shown_sheet(const Sheet& sheet) { return sheet.name + (sheet.is_hidden ? " (hidden)" : ""); }

std::string sheet_listing(const Workbook& workbook) {
  NameList names;
  for (const Sheet& sheet : workbook.sheets) names.add(shown_sheet(sheet));
  return "the sheets are " + names.text();
}

/// A name goes before a number, since sheets are often called 2024.
const Sheet& sheet_called(const Workbook& workbook, const std::string& name) {
  const std::vector<Sheet>& sheets = workbook.sheets;
  if (const auto sheet = std::ranges::find(sheets, name, &Sheet::name); sheet != sheets.end()) return *sheet;
  std::vector<const Sheet*> found;
  for (std::size_t i = 0; i < sheets.size(); ++i) {
    if (key_of(sheets[i].name) == key_of(name) || std::to_string(i + 1) == name) found.push_back(&sheets[i]);
  }
  if (found.size() == 1) return *found.front();
  throw InputError(fmt::format("--sheet {} names {} sheet; {}", excerpt(name),
                               found.empty() ? "no" : "more than one", sheet_listing(workbook)));
}

/// Whether one of its opening rows could begin a table, as those of a sheet of notes cannot.
bool may_hold_table(const XmlArchive& archive, const Workbook& workbook, const Sheet& sheet,
                    const TableLayout& layout) {
  bool is_found = false;
  std::size_t rows = 0;
  const auto look_at = [&](const FileRow& row) {
    if (++rows > most_opening_rows) return;
    is_found |= !layout.fit(row.cells).missing ||
                (layout.content == TableLayout::Content::numbers && has_two_values(row));
  };
  read_sheet(archive, workbook, sheet, look_at, [&] { return is_found || rows >= most_opening_rows; });
  return is_found;
}

/// The one visible sheet with a table.
const Sheet& only_sheet(const XmlArchive& archive, const Workbook& workbook, const TableLayout& layout) {
  if (workbook.sheets.size() == 1) return workbook.sheets.front();
  const Sheet* found = nullptr;
  std::size_t count = 0;
  for (const Sheet& sheet : workbook.sheets) {
    if (count > 1 || sheet.is_hidden || !may_hold_table(archive, workbook, sheet, layout)) continue;
    found = &sheet;
    ++count;
  }
  if (count == 1) return *found;
  throw InputError(sheet_listing(workbook) + "; choose one with --sheet");
}

}  // namespace

void read_workbook(TextInput& input, const TableLayout& layout, const RowSink& sink) {
  std::optional<std::string> bytes = input.read_rest(most_workbook_bytes);
  if (!bytes) {
    throw InputError(
        fmt::format("the workbook is larger than {} bytes; save the sheet as CSV", most_workbook_bytes));
  }
  const XmlArchive archive(std::move(*bytes), [&] { input.check(); });
  const Workbook workbook(archive);
  const Sheet& sheet =
      layout.sheet ? sheet_called(workbook, *layout.sheet) : only_sheet(archive, workbook, layout);
  if (workbook.sheets.size() > 1 && layout.sheet != sheet.name)
    sink.note(fmt::format("the sheet {} is read; {}", excerpt(sheet.name), sheet_listing(workbook)));
  GridReader grid(TableBody::Overhang::allowed, layout, sink);
  const std::vector<std::string> notes =
      read_sheet(archive, workbook, sheet, [&](FileRow& row) { grid.add(row); });
  grid.finish();
  std::ranges::for_each(notes, sink.note);
}

}  // namespace certquad::app
