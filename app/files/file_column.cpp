#include "files/file_column.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "files/number_text.hpp"

namespace certquad::app {
namespace {

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

}  // namespace

FileColumn::FileColumn(const TableHeading& heading, std::span<const FileRow> rows, std::size_t at)
    : place(at), name(trimmed(heading.names[at])), stem(ColumnName(name).stem), unit(ColumnName(name).unit) {
  label = name;
  const std::string_view below = at < heading.units.size() ? trimmed(heading.units[at]) : "";
  if (below.find_first_not_of("-=:") != std::string_view::npos) {
    unit = ColumnName(below).stem.empty() ? ColumnName(below).unit : below;
    label += fmt::format(" [{}]", unit);
  }
  for (const FileRow& row : rows) {
    const std::string_view cell = at < row.cells.size() ? trimmed(row.cells[at]) : "";
    const bool is_flawed = std::ranges::find(row.flaws, at, &Flaw::cell) != row.flaws.end();
    const bool is_number = starts_like_number(cell) || stands_for_failure(cell) || is_flawed;
    has_numbers |= is_number;
    has_words |= !is_number && !cell.empty() && !stands_for_nothing(cell);
    const auto count = static_cast<std::size_t>(&row - rows.data());
    const std::string_view whole = cell.ends_with(".0") ? cell.substr(0, cell.size() - 2) : cell;
    if (count == 0) first_count = whole == "1" ? 1 : 0;
    counts_rows &= whole == std::to_string(first_count + count);
  }
}

std::string FileColumn::shown() const {
  return name.empty() ? fmt::format("column {}", place + 1)
                      : fmt::format("column {} ({})", place + 1, excerpt(label));
}

bool FileColumn::is_index() const {
  return counts_rows && is_among(key_of(name), {"", "unnamed:0", "index", "idx", "i", "n", "no", "no.", "nr",
                                                "nr.", "id", "row", "sample", "point"});
}

int FileColumn::likeness_to_x() const {
  const std::string key = key_of(stem);
  if (stem == "t" || key.starts_with("time") || key == "zeit" || key == "temps") return 2;
  return is_among(key, {"x", "position", "distance", "wavelength", "frequency"}) ? 1 : 0;
}

bool has_general_slope_name(const FileColumn& column) {
  return is_among(key_of(column.stem), {"f'", "y'", "f′", "y′", "df/dx", "dy/dx", "dfdx", "dydx", "d1f",
                                        "fprime", "yprime", "derivative"});
}

bool may_be_slope(const FileColumn& column) {
  return has_general_slope_name(column) || is_among(key_of(column.stem), {"df", "d1"});
}

bool may_be_uncertainty(const FileColumn& column) {
  return is_among(key_of(column.stem), {"err", "error", "yerr", "ferr", "df", "dy", "sigma", "σ", "std", "sd",
                                        "unc", "uncertainty", "±"});
}

bool is_named_as_slope(const FileColumn& column, const FileColumn& x, const FileColumn& f) {
  return !f.stem.empty() &&
         is_among(column.stem, {fmt::format("{}'", f.stem), fmt::format("{}′", f.stem),
                                fmt::format("d{}/d{}", f.stem, x.stem), fmt::format("d{}d{}", f.stem, x.stem),
                                fmt::format("d{}_d{}", f.stem, x.stem)});
}

bool has_unit_of_slope(const FileColumn& column, const FileColumn& x, const FileColumn& f) {
  return column.unit.empty() || column.unit == x.stem ||
         is_among(column.unit, {fmt::format("{}/{}", f.unit.empty() ? "1" : f.unit, x.unit),
                                fmt::format("({})/{}", f.unit, x.unit)}) ||
         (f.unit.ends_with(fmt::format("/{}", x.unit)) &&
          is_among(column.unit,
                   {fmt::format("{}^2", f.unit), fmt::format("{}²", f.unit), fmt::format("{}2", f.unit)}));
}

}  // namespace certquad::app
