#pragma once

#include <doctest/doctest.h>

#include "certquad/error.hpp"
#include "files/sample_file.hpp"
#include "support/table_files.hpp"

namespace certquad::test {

/// What the reader makes of a file.
struct ReadSamples {
  explicit ReadSamples(const std::string& bytes, const app::FileChoices& choices = {}) {
    const auto add_panel = [&](std::uint64_t, std::span<const std::string> cells) {
      records += "[" + cells[0] + " " + cells[1] + " " + cells[2] + "]";
    };
    const auto add_sample = [&](const app::SampleRecord& record) {
      const auto& [x, f, slope, uncertainty] = record.cells;
      records.append("(").append(x).append(" ").append(f);
      if (!slope.empty()) records.append(" '").append(slope);
      if (!uncertainty.empty()) records.append(" ±").append(uncertainty);
      records += ")";
    };
    try {
      app::TextInput input(app::text_source(bytes));
      for (const std::string& note :
           read_sample_file(input, choices,
                            {{"a", "b", "integral"}, {"note"}, [](auto, auto) {}, add_panel, add_sample})) {
        notes += note + "\n";
      }
    } catch (const InputError& error) {
      records = std::string("refused: ") + error.what();
    }
  }

  void check(const std::string& expected, const std::string& note = "") const {
    CHECK(records == expected);
    CHECK_MESSAGE(mentions(notes, note), notes);
  }

  void check_refused(const std::string& cause) const {
    CHECK_MESSAGE((records.starts_with("refused: ") && mentions(records, cause)), records,
                  " should have: ", cause);
  }

  /// Such as "(0 5)(0.5 6)" for samples, with 'slope and ±uncertainty, or "[0 1 2]" for a panel.
  std::string records;
  std::string notes;
};

}  // namespace certquad::test
