#include <fmt/core.h>

#include "render/document.hpp"
#include "render/mathml.hpp"

namespace certquad::app {
namespace {

std::string with_formulas(std::string_view text) {
  std::string html;
  for (const auto& [part, is_formula] : spans_of(text))
    html += is_formula ? to_mathml(part, false) : html_escaped(part);
  return html;
}

/// A closing ratio, as in "7.6902e-2 349×", is set apart from the number before it.
std::string cell_of(std::string_view text) {
  const std::size_t space = text.rfind(' ', text.find("×"));
  if (text.find("×") == std::string_view::npos || space == std::string_view::npos) return with_formulas(text);
  return fmt::format("{}<span class=\"ratio\">{}</span>", with_formulas(text.substr(0, space)),
                     with_formulas(text.substr(space)));
}

std::string row_of(const Table& table, const std::vector<std::string>& cells, std::string_view tag) {
  std::string html = "<tr>";
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const bool is_marked = cells[i].ends_with('*') || cells[i].ends_with("†");
    html += fmt::format("<{0}{1}>{2}</{0}>", tag,
                        is_marked                   ? " class=\"marked\""
                        : table.is_right_aligned(i) ? " class=\"right\""
                                                    : "",
                        cell_of(cells[i]));
  }
  return html + "</tr>";
}

std::string as_html(const Heading& heading) { return "<h3>" + with_formulas(heading.text) + "</h3>\n"; }
std::string as_html(const Paragraph& paragraph) { return "<p>" + with_formulas(paragraph.text) + "</p>\n"; }
std::string as_html(const Formula& formula) {
  return "<div class=\"formula\">" + to_mathml(formula.text, true) + "</div>\n";
}

std::string as_html(const Table& table) {
  std::string html = table.header.empty() ? R"(<div class="scroll"><table class="steps">)"
                                          : "<div class=\"scroll\"><table><thead>" +
                                                row_of(table, table.header, "th") + "</thead>";
  for (const std::vector<std::string>& row : table.rows) html += row_of(table, row, "td");
  html += "</table></div>\n";
  if (table.caption.empty()) return html;
  const std::string caption = with_formulas(table.caption);
  return table.is_minor ? fmt::format("<details><summary>{}</summary>{}</details>\n", caption, html)
                        : fmt::format("<p class=\"caption\">{}</p>{}", caption, html);
}

}  // namespace

std::string as_html(const Document& document) {
  std::string html;
  for (const Document::Block& block : document.blocks)
    html += std::visit([](const auto& part) { return as_html(part); }, block);
  return html;
}

}  // namespace certquad::app
