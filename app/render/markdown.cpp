#include "render/document.hpp"
#include "render/latex_math.hpp"

namespace certquad::app {
namespace {

/// Markdown reads a formula before TeX does: there a | ends a cell, and a backslash before a sign is dropped.
std::string markdown_formula(std::string_view formula) {
  const std::string latex = latex_formula(formula, Breaks::none).source;
  std::string result;
  for (std::string_view rest = latex; !rest.empty();) {
    const bool is_space = rest.starts_with("\\,");
    result += is_space ? "\\thinspace " : rest.front() == '|' ? "\\vert " : rest.substr(0, 1);
    rest.remove_prefix(is_space ? 2 : 1);
  }
  return result.erase(result.find_last_not_of(' ') + 1);
}

std::string markdown_text(std::string_view marked) {
  constexpr std::string_view special = "\\`*_[]<>|&#~";
  std::string result;
  for (const auto& [text, is_formula] : spans_of(marked)) {
    if (is_formula) {
      result += "$" + markdown_formula(text) + "$";
      continue;
    }
    for (const char c : text) {
      if (special.find(c) != std::string_view::npos) result += '\\';
      result += c;
    }
  }
  return result;
}

std::string markdown_row(const std::vector<std::string>& cells) {
  std::string line = "|";
  for (const std::string& cell : cells) line += " " + markdown_text(cell) + " |";
  return line + "\n";
}

std::string as_markdown(const Heading& heading) { return "### " + markdown_text(heading.text) + "\n"; }
std::string as_markdown(const Paragraph& paragraph) { return markdown_text(paragraph.text) + "\n"; }
std::string as_markdown(const Formula& formula) { return "$$" + markdown_formula(formula.text) + "$$\n"; }

std::string as_markdown(const Table& table) {
  const std::size_t columns = table.rows.empty() ? table.header.size() : table.rows.front().size();
  std::string text = table.caption.empty() ? "" : markdown_text(table.caption) + "\n\n";
  text += markdown_row(table.header.empty() ? std::vector<std::string>(columns) : table.header) + "|";
  for (std::size_t i = 0; i < columns; ++i) text += table.is_right_aligned(i) ? "--:|" : "---|";
  text += '\n';
  for (const std::vector<std::string>& row : table.rows) text += markdown_row(row);
  return text;
}

}  // namespace

std::string as_markdown(const Document& document) {
  std::string text;
  for (const Document::Block& block : document.blocks)
    text +=
        (text.empty() ? "" : "\n") + std::visit([](const auto& part) { return as_markdown(part); }, block);
  return text;
}

}  // namespace certquad::app
