#include "files/number_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "files/header.hpp"

namespace certquad::app {
namespace {

constexpr std::size_t npos = std::string_view::npos;
constexpr std::string_view numerals = "0123456789";

bool is_digit(char c) { return c >= '0' && c <= '9'; }

/// The comma between the two ends of an interval. Beside decimal commas, it is the one that a space follows.
std::size_t interval_comma(std::string_view cell) {
  if (!cell.starts_with('[') || cell.find(';') != npos) return npos;
  return cell.find(',') == cell.rfind(',') ? cell.find(',') : cell.find(", ");
}

std::string_view without_sign(std::string_view text) {
  for (const std::string_view sign : {"-", "+", "−"}) {
    if (text.starts_with(sign)) text.remove_prefix(sign.size());
  }
  return text;
}

/// From its first digit on, if nothing but what may open a value stands before that.
std::string_view from_first_digit(std::string_view text) {
  text = trimmed(text);
  for (const std::string_view opening : {"'", "[", "–"}) {
    if (text.starts_with(opening)) text = trimmed(text.substr(opening.size()));
  }
  text = without_sign(text);
  if (text.starts_with('.') || text.starts_with(',')) text.remove_prefix(1);
  return !text.empty() && is_digit(text.front()) ? text : "";
}

}  // namespace

bool starts_like_number(std::string_view text) { return !from_first_digit(text).empty(); }

bool looks_like_value(std::string_view text) {
  const std::string_view rest = from_first_digit(text);
  if (rest.empty() || (!is_digit(rest.back()) && rest.back() != '.' && rest.back() != ']')) return false;
  const bool has_parts = rest.back() == ']' || rest.find(':') != npos || rest.find("+/-") != npos ||
                         rest.find("+-") != npos || rest.find("±") != npos;
  return rest.find_first_not_of(has_parts ? "0123456789.,+-−/eEdD:T±;] " : "0123456789.,+-−/eEdD") == npos;
}

bool stands_for_failure(std::string_view text) {
  const std::string key = key_of(without_sign(trimmed(text)));
  return key == "nan" || key == "inf" || key == "infinity" || key == "∞" ||
         (trimmed(text).starts_with('#') &&
          (text.ends_with('!') || text.ends_with('?') || key.ends_with('#')));
}

bool looks_like_number(std::string_view text) {
  text = without_sign(trimmed(text));
  const std::string_view mantissa = text.substr(0, text.find_first_of("eEdD"));
  const std::string_view exponent = text.substr(std::min(mantissa.size() + 1, text.size()));
  return mantissa.find_first_of(numerals) != npos && mantissa.find_first_not_of("0123456789.,") == npos &&
         exponent.find_first_not_of("0123456789+-") == npos && (mantissa == text || !exponent.empty());
}

bool stands_for_nothing(std::string_view text) {
  static constexpr std::array<std::string_view, 8> words{"NA",   "N/A",  "n/a",  "#N/A",
                                                         "null", "NULL", "None", "-"};
  return std::ranges::find(words, text) != words.end();
}

void DecimalMarks::convert(std::string& cell, char delimiter, std::uint64_t row, std::string_view column) {
  const std::size_t separator = interval_comma(cell);
  const std::string original = cell.find(',') == npos ? std::string() : cell;
  for (std::size_t at = 0; at < cell.size(); ++at) {
    if ((cell[at] != '.' && cell[at] != ',') || at == separator) continue;
    note_mark(original.empty() ? cell : original, at, delimiter, row, column);
    cell[at] = '.';
  }
  if (doubtful_point_ && has_comma_) refuse_doubt(*doubtful_point_);
  if (doubtful_comma_ && has_point_) refuse_doubt(*doubtful_comma_);
}

void DecimalMarks::note_mark(std::string_view cell, std::size_t at, char delimiter, std::uint64_t row,
                             std::string_view column) {
  std::size_t first = at;
  std::size_t last = at + 1;
  while (first > 0 && is_digit(cell[first - 1])) --first;
  while (last < cell.size() && is_digit(cell[last])) ++last;
  const char next = last < cell.size() ? cell[last] : ' ';
  const char mark = cell[at];
  if ((next == '.' || next == ',') && last != interval_comma(cell)) {
    throw cell_error(row, column,
                     fmt::format("'{}' has two marks in one number; {}", excerpt(cell),
                                 cell.starts_with('[') ? "write an interval as [lo; hi]"
                                                       : "leave out the separators of thousands"));
  }
  const bool may_be_thousands = at - first >= 1 && at - first <= 3 && cell[first] != '0' && last - at == 4 &&
                                std::string_view("eEdD").find(next) == npos;
  const auto place = [&] {
    return Place{row, std::string(column), std::string(cell.substr(first, last - first))};
  };
  if (given_ != 0) {
    if (mark == given_ || !may_be_thousands) return;
    throw cell_error(row, column,
                     fmt::format("'{}' does not use the mark that --decimal names; leave out the separators "
                                 "of thousands",
                                 place().text));
  }
  (mark == '.' ? has_point_ : has_comma_) = true;
  // Spreadsheets save with semicolons just where the comma is the decimal mark.
  has_certain_comma_ |= mark == ',' && (!may_be_thousands || delimiter == ';');
  std::optional<Place>& doubt = mark == '.' ? doubtful_point_ : doubtful_comma_;
  if (may_be_thousands && !doubt) doubt = place();
}

void DecimalMarks::settle() {
  if (doubtful_comma_ && !has_certain_comma_) refuse_doubt(*doubtful_comma_);
  forget_doubts();
}

void DecimalMarks::forget_doubts() {
  doubtful_comma_.reset();
  doubtful_point_.reset();
}

void DecimalMarks::refuse_doubt(const Place& doubt) {
  throw cell_error(doubt.row, doubt.column,
                   fmt::format("'{}' is ambiguous: its mark may set off decimals or thousands. Use --decimal "
                               "comma or --decimal point, and leave out separators of thousands",
                               doubt.text));
}

}  // namespace certquad::app
