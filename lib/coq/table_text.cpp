#include <fmt/format.h>

#include <map>

#include "coq/embedded.hpp"
#include "coq/source.hpp"
#include "coq/table_proof.hpp"
#include "runtime/interrupt.hpp"

namespace certquad::detail {
namespace {

/// Coq reads a long list slowly, and with a deep stack.
constexpr std::size_t rows_in_a_list = 100;

std::string coq_range(const ExactInterval& range) {
  const std::string lower = coq_number(range.lower.rational());
  return range.is_exact() ? lower : fmt::format("(between {} {})", lower, coq_number(range.upper.rational()));
}

/// The names are those of theory/Tables.v.
std::string fact_text(const StatedRow& row, Column column) {
  const std::optional<ExactInterval>& cell = row[column];
  if (!cell) return column == Column::d1a ? "Joined 0" : "Joined 1";
  const std::string_view title = name(column);
  const std::string value = coq_range(*cell);
  if (column == Column::integral) return "Integral " + value;
  if (column <= Column::fb) return fmt::format("{} {}", title, value);
  if (column < Column::lo0) return fmt::format("d{} {} {}", title[2], title[1], value);
  return fmt::format("{} {} {}", title.starts_with("lo") ? "AtLeast" : "AtMost", title[2], value);
}

std::string row_text(const StatedRow& row, const RowProof& proof, const ExactInterval& step) {
  static const std::map<std::string, std::string> methods{{"corrected-simpson", "CorrectedSimpson"},
                                                          {"simpson", "Simpson"},
                                                          {"simpson-3/8", "ThreeEighths"},
                                                          {"trapezoid", "Trapezoid"}};
  std::vector<std::string> facts;
  if (row.steps != 0) facts.push_back(fmt::format("Steps {} {}", row.steps, coq_range(step)));
  std::vector<Column> columns(proof.needed.begin(), proof.needed.end());
  if (proof.needed.contains(Column::fm)) std::swap(columns[0], columns[1]);  // so that fa comes first
  for (const Column column : columns) {
    facts.push_back(fact_text(row, column));
    for (std::size_t i = 0; column == Column::fa && i < row.thirds.size(); ++i)
      facts.push_back(fmt::format("Value 0 ({}/3) {}", i + 1, coq_range(row.thirds[i])));
  }
  return fmt::format("  (* row {} *) Row {} {} {}\n    [{}]", row.cells.number(), methods.at(row.rule),
                     coq_range(row.cells.required(Column::a)), coq_range(row.cells.required(Column::b)),
                     fmt::join(facts, "; "));
}

std::string table_definition(const TableProof& proof) {
  std::string text;
  std::vector<std::string> lists;
  for (std::size_t first = 0; first < proof.rows.size(); first += rows_in_a_list) {
    check_interrupt();
    std::vector<std::string> rows;
    for (std::size_t i = first; i < std::min(first + rows_in_a_list, proof.rows.size()); ++i)
      rows.push_back(row_text(proof.rows[i], proof.proofs[i], proof.step));
    lists.push_back(proof.rows.size() <= rows_in_a_list ? "table" : fmt::format("part_{}", lists.size() + 1));
    text += fmt::format("Definition {} : list row := [\n{}].\n\n", lists.back(), fmt::join(rows, ";\n"));
  }
  if (lists.size() > 1) text += fmt::format("Definition table := concat [{}].\n\n", fmt::join(lists, "; "));
  return text;
}

/// An uncertain limit is a variable, which the table confines.
std::string table_theorem(const TableProof& proof, const DecimalInterval& ends) {
  std::string variables;
  const auto limit = [&](const StatedRow& row, Column column) {
    const ExactInterval& cell = row.cells.required(column);
    if (cell.is_exact()) return coq_number(cell.lower.rational());
    variables += fmt::format(" ({} : R)", name(column));
    return std::string(name(column));
  };
  const std::string a = limit(proof.rows.front(), Column::a);
  const std::string b = limit(proof.rows.back(), Column::b);
  // A plain fraction, as lra reads no exponent in a rational.
  const auto rational = [](const std::string& decimal) {
    const Rational value = parse_cell(decimal).range.lower;
    return fmt::format("({} # {})", coq_number(value.get_num()), coq_number(value.get_den()));
  };
  return fmt::format(
      "Theorem enclosure : forall (f : R -> R){0}, describes table f {1} {2} ->\n"
      "  ex_RInt f {1} {2} /\\ {3} <= RInt f {1} {2} <= {4}.\n"
      "Proof. compute_enclosure {5}%positive table {6}%Q {7}%Q. Qed.\n",
      variables, a, b, ends.lower, ends.upper, proof.grid_bits, rational(ends.lower), rational(ends.upper));
}

}  // namespace

std::string TableProof::text(const DecimalInterval& ends) const {
  const std::string claim = fmt::format(
      "Every function that the table at the end of this file describes has its integral between\n"
      "{} and {}.\n"
      "The section `What a table says` defines the terms. Whether the table is true is not for Coq to say.",
      ends.lower, ends.upper);
  return coq_header(claim, "coq libcoq-coquelicot") + std::string(coq_table_theory) +
         "\n(** * The table\n\n"
         "    Each row has the cells that its enclosure needs, with all their uncertainty; to leave out the "
         "others\n"
         "    only makes the theorem stronger.  An empty f' is that of the neighbour, if it has one. *)\n\n" +
         table_definition(*this) + table_theorem(*this, ends) + coq_footer();
}

}  // namespace certquad::detail
