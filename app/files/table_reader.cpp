#include "files/table_reader.hpp"

#include "certquad/error.hpp"

namespace certquad::app {
namespace {

/// The first offset from `offset` on that holds no white space, or at which the search gives up.
std::size_t after_spaces(TextInput& input, std::size_t offset, std::string_view spaces = " \t\r\n") {
  while (offset < max_line_length && input.peek(offset) > 0 &&
         spaces.find(static_cast<char>(input.peek(offset))) != std::string_view::npos) {
    ++offset;
  }
  return offset;
}

/// Whether the object at that offset may be the first of JSON Lines: it is neither spread out nor overlong.
bool may_be_line(TextInput& input, std::size_t first) {
  const auto is_break = [](int c) { return c == '\n' || c == '\r'; };
  if (is_break(input.peek(after_spaces(input, first + 1, " \t")))) return false;
  for (std::size_t offset = first; offset <= first + max_line_length; ++offset) {
    if (input.peek(offset) < 0 || is_break(input.peek(offset))) return true;
  }
  return false;
}

}  // namespace

void read_table(TextInput& input, const TableLayout& layout, const RowSink& sink) {
  if (input.is_archive()) return read_workbook(input, layout, sink);
  if (layout.sheet) throw InputError("--sheet is for a workbook, and this file is text");
  const auto starts_twice_with = [&](char c) { return input.peek(0) == c && input.peek(1) == c; };
  // The fence of pasted Markdown, or a comment.
  if (std::string line; starts_twice_with('`') || starts_twice_with('/')) input.read_line(line);
  const std::size_t first = after_spaces(input, 0);
  if (input.peek(first) == '{') {
    const bool has_lines = layout.content == TableLayout::Content::formulas && may_be_line(input, first);
    return (has_lines ? read_json_lines : read_json)(input, layout, sink);
  }
  // A title may begin with a bracket too.
  const int second = input.peek(first) == '[' ? input.peek(after_spaces(input, first + 1)) : 0;
  (second == '{' || second == '[' || second == ']' ? read_json : read_delimited)(input, layout, sink);
}

}  // namespace certquad::app
