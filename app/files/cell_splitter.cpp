#include "files/cell_splitter.hpp"

#include <algorithm>

namespace certquad::app {

CellSplitter::State CellSplitter::add_line(std::string_view line) {
  const State state = split(line);
  cells_.resize(count_);
  return state;
}

CellSplitter::State CellSplitter::split(std::string_view line) {
  if (is_inside_quotes_) cell() += '\n';
  for (;; line.remove_prefix(1)) {
    if (!is_inside_quotes_) {
      while (!line.empty() && (is_padding(line[0]) || (delimiter_ == ' ' && is_delimiter(line[0])))) {
        line.remove_prefix(1);
      }
      if (line.empty() && delimiter_ == ' ') return State::complete;
      begin_cell();
      is_inside_quotes_ = line.starts_with('"');
      if (is_inside_quotes_) line.remove_prefix(1);
    }
    is_inside_quotes_ ? take_quoted(line) : take_plain(line);
    if (is_inside_quotes_) return State::inside_quotes;
    while (!line.empty() && is_padding(line[0])) line.remove_prefix(1);
    if (line.empty()) return State::complete;
    if (!is_delimiter(line[0])) return State::text_after_quotes;
  }
}

void CellSplitter::begin_cell() {
  if (++count_ > cells_.size()) cells_.emplace_back();
  cell().clear();
}

void CellSplitter::take_quoted(std::string_view& line) {
  while (is_inside_quotes_ && !line.empty()) {
    const std::size_t quote = std::min(line.find('"'), line.size());
    cell() += line.substr(0, quote);
    line.remove_prefix(quote);
    if (line.empty()) return;
    is_inside_quotes_ = line.starts_with("\"\"");
    if (is_inside_quotes_) cell() += '"';
    line.remove_prefix(is_inside_quotes_ ? 2 : 1);
  }
}

void CellSplitter::take_plain(std::string_view& line) {
  std::size_t length = 0;
  if (line.starts_with('[')) {
    const std::size_t bracket = line.find_first_of("[]", 1);
    if (bracket != std::string_view::npos && line[bracket] == ']') length = bracket;
  }
  length = std::min(delimiter_ == ' ' ? line.find_first_of(" \t", length) : line.find(delimiter_, length),
                    line.size());
  cell() = line.substr(0, length);
  line.remove_prefix(length);
}

}  // namespace certquad::app
