// The readers of panel tables, samples and batch files may refuse any bytes, but only with an InputError, and
// what they make of them may not depend on how the bytes arrive. The first byte chooses the options.
#include <array>
#include <cstdlib>
#include <sstream>

#include "../support/workbooks.hpp"
#include "certquad/error.hpp"
#include "commands/panels_output.hpp"
#include "files/batch_file.hpp"
#include "files/panel_file.hpp"

namespace {

using namespace certquad;

app::PanelFileSettings settings_of(unsigned options) {
  app::PanelFileSettings settings;
  settings.table = {(options & 1U) != 0 ? "simpson" : "", (options & 2U) != 0 ? Bounds::paper : Bounds::all,
                    std::nullopt, (options & 4U) != 0};
  if ((options & 8U) != 0) settings.table.derivatives.emplace_back(4, "[-1, 2]");
  if ((options & 16U) != 0) settings.choices.decimal_mark = ',';
  return settings;
}

/// A change to an archive would only spoil its checksums. So the bytes are the XML of a workbook's parts,
/// with zeros between them: rows, shared strings, and whole files to replace the styles and the list of
/// sheets.
std::string as_workbook(const std::string& bytes) {
  std::array<std::string, 4> parts;
  std::istringstream stream(bytes);
  for (std::string& part : parts) std::getline(stream, part, '\0');
  test::ArchiveFiles files = test::workbook_files({{R"(name="Data")", parts[0]}}, parts[1]);
  if (!parts[2].empty()) files["xl/styles.xml"] = parts[2];
  if (!parts[3].empty()) files["xl/workbook.xml"] = parts[3];
  return test::zipped(files);
}

std::string outcome(app::ByteSource source, unsigned options) {
  std::string text;
  try {
    app::TextInput input(std::move(source), (options & 32U) != 0 ? "SHIFT_JIS" : "");
    if ((options & 64U) != 0) {
      const auto add_row = [&](const app::BatchRow& row) {
        text += row.id + row.integrand + row.a + row.b + row.digits + row.tol + row.rule + row.variable +
                row.problem;
        for (const Parameter& parameter : row.parameters) text += parameter.name + parameter.value;
      };
      app::read_batch(input, {}, {{"c", "2"}},
                      {[](const auto&) {}, add_row, [&](const std::string& note) { text += note; }});
    } else {
      const detail::TableReport report = app::enclose_file(input, settings_of(options));
      text = app::panels_text(report) + app::panels_json(report) + app::details_lines(report.widest.front());
    }
  } catch (const InputError& error) {
    text += error.what();
  }
  return text;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (size == 0) return 0;
  std::string bytes(data + 1, data + size);
  if ((data[0] & 128U) != 0) bytes = as_workbook(bytes);
  const auto in_pieces = [rest = std::string_view(bytes)]() mutable {
    const std::string_view piece = rest.substr(0, 5);
    rest.remove_prefix(piece.size());
    return std::string(piece);
  };
  if (outcome(app::text_source(bytes), data[0]) != outcome(in_pieces, data[0])) std::abort();
  return 0;
}
