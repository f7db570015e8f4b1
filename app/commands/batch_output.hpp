#pragma once

#include "api/integral.hpp"
#include "files/batch_file.hpp"
#include "files/workbook_writer.hpp"

namespace certquad::app {

enum class BatchFormat : std::uint8_t { table, csv, jsonl, json, xlsx };

/// A row of the output: its cells for a workbook, and otherwise one line.
using BatchLine = std::vector<std::string>;

BatchLine batch_line(BatchFormat format, const BatchRow& row, const detail::Integrated& answer,
                     const std::string& rule);
BatchLine invalid_batch_line(BatchFormat format, const BatchRow& row, const std::string& message);

/// Puts around the lines what their format needs. Nothing is written before the first of them.
class BatchWriter {
 public:
  BatchWriter(BatchFormat format, OutputFile& output);

  /// The names of BatchRow::repeated_cells.
  void repeat_columns(const std::vector<std::string>& names);
  void write(const BatchLine& line);
  /// Leaves a whole document, which the caller commits.
  void finish();

 private:
  void begin();

  BatchFormat format_;
  OutputFile& output_;
  std::vector<std::string> columns_{"id", "integrand", "a", "b"};
  std::optional<WorkbookWriter> workbook_;
  bool has_lines_ = false;
};

}  // namespace certquad::app
