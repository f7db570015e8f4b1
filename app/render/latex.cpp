#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <span>
#include <utility>

#include "render/document.hpp"
#include "render/latex_math.hpp"

namespace certquad::app {
namespace {

/// Tables have sizes of their own, so that they fit whatever the size of the text. The rooms are the 345
/// points of the narrowest standard class, in ems of the 10-point font that the widths are for.
struct TableFont {
  std::string_view command;
  std::string_view half_gap;
  double room;
  /// Between two columns.
  double gap;
};
constexpr std::array<TableFont, 3> table_fonts{{{"\\fontsize{9}{11}", "5pt", 37, 1.09},
                                                {"\\fontsize{8}{10}", "4pt", 40.4, 0.95},
                                                {"\\fontsize{7}{9}", "3pt", 43.2, 0.76}}};
/// A tabular cannot break across pages, so a long table is several.
constexpr std::size_t most_rows_together = 18;

using LatexRow = std::vector<Latex>;

/// Sets a table in columns, in bands that repeat the first column if it is too wide. If even that fails, each
/// row is a paragraph.
class LatexTable {
 public:
  explicit LatexTable(const Table& table) : table_(&table) {
    for (const std::vector<std::string>& cells : table.rows) {
      LatexRow& row = rows_.emplace_back();
      for (const std::string& cell : cells) row.push_back(latex_text(cell, "\\displaystyle "));
      measure(row);
    }
    if (!table.header.empty()) set_header();
    for (LatexRow& row : rows_) row.resize(widths_.size());
  }

  [[nodiscard]] std::string source() const {
    if (widths_.empty()) return "";
    if (lines_ > 2) return as_paragraphs();
    // A table of formulas is better read as paragraphs than in the smallest font.
    for (const TableFont& font : std::span(table_fonts).first(header_.empty() ? 2 : 3)) {
      if (band_ends(font, font.room).size() == 1) return band(1, widths_.size(), font);
    }
    const TableFont& font = table_fonts[1];
    std::vector<std::size_t> ends = band_ends(font, font.room);
    if (header_.empty() || ends.empty()) return as_paragraphs();
    // The narrowest bands that are no more in number are about equal.
    for (int less = 1; band_ends(font, font.room - less).size() == ends.size(); ++less)
      ends = band_ends(font, font.room - less);
    std::string text;
    std::size_t first = 1;
    for (const std::size_t end : ends) text += band(std::exchange(first, end), end, font);
    return text;
  }

 private:
  /// After which column each band ends; empty if some column does not fit beside the first.
  [[nodiscard]] std::vector<std::size_t> band_ends(const TableFont& font, double room) const {
    std::vector<std::size_t> ends;
    double used = widths_.front();
    for (std::size_t i = 1; i < widths_.size(); ++i) {
      if (widths_.front() + font.gap + widths_[i] > room) return {};
      if (used + font.gap + widths_[i] > room) {
        ends.push_back(i);
        used = widths_.front();
      }
      used += font.gap + widths_[i];
    }
    if (used <= room) ends.push_back(widths_.size());
    return ends;
  }

