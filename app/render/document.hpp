#pragma once

// What the analysis commands show, apart from how. In every string, $...$ marks a formula in the notation of
// render/notation.hpp: a terminal prints it as it stands, and the other formats typeset it. So mark every
// formula and symbol, in headings and cells too. All else is plain text.
#include <cstdint>
#include <string>
#include <variant>
#include <vector>

namespace certquad::app {

struct Heading {
  std::string text;
};

struct Paragraph {
  std::string text;
};

/// A formula on a line of its own, without the $ marks.
struct Formula {
  std::string text;
};

struct Table {
  std::string caption;
  /// 'l' or 'r' for each column; any further columns are like the last.
  std::string alignment;
  /// May be empty.
  std::vector<std::string> header;
  std::vector<std::vector<std::string>> rows;
  /// A page may fold it away under its caption.
  bool is_minor = false;

  [[nodiscard]] bool is_right_aligned(std::size_t column) const {
    return alignment.at(std::min(column, alignment.size() - 1)) == 'r';
  }
};

struct Document {
  using Block = std::variant<Heading, Paragraph, Formula, Table>;

  Document& operator+=(Block block) {
    blocks.push_back(std::move(block));
    return *this;
  }

  std::vector<Block> blocks;
};

/// All but `text` are handouts, which speak of no command.
enum class Format : std::uint8_t { text, markdown, latex };

std::string printed(const Document& document, Format format);

std::string as_text(const Document& document);
/// With its formulas in LaTeX, between dollar signs.
std::string as_markdown(const Document& document);
/// A fragment for \input, which needs no package and fits the text width of the standard classes.
std::string as_latex(const Document& document);
std::string as_html(const Document& document);

/// A stretch of a string that is all text or all formula.
struct TextSpan {
  std::string_view text;
  bool is_formula = false;
};

/// None is empty.
std::vector<TextSpan> spans_of(std::string_view marked);

std::string without_formula_marks(std::string text);

}  // namespace certquad::app
