#pragma once

// Which columns of a table are the samples' x, f, f' and uncertainty.
#include "files/sample_file.hpp"
#include "files/table_reader.hpp"

namespace certquad::app {

struct SampleColumns {
  /// x and f always have one.
  SampleParts<std::optional<std::size_t>> places;
  /// What the user should know of the choice.
  std::vector<std::string> notes;
};

/// Goes by the user's choices, the names and the first rows. Throws InputError where they leave two readings.
SampleColumns choose_sample_columns(const TableHeading& heading, std::span<const FileRow> rows,
                                    const FileChoices& choices);

}  // namespace certquad::app
