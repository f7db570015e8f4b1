// The readers of panel tables and batch files may refuse any bytes, but only with an InputError, and what
// they make of them may not depend on how the bytes arrive. The first byte chooses the options.
#include <cstdlib>

#include "certquad/error.hpp"
#include "commands/panels_output.hpp"
#include "files/batch_file.hpp"

namespace {

using namespace certquad;

app::PanelFileSettings settings_of(unsigned options) {
  app::PanelFileSettings settings;
  settings.table = {(options & 1U) != 0 ? "simpson" : "", (options & 2U) != 0 ? Bounds::paper : Bounds::all,
                    std::nullopt, (options & 4U) != 0};
  if ((options & 8U) != 0) settings.table.derivatives.emplace_back(4, "[-1, 2]");
  if ((options & 16U) != 0) settings.decimal_mark = ',';
  return settings;
}

std::string outcome(app::ByteSource source, unsigned options) {
  std::string text;
  try {
    app::TextInput input(std::move(source), (options & 32U) != 0 ? "SHIFT_JIS" : "");
    if ((options & 64U) != 0) {
      app::read_batch(input, 0, [&](const app::BatchRow& row) {
        text += row.id + row.integrand + row.a + row.b + row.digits + row.tol + row.problem;
      });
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
  const std::string bytes(data + 1, data + size);
  const auto in_pieces = [rest = std::string_view(bytes)]() mutable {
    const std::string_view piece = rest.substr(0, 5);
    rest.remove_prefix(piece.size());
    return std::string(piece);
  };
  if (outcome(app::text_source(bytes), data[0]) != outcome(in_pieces, data[0])) std::abort();
  return 0;
}
