#pragma once

#include <cstdio>
#include <memory>
#include <vector>

#include "files/output_file.hpp"

namespace certquad::app {

/// Writes an .xlsx file whose cells are all text, so that no digit is lost and nothing is run as a formula.
/// The rows wait in temporary files. Failures throw std::runtime_error.
class WorkbookWriter {
 public:
  /// The header stands on each sheet: rows that one cannot hold go on in the next.
  explicit WorkbookWriter(std::vector<std::string> header);

  /// Requires UTF-8.
  void add_row(const std::vector<std::string>& cells);
  void finish(OutputFile& output);

 private:
  void begin_sheet();
  void append(std::string_view xml);

  std::vector<std::string> header_;
  std::vector<std::unique_ptr<std::FILE, int (*)(std::FILE*)>> sheets_;
  std::size_t rows_ = 0;
};

}  // namespace certquad::app
