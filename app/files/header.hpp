#pragma once

// The names of columns, and the cells below them.
#include <set>
#include <span>

#include "certquad/error.hpp"
#include "files/table_reader.hpp"

namespace certquad::app {

inline constexpr std::size_t max_cell_bytes = 100'000;

/// Without the spaces around it, the invisible ones of Unicode included.
std::string_view trimmed(std::string_view text);
inline bool is_blank(std::string_view text) { return trimmed(text).empty(); }

/// Text from a file, made safe for one line of a terminal.
std::string printable(std::string_view text);
/// The same for any bytes of any length.
std::string excerpt(std::string_view text);

/// What is left of a name when case, spaces, hyphens and underscores do not matter, and y and f(x) are f.
std::string key_of(std::string_view name);

/// "Time [s]", "Time (s)", "Time / s" or "Time in s", taken apart.
struct ColumnName {
  explicit ColumnName(std::string_view name);

  std::string_view stem;
  std::string_view unit;
};

/// Where some wanted columns stand among a header's names, by their keys.
struct Header {
  /// A header needs the first two of the wanted columns.
  Header(std::span<const std::string_view> wanted, const std::vector<std::string>& names);

  std::vector<std::optional<std::size_t>> places;
  HeaderFit fit;
  std::optional<std::string_view> repeated;
};

/// The message for a column that a heading has twice.
std::string named_twice(const TableHeading& heading, std::string_view name);

InputError cell_error(std::uint64_t row, std::string_view column, std::string_view cause);

enum class CellEncoding : std::uint8_t { unicode, guessed };

/// Copies a cell, trimmed and in UTF-8, to `text`, which is empty if the row has no such cell. Throws
/// InputError for one that is too long.
CellEncoding take_cell(const FileRow& row, std::optional<std::size_t> place, std::string_view column,
                       std::string& text);

/// Throws InputError if the cell has a flaw.
void refuse_flaw(const FileRow& row, std::optional<std::size_t> place, std::string_view column);

/// Names for a note, each once and in the order in which they came.
class NameList {
 public:
  /// Says whether the list grew.
  bool add(std::string_view name);
  /// Adds the columns without a name in which the row has something, but for the `used` ones.
  void add_unnamed(const TableHeading& heading, const FileRow& row,
                   std::span<const std::optional<std::size_t>> used = {});
  void remove(std::string_view name);

  [[nodiscard]] bool empty() const { return names_.empty(); }
  [[nodiscard]] std::string text() const;

 private:
  std::vector<std::string> names_;
  std::set<std::size_t> unnamed_places_;
  bool has_more_ = false;
};

}  // namespace certquad::app
