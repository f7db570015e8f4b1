// Where a table of numbers begins, when its names say nothing. No row that may be data is ever passed over:
// it is handed on, to be read or refused.
#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "files/grid.hpp"
#include "files/header.hpp"
#include "files/number_text.hpp"

namespace certquad::app {
namespace {

bool is_comment_row(const FileRow& row) {
  return !row.cells.empty() && trimmed(row.cells.front()).starts_with('#') &&
         !stands_for_failure(row.cells.front()) && !stands_for_nothing(trimmed(row.cells.front()));
}

std::size_t first_value(const FileRow& row) {
  return static_cast<std::size_t>(std::ranges::find_if(row.cells, looks_like_value) - row.cells.begin());
}

/// ",0,1", which pandas writes above an index and columns that have no names.
bool is_numbered_header(const FileRow& row) {
  for (std::size_t place = 1; place < row.cells.size(); ++place) {
    if (trimmed(row.cells[place]) != std::to_string(place - 1)) return false;
  }
  return row.cells.size() > 2 && is_blank(row.cells.front());
}

bool looks_like_unit(std::string_view cell) {
  constexpr std::array<std::string_view, 9> prefixes{"", "k", "M", "G", "c", "m", "u", "µ", "n"};
  constexpr std::array<std::string_view, 24> units{"s",  "sec", "seconds", "min", "h",   "d", "m",   "g",
                                                   "A",  "V",   "K",       "N",   "J",   "W", "C",   "L",
                                                   "Hz", "Pa",  "bar",     "eV",  "mol", "l", "rad", "deg"};
  cell = trimmed(cell);
  if (ColumnName(cell).stem.find_first_not_of("-=:") == std::string_view::npos) return true;
  if (ColumnName(cell).unit.empty() &&
      (cell.find_first_of("/^%") != std::string_view::npos || cell.starts_with("°")))
    return true;
  return std::ranges::any_of(prefixes, [&](std::string_view prefix) {
    return cell.starts_with(prefix) && std::ranges::find(units, cell.substr(prefix.size())) != units.end();
  });
}

/// The names in a row, if it has about one for each column, as a title does not.
std::optional<std::vector<std::string>> names_in_row(const FileRow& row, std::size_t width, char delimiter) {
  std::vector<std::string> names;
  for (const std::string& cell : row.cells) {
    const bool is_unit =
        delimiter == ' ' && !names.empty() && (cell.starts_with('[') || cell.starts_with('('));
    is_unit ? names.back().append(" ").append(cell) : names.emplace_back(cell);
  }
  drop_blank_end(names);
  if (delimiter == ' ' && !names.empty() && names.front() == "#" && names.size() != width)
    names.erase(names.begin());
  if (!names.empty() && names.front().size() > 1 && names.front().starts_with('#'))
    names.front() = names.front().substr(1);
  const bool is_loose = delimiter != ' ' && !is_comment_row(row);
  const auto filled = names.size() - static_cast<std::size_t>(std::ranges::count_if(names, is_blank));
  if (names.size() == width || (is_loose && filled >= 2)) return names;
  return std::nullopt;
}

/// The last row above the data that can be its header, unless that holds the units of the one before. A
/// comment counts only if no other row can.
std::optional<TableStart> header_among(std::span<const FileRow> above, std::size_t width, char delimiter) {
  const auto names_of = [&](const FileRow& row) {
    return is_label_row(row) || is_numbered_header(row) ? names_in_row(row, width, delimiter) : std::nullopt;
  };
  const bool has_plain =
      std::ranges::any_of(above, [&](const FileRow& row) { return !is_comment_row(row) && names_of(row); });
  std::optional<TableStart> start;
  for (std::size_t i = above.size(); i-- > 0;) {
    const FileRow& row = above[i];
    if (!start && has_plain && is_comment_row(row)) continue;
    auto names = names_of(row);
    if (start && (!names || names->size() < start->heading.names.size())) break;
    if (!names) continue;
    const bool is_final = start || !std::ranges::all_of(*names, looks_like_unit);
    start = {{is_comment_row(row) ? TableHeading::Source::comment : TableHeading::Source::row,
              row.number,
              std::move(*names),
              {},
              delimiter},
             i + 1};
    if (is_final) break;
  }
  return start;
}

}  // namespace

bool is_label_row(const FileRow& row) {
  const auto is_word = [](std::string_view cell) {
    return !is_blank(cell) && !starts_like_number(cell) && !stands_for_nothing(trimmed(cell));
  };
  return row.flaws.empty() && count_values(row) == 0 && std::ranges::any_of(row.cells, is_word) &&
         std::ranges::none_of(row.cells, stands_for_failure);
}

std::size_t count_values(const FileRow& row) {
  return static_cast<std::size_t>(std::ranges::count_if(row.cells, looks_like_value));
}

std::optional<TableStart> find_numbers(const std::vector<FileRow>& rows, char delimiter) {
  const auto has_numbers = [](const FileRow& row) { return !is_comment_row(row) && has_two_values(row); };
  const auto last = std::find_if(rows.rbegin(), rows.rend(), has_numbers);
  if (last == rows.rend()) return std::nullopt;
  // A title such as "Run 3 of 5" has its numbers further to the right than the data.
  const auto first = std::ranges::find_if(
      rows, [&](const FileRow& row) { return has_numbers(row) && first_value(row) <= first_value(*last); });
  std::vector<std::string> columns = first->cells;
  drop_blank_end(columns);
  const std::span<const FileRow> above(rows.begin(), first);
  std::optional<TableStart> start = header_among(above, columns.size(), delimiter);
  const auto may_be_data = [&](const FileRow& row) {
    return !is_comment_row(row) && !is_label_row(row) && row.cells.size() > 1;
  };
  if (!start || start->heading.source == TableHeading::Source::comment) {
    const auto place = static_cast<std::size_t>(std::ranges::find_if(above, may_be_data) - above.begin());
    if (!start) start = {{.names = std::vector<std::string>(columns.size()), .delimiter = delimiter}, place};
    start->first_row = std::min(start->first_row, place);
  }
  for (const FileRow& row : above.first(start->first_row)) {
    if (may_be_data(row) && row.cells.size() == first->cells.size() &&
        first_value(row) <= first_value(*first))
      throw InputError(fmt::format("row {} looks like data, but stands above the header", row.number));
  }
  return start;
}

}  // namespace certquad::app
