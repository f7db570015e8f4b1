#pragma once

#include <string>
#include <vector>

#include "files/output_file.hpp"

namespace certquad::app {

/// Writes the rows of an exported table as CSV or as a JSON list.
class PanelWriter {
 public:
  enum class Format : std::uint8_t { csv, json };

  PanelWriter(OutputFile& file, Format format);

  void write(const std::vector<std::string>& cells);
  /// Ends the table, which has a row, and commits the file.
  void finish();
  [[nodiscard]] std::uint64_t rows() const { return rows_; }

 private:
  OutputFile* file_;
  Format format_;
  std::vector<std::string> names_;
  std::uint64_t rows_ = 0;
};

}  // namespace certquad::app
