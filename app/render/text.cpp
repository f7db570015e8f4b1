#include <algorithm>

#include "api/text.hpp"
#include "render/document.hpp"

namespace certquad::app {
namespace {

using detail::character_count;

constexpr std::size_t line_width = 100;

/// A formula counts as one word.
std::vector<std::string> words_of(std::string_view text) {
  std::vector<std::string> words(1);
  bool is_formula = false;
  for (const char c : text) {
    if (c == '$') {
      is_formula = !is_formula;
    } else if (c != ' ' || is_formula) {
      words.back() += c;
    } else if (!words.back().empty()) {
      words.emplace_back();
    }
  }
  return words;
}

std::string wrapped(const std::string& text, const std::string& indent, const std::string& later_indent) {
  std::string lines;
  std::string line;
  for (const std::string& word : words_of(text)) {
    if (!line.empty() && character_count(line) + 1 + character_count(word) > line_width) {
      lines += line + "\n";
      line = later_indent + word;
    } else {
      line += (line.empty() ? indent : " ") + word;
    }
  }
  return lines + line + "\n";
}

std::string as_text(const Heading& heading) {
  const std::string text = without_formula_marks(heading.text);
  return text + "\n" + std::string(std::min(character_count(text), line_width), '-') + "\n";
}

std::string as_text(const Paragraph& paragraph) { return wrapped(paragraph.text, "", ""); }
std::string as_text(const Formula& formula) { return wrapped(formula.text, "    ", "        "); }

std::string as_text(const Table& table) {
  std::vector<std::vector<std::string>> rows = table.rows;
  if (!table.header.empty()) rows.insert(rows.begin(), table.header);
  std::vector<std::size_t> widths;
  for (std::vector<std::string>& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i) {
      row[i] = without_formula_marks(row[i]);
      widths[i] = std::max(widths[i], character_count(row[i]));
    }
  }
  std::string text = table.caption.empty() ? "" : wrapped(table.caption, "", "");
  for (const std::vector<std::string>& row : rows) {
    std::string line;
    for (std::size_t i = 0; i < row.size(); ++i) {
      const std::string padding(widths[i] - character_count(row[i]), ' ');
      line += (table.is_right_aligned(i) ? padding + row[i] : row[i] + padding) + "  ";
    }
    text += line.erase(line.find_last_not_of(' ') + 1) + "\n";
  }
  return text;
}

}  // namespace

std::vector<TextSpan> spans_of(std::string_view marked) {
  std::vector<TextSpan> spans;
  for (bool is_formula = false; !marked.empty(); is_formula = !is_formula) {
    const std::string_view part = marked.substr(0, marked.find('$'));
    if (!part.empty()) spans.push_back({part, is_formula});
    marked.remove_prefix(std::min(part.size() + 1, marked.size()));
  }
  return spans;
}

std::string without_formula_marks(std::string text) {
  std::erase(text, '$');
  return text;
}

std::string printed(const Document& document, Format format) {
  if (format == Format::text) return as_text(document);
  return format == Format::latex ? as_latex(document) : as_markdown(document);
}

std::string as_text(const Document& document) {
  std::string text;
  const Document::Block* previous = nullptr;
  for (const Document::Block& block : document.blocks) {
    const bool follows_closely =
        previous == nullptr || std::holds_alternative<Heading>(*previous) ||
        (previous->index() == block.index() && !std::holds_alternative<Table>(block));
    if (!follows_closely) text += '\n';
    text += std::visit([](const auto& part) { return as_text(part); }, block);
    previous = &block;
  }
  return text;
}

}  // namespace certquad::app
