#pragma once

#include <span>
#include <string>
#include <string_view>

#include "files/header.hpp"

namespace certquad::app {

/// One column of a file of samples: its heading, and what its first rows hold.
struct FileColumn {
  FileColumn(const TableHeading& heading, std::span<const FileRow> rows, std::size_t at);

  [[nodiscard]] std::string shown() const;
  /// It counts the rows, under a name that programs give to such a column.
  [[nodiscard]] bool is_index() const;
  /// How strongly the name says that the column is x. Capital T is a temperature.
  [[nodiscard]] int likeness_to_x() const;

  std::size_t place;
  std::string_view name;
  std::string_view stem;
  std::string_view unit;
  std::string label;
  bool has_numbers = false;
  bool has_words = false;
  bool counts_rows = true;
  std::size_t first_count = 0;
};

bool has_general_slope_name(const FileColumn& column);
/// df is an error as often as a derivative, and d1 may be any measurement.
bool may_be_slope(const FileColumn& column);
bool may_be_uncertainty(const FileColumn& column);
/// Such as v' or dv/dt, for the columns t and v.
bool is_named_as_slope(const FileColumn& column, const FileColumn& x, const FileColumn& f);
/// With x in ms, a slope in m/s is not f'. What follows f' in f'(x) is no unit.
bool has_unit_of_slope(const FileColumn& column, const FileColumn& x, const FileColumn& f);

}  // namespace certquad::app
