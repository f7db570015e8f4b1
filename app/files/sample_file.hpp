#pragma once

// Reads a file that is either a panel table or samples, and hands over its numbers as text.
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "files/text_input.hpp"

namespace certquad::app {

/// What the user said of a file. A column is given by its name, or by its number from 1.
struct FileChoices {
  std::optional<std::string> x;
  std::optional<std::string> y;
  /// The column of f', or "none". Without it, the header's names decide.
  std::optional<std::string> slope;
  std::optional<std::string> uncertainty;
  std::optional<std::string> sheet;
  /// '.' or ',', or 0 if the file is to show it.
  char decimal_mark = 0;
};

/// Something for each part of a sample.
template <class Part>
struct SampleParts {
  Part x{};
  Part f{};
  Part slope{};
  Part uncertainty{};
};

/// A cell is trimmed, has a point for its decimal mark, and is empty where the file has nothing or NA.
struct SampleRecord {
  std::uint64_t row = 0;
  /// Valid during the call. Those of x and f are never empty, nor is that of a chosen uncertainty.
  SampleParts<std::string_view> cells;
  /// What messages call the columns; empty for a column that the file lacks.
  SampleParts<std::string_view> columns;
};

/// One file calls `sample` or else the other two, never both kinds.
struct RecordHandlers {
  using Cells = std::function<void(std::uint64_t row, std::span<const std::string> cells)>;

  /// A panel table's columns of numbers, of which a header must name the first two, and those of text.
  std::vector<std::string_view> panel_columns;
  std::vector<std::string_view> text_columns;
  /// Gets a row's text before anything in the row is refused, so that a newer format is named as the cause.
  Cells panel_text;
  Cells panel;
  std::function<void(const SampleRecord&)> sample;
};

/// Returns notes for the user: which columns were taken for what, and all that was not used. Throws
/// InputError, also for a file with no rows.
std::vector<std::string> read_sample_file(TextInput& input, const FileChoices& choices,
                                          const RecordHandlers& handlers);

}  // namespace certquad::app
