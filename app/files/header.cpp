#include "files/header.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "api/text.hpp"

namespace certquad::app {
namespace {

/// NumPy writes its header as a comment.
std::string_view without_comment_sign(std::string_view name) {
  name = trimmed(name);
  return name.starts_with('#') ? trimmed(name.substr(1)) : name;
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  // The last is the end-of-file mark of DOS.
  static constexpr std::array<std::string_view, 10> spaces{" ",      "\t",     "\r",     "\n",     "\u00A0",
                                                           "\u200B", "\u202F", "\u3000", "\uFEFF", "\x1A"};
  const auto is_plain = [](char c) { return c > ' ' && c < '\x7F'; };
  for (std::size_t before = 0; before != text.size();) {
    if (text.empty() || (is_plain(text.front()) && is_plain(text.back()))) break;
    before = text.size();
    for (const std::string_view space : spaces) {
      if (text.starts_with(space)) text.remove_prefix(space.size());
      if (text.ends_with(space)) text.remove_suffix(space.size());
    }
  }
  return text;
}

std::string printable(std::string_view text) {
  std::string line(text);
  for (std::size_t i = 0; i < line.size(); ++i) {
    const auto byte = static_cast<unsigned char>(line[i]);
    const bool is_wide_control =
        byte == 0xC2 && i + 1 < line.size() && static_cast<unsigned char>(line[i + 1]) < 0xA0;
    if (byte < ' ' || byte == 0x7F || is_wide_control) line.replace(i, is_wide_control ? 2 : 1, " ");
  }
  return line;
}

std::string excerpt(std::string_view text) {
  std::string whole(trimmed(text));
  repair_encoding(whole);
  return printable(detail::abridged(whole));
}

std::string key_of(std::string_view name) {
  std::string key;
  for (const char c : without_comment_sign(name)) {
    if (c != ' ' && c != '_' && c != '-') key += c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  }
  return key == "y" || key == "f(x)" ? "f" : key;
}

ColumnName::ColumnName(std::string_view name) : stem(without_comment_sign(name)) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 4> forms{
      {{"[", "]"}, {"(", ")"}, {" / ", ""}, {" in ", ""}}};
  for (const auto& [opening, closing] : forms) {
    const std::size_t at = stem.find(opening);
    if (at == std::string_view::npos || !stem.ends_with(closing)) continue;
    const std::string_view rest = stem.substr(at + opening.size());
    unit = trimmed(rest.substr(0, rest.size() - closing.size()));
    stem = trimmed(stem.substr(0, at));
    return;
  }
}

Header::Header(std::span<const std::string_view> wanted, const std::vector<std::string>& names)
    : places(wanted.size()) {
  std::vector<std::string> keys(names.size());
  std::ranges::transform(names, keys.begin(), key_of);
  for (std::size_t column = 0; column < wanted.size(); ++column) {
    const std::string key = key_of(wanted[column]);
    const auto first = std::ranges::find(keys, key);
    if (first == keys.end()) {
      if (column < 2 && !fit.missing) fit.missing = wanted[column];
      continue;
    }
    places[column] = static_cast<std::size_t>(first - keys.begin());
    ++fit.known;
    if (std::find(first + 1, keys.end(), key) != keys.end()) repeated = wanted[column];
  }
}

std::string named_twice(const TableHeading& heading, std::string_view name) {
  return heading.source == TableHeading::Source::keys
             ? fmt::format("row {} has the key {} twice", heading.row, name)
             : fmt::format("row {}: the header has the column {} twice", heading.row, name);
}

InputError cell_error(std::uint64_t row, std::string_view column, std::string_view cause) {
  return InputError{fmt::format("row {}, column {}: {}", row, column, cause)};
}

CellEncoding take_cell(const FileRow& row, std::optional<std::size_t> place, std::string_view column,
                       std::string& text) {
  text.clear();
  if (!place || *place >= row.cells.size()) return CellEncoding::unicode;
  if (row.cells[*place].size() > max_cell_bytes)
    throw cell_error(row.number, column, fmt::format("the cell is longer than {} bytes", max_cell_bytes));
  const bool is_guessed = repair_encoding(text = row.cells[*place]);
  if (const std::string_view core = trimmed(text); core.size() != text.size()) text = std::string(core);
  return is_guessed ? CellEncoding::guessed : CellEncoding::unicode;
}

void refuse_flaw(const FileRow& row, std::optional<std::size_t> place, std::string_view column) {
  for (const Flaw& flaw : row.flaws) {
    if (flaw.cell == place) throw cell_error(row.number, column, flaw.cause);
  }
}

bool NameList::add(std::string_view name) {
  constexpr std::size_t most_names = 200;
  if (has_more_) return false;
  std::string shown = excerpt(name);
  if (std::ranges::find(names_, shown) != names_.end()) return false;
  has_more_ = names_.size() == most_names;
  if (!has_more_) names_.push_back(std::move(shown));
  return !has_more_;
}

void NameList::add_unnamed(const TableHeading& heading, const FileRow& row,
                           std::span<const std::optional<std::size_t>> used) {
  for (std::size_t place = 0; place < row.cells.size(); ++place) {
    if ((place >= heading.names.size() || is_blank(heading.names[place])) && !is_blank(row.cells[place]) &&
        std::ranges::find(used, std::optional(place)) == used.end() && unnamed_places_.insert(place).second) {
      add(fmt::format("column {}", place + 1));
    }
  }
}

void NameList::remove(std::string_view name) { std::erase(names_, excerpt(name)); }

std::string NameList::text() const {
  return fmt::format("{}{}", fmt::join(names_, ", "), has_more_ ? " and more" : "");
}

}  // namespace certquad::app