  void measure(const LatexRow& row) {
    widths_.resize(std::max(widths_.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i) {
      widths_[i] = std::max(widths_[i], row[i].width);
      lines_ = std::max(lines_, row[i].lines);
    }
  }

  /// A title that is wider than its column takes two lines.
  void set_header() {
    widths_.resize(std::max(widths_.size(), table_->header.size()));
    header_.assign(2, LatexRow(widths_.size()));
    for (std::size_t i = 0; i < table_->header.size(); ++i) {
      const std::string_view title = table_->header[i];
      header_[1][i] = latex_text(title);
      double narrowest = header_[1][i].width;
      if (narrowest <= widths_[i]) continue;
      for (std::size_t space = title.find(' '); space != std::string_view::npos;
           space = title.find(' ', space + 1)) {
        const Latex above = latex_text(title.substr(0, space));
        const Latex below = latex_text(title.substr(space + 1));
        const bool is_in_formula = std::ranges::count(title.substr(0, space), '$') % 2 == 1;
        if (is_in_formula || std::max(above.width, below.width) >= narrowest) continue;
        narrowest = std::max(above.width, below.width);
        header_[0][i] = above;
        header_[1][i] = below;
      }
    }
    if (std::ranges::all_of(header_[0], [](const Latex& cell) { return cell.source.empty(); }))
      header_.erase(header_.begin());
    for (const LatexRow& row : header_) measure(row);
  }

  /// The first column, and those from `first` up to `end`.
  [[nodiscard]] std::string band(std::size_t first, std::size_t end, const TableFont& font) const {
    std::string columns(1, table_->is_right_aligned(0) ? 'r' : 'l');
    for (std::size_t i = first; i < end; ++i) columns += table_->is_right_aligned(i) ? 'r' : 'l';
    const auto lines = [&](std::span<const LatexRow> rows) {
      std::string text;
      for (const LatexRow& row : rows) {
        const bool is_tall = std::ranges::any_of(row, [](const Latex& cell) { return cell.lines > 1; });
        text += (is_tall ? "\\rule[-2.6ex]{0pt}{6.6ex}" : "") + row.front().source;
        for (std::size_t i = first; i < end; ++i) text += " & " + row[i].source;
        text += " \\\\\n";
      }
      return text + "\\hline\\noalign{\\smallskip}\n";
    };
    std::string text;
    const std::size_t together = most_rows_together / static_cast<std::size_t>(lines_);
    for (std::size_t done = 0; done == 0 || done < rows_.size(); done += together) {
      text += fmt::format(
          "\\begin{{center}}{}\\selectfont\\setlength{{\\tabcolsep}}{{{}}}\n\\begin{{tabular}}{{{}}}"
          "\n\\hline\\noalign{{\\smallskip}}\n{}{}"
          "\\end{{tabular}}\n\\end{{center}}\n",
          font.command, font.half_gap, "@{}" + columns + "@{}", header_.empty() ? "" : lines(header_),
          lines(std::span(rows_).subspan(done, std::min(together, rows_.size() - done))));
    }
    return text;
  }

  [[nodiscard]] std::string as_paragraphs() const {
    std::string text = fmt::format(
        "\\begingroup{}\\selectfont\\setlength{{\\lineskip}}{{3pt}}\\setlength{{\\lineskiplimit}}{{3pt}}\n",
        table_fonts.front().command);
    for (const LatexRow& row : rows_) {
      text += "\\hangindent=2em\\noindent ";
      for (std::size_t i = 0; i < row.size(); ++i) {
        if (row[i].source.empty()) continue;
        const bool has_title = i < table_->header.size() && !table_->header[i].empty();
        text += fmt::format("{}{}{}", i == 0 ? "" : "\\quad ",
                            has_title ? latex_text(table_->header[i]).source + ": " : "", row[i].source);
      }
      text += "\\par\n";
    }
    return text + "\\endgroup\n";
  }

  const Table* table_;
  std::vector<LatexRow> header_;
  std::vector<LatexRow> rows_;
  std::vector<double> widths_;
  int lines_ = 1;
};

std::string as_latex(const Heading& heading) {
  return "\\subsection*{" + latex_text(heading.text).source + "}\n";
}
std::string as_latex(const Paragraph& paragraph) { return latex_text(paragraph.text).source + "\n"; }

std::string as_latex(const Formula& formula) {
  const Latex set = latex_formula(formula.text);
  if (set.width <= latex_line_width) return "\\[ " + set.source + " \\]\n";
  return "{\\setlength{\\leftskip}{2em}\\setlength{\\lineskip}{5pt}\\setlength{\\lineskiplimit}{5pt}\n$"
         "\\displaystyle " +
         set.source + "$\\par}\n";
}

std::string as_latex(const Table& table) {
  const std::string caption =
      table.caption.empty() ? "" : latex_text(table.caption).source + "\\par\\nopagebreak\n";
  return caption + LatexTable(table).source();
}

}  // namespace

std::string as_latex(const Document& document) {
  // With a ragged edge, TeX can always break a line where something wide begins.
  std::string text = "\\par\\begingroup\\raggedright\\setlength{\\parskip}{\\medskipamount}\n";
  for (const Document::Block& block : document.blocks) {
    const std::string source = std::visit([](const auto& part) { return as_latex(part); }, block);
    // A display belongs to the paragraph before it.
    text += (source.starts_with("\\[") ? "" : "\n") + source;
  }
  return text + "\n\\endgroup\n";
}

}  // namespace certquad::app
