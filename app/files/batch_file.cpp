#include "files/batch_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "api/integral.hpp"
#include "api/rules.hpp"
#include "files/batch_parameters.hpp"
#include "files/header.hpp"
#include "files/number_text.hpp"
#include "render/csv_output.hpp"

namespace certquad::app {
namespace {

/// In the order of BatchColumn. Ranges go into a.
constexpr std::array batch_fields{&BatchRow::integrand, &BatchRow::a,   &BatchRow::b,
                                  &BatchRow::digits,    &BatchRow::tol, &BatchRow::rule,
                                  &BatchRow::variable,  &BatchRow::id};

/// Undoes what csv_cell does to keep a formula from running.
void remove_guard(std::string& cell) {
  if (cell.starts_with('\'') && (looks_like_formula(cell.substr(1)) || looks_like_number(cell.substr(1)))) {
    cell.erase(0, 1);
  }
}

/// Such as the "Total" of a spreadsheet's last row.
bool is_lone_word(std::string_view text) {
  return text.size() > 2 &&
         std::ranges::all_of(text, [](char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); });
}

/// Format 1 gave the columns tolerance, rule and variable no meaning, so its files may have words in them.
bool is_remark(BatchColumn column, std::string_view name, const std::string& text,
               std::string_view integrand) {
  if (text.empty()) return false;
  if (column == tol_column)
    return key_of(name) != "tol" && text.find_first_not_of("0123456789.eE+-*/^() ") != std::string::npos &&
           !looks_like_number(text);
  if (column == rule_column)
    return text.find(' ') != std::string::npos && text.find('(') == std::string::npos &&
           detail::usual_rule_name(text) == text;
  return column == variable_column && text.size() > 2 && integrand.find(text) == std::string_view::npos;
}

/// As it is to be shown, whatever is wrong with it.
std::string shown_cell(const FileRow& row, std::optional<std::size_t> place) {
  std::string text;
  if (place && *place < row.cells.size() && row.cells[*place].size() <= max_cell_bytes)
    take_cell(row, place, {}, text);
  remove_guard(text);
  return text;
}

class BatchFile {
 public:
  BatchFile(const FileChoices& choices, const std::vector<certquad::Parameter>& given,
            const BatchHandlers& handlers)
      : choices_(choices), handlers_(handlers), marks_(choices.decimal_mark), binder_(given, handlers.note) {}

  void read(TextInput& input) {
    const auto fit = [](const auto& names) { return BatchHeader(names, BatchHeader::Limits::a_and_b).fit; };
    read_table(
        input,
        {TableLayout::Content::formulas, fit, "integrand, a, b", choices_.sheet, detail::has_own_limits},
        {[this](const TableHeading& heading) { begin(heading); }, [this](const FileRow& row) { add(row); },
         handlers_.note});
    for (const auto& [name, written] : spare_names_) {
      if (binder_.used().contains(name)) unused_.remove(written);
    }
    if (!unused_.empty()) handlers_.note("columns not used: " + unused_.text());
  }

 private:
  /// Something that is read in one of two ways. The first of each kind gets a note.
  enum class Doubt : std::uint8_t { encoding, brackets, word, remark };

  void note_once(Doubt doubt, std::string note) {
    if (noted_.insert(doubt).second) handlers_.note(std::move(note));
  }

  void begin(const TableHeading& heading) {
    heading_ = heading;
    header_.reset();
  }

  /// Where the header has two pairs of limits, the first row shows which is meant.
  [[nodiscard]] BatchHeader::Limits choose_limits(const BatchHeader& header, const FileRow& row) const {
    const auto cell = [&](BatchColumn column) { return shown_cell(row, header.places.at(column)); };
    if ((cell(a_column).empty() && cell(b_column).empty()) ||
        binder_.needs_any(cell(integrand_column), cell(variable_column),
                          {name_of(header, a_column), name_of(header, b_column)})) {
      return BatchHeader::Limits::other_pair;
    }
    if (key_of(name_of(header, integrand_column)) == "integrand") return BatchHeader::Limits::a_and_b;
    const BatchHeader other(heading_.names, BatchHeader::Limits::other_pair);
    throw InputError(
        fmt::format("row {}: the limits may be a and b, or {} and {}; rename the two that are not",
                    row.number, name_of(other, a_column), name_of(other, b_column)));
  }

  [[nodiscard]] std::string name_of(const BatchHeader& header, BatchColumn column) const {
    const std::optional<std::size_t> place = header.places.at(column);
    return place ? excerpt(heading_.names[*place]) : std::string(batch_columns.at(column));
  }

  BatchHeader place_columns(const FileRow& row) {
    BatchHeader header(heading_.names, limits_.value_or(BatchHeader::Limits::a_and_b));
    if (header.has_both_pairs && !limits_) {
      header = BatchHeader(heading_.names, limits_.emplace(choose_limits(header, row)));
      handlers_.note(fmt::format("the limits are the columns {} and {}", name_of(header, a_column),
                                 name_of(header, b_column)));
    }
    if (header.repeated && heading_.source != TableHeading::Source::keys)
      throw InputError(named_twice(heading_, *header.repeated));
    columns_ = named_columns(heading_, header);
    for (std::size_t place = 0; place < heading_.names.size(); ++place) {
      const std::string& name = heading_.names[place];
      if (is_blank(name) || std::ranges::find(header.places, std::optional(place)) != header.places.end())
        continue;
      if (unused_.add(name)) spare_names_.emplace_back(ColumnName(name).stem, name);
    }
    return header;
  }

  /// A cell to compute with.
  std::string formula_cell(const FileRow& row, std::optional<std::size_t> place, std::string_view column) {
    refuse_flaw(row, place, column);
    std::string text;
    // One byte is ¹ in one code page and π in another.
    if (take_cell(row, place, column, text) == CellEncoding::guessed)
      throw cell_error(row.number, column,
                       "the text is not UTF-8; name its code page, as in --encoding windows-1252");
    remove_guard(text);
    if (text.starts_with('(') && text.ends_with(')') && starts_like_number(text.substr(1)) &&
        looks_like_number(text.substr(1, text.size() - 2))) {
      note_once(Doubt::brackets, fmt::format("row {}, column {}: {} is read without its brackets, and not as "
                                             "the negative that a spreadsheet may show so",
                                             row.number, excerpt(column), excerpt(text)));
    }
    if (!looks_like_number(text)) return text;
    marks_.convert(text, heading_.delimiter, row.number, column);
    std::ranges::replace_if(
        text, [](char c) { return c == 'd' || c == 'D'; }, 'e');
    return text;
  }

  std::string optional_cell(const FileRow& row, std::optional<std::size_t> place, std::string_view column) {
    std::string text = formula_cell(row, place, column);
    return stands_for_nothing(text) ? "" : text;
  }

  void read_id(const FileRow& row, const BatchHeader& header, BatchRow& result) {
    const bool is_guessed =
        take_cell(row, header.places[id_column], "id", result.id) == CellEncoding::guessed;
    remove_guard(result.id);
    if (!is_guessed) return;
    note_once(Doubt::encoding, fmt::format("the id in row {} is not UTF-8, so ids are read as Windows-1252; "
                                           "--encoding names another code page",
                                           row.number));
  }

  void note_remark(const FileRow& row, const std::string& column, const std::string& text) {
    note_once(Doubt::remark,
              fmt::format("row {}, column {}: '{}' is taken for a remark and not used, as are others like it",
                          row.number, column, excerpt(text)));
  }

  /// Format 1 gave a column of ranges no meaning, so it counts only in a row without limits.
  void settle_limits(const FileRow& row, const BatchHeader& header, BatchRow& result) {
    const auto refuse = [&](BatchColumn column, std::string_view cause) {
      throw cell_error(row.number, name_of(header, column), cause);
    };
    if (const std::string ranges = shown_cell(row, header.places[ranges_column]); !ranges.empty()) {
      const std::string name = name_of(header, ranges_column);
      if (!result.a.empty() || !result.b.empty()) {
        note_remark(row, name, ranges);
      } else {
        result.a = optional_cell(row, header.places[ranges_column], name);
        if (!result.a.empty() && !detail::is_range(result.a))
          refuse(ranges_column, "write a range for each variable, innermost first, as in y=0..x x=0..1");
      }
    }
    if (result.integrand.empty()) refuse(integrand_column, "the cell is empty");
    if (detail::is_range(result.a) || detail::has_own_limits(result.integrand)) return;
    const bool has_only_ranges = header.places[ranges_column] && !header.places[a_column];
    if (result.a.empty()) refuse(has_only_ranges ? ranges_column : a_column, "the cell is empty");
    if (result.b.empty()) refuse(b_column, "the cell is empty");
  }

  void read_integral(const FileRow& row, const BatchHeader& header, BatchRow& result) {
    if (!row.problem.empty()) throw InputError(row.problem);
    if (header.repeated)
      throw InputError(fmt::format("row {} has the key {} twice", row.number, *header.repeated));
    for (std::uint8_t column = 0; column < id_column; ++column) {
      const std::optional<std::size_t> place = header.places.at(column);
      const std::string name = name_of(header, static_cast<BatchColumn>(column));
      std::string& text = result.*batch_fields.at(column);
      text = column <= b_column ? formula_cell(row, place, name) : optional_cell(row, place, name);
      if (is_remark(static_cast<BatchColumn>(column), name, text, result.integrand))
        note_remark(row, name, std::exchange(text, {}));
    }
    settle_limits(row, header, result);
    result.parameters = binder_.bind(result, columns_, [&](const std::string& name, std::size_t place) {
      return optional_cell(row, place, name);
    });
    marks_.settle();
    if (is_lone_word(result.integrand) && result.parameters.empty() && result.variable.empty()) {
      note_once(Doubt::word,
                fmt::format(
                    "row {}: the integrand is just the word '{}', which is read as a name and not as a label",
                    row.number, excerpt(result.integrand)));
    }
  }

  void add(const FileRow& row) {
    if (!header_) header_ = place_columns(row);
    const BatchHeader& header = *header_;
    BatchRow result{row.number};
    for (std::size_t column = 0; column < batch_fields.size(); ++column)
      result.*batch_fields.at(column) = shown_cell(row, header.places.at(column));
    try {
      read_id(row, header, result);
      read_integral(row, header, result);
    } catch (const InputError& error) {
      result.problem = error.what();
      marks_.forget_doubts();
    }
    if (result.id.empty()) result.id = std::to_string(row.number);
    unused_.add_unnamed(heading_, row);
    if (!repeated_) handlers_.begin(repeated_.emplace(columns_to_repeat(result)));
    for (const std::string& name : *repeated_) {
      const auto column = columns_.find(name);
      result.repeated_cells.push_back(column == columns_.end() ? "" : shown_cell(row, column->second.place));
    }
    handlers_.row(std::move(result));
  }

  [[nodiscard]] std::vector<std::string> columns_to_repeat(const BatchRow& first) const {
    std::vector<std::string> names;
    if (first.parameters.empty() && first.variable.empty() && first.rule.empty()) return names;
    for (const auto& [name, column] : columns_) {
      // The results of an earlier run make way for the new ones.
      if (columns_.contains("status") && std::ranges::find(result_columns, name) != result_columns.end())
        continue;
      if (!column.meaning || column.meaning == rule_column || column.meaning == variable_column)
        names.push_back(name);
    }
    std::ranges::sort(names, {}, [&](const std::string& name) { return columns_.at(name).place; });
    return names;
  }

  const FileChoices& choices_;
  const BatchHandlers& handlers_;
  DecimalMarks marks_;
  ParameterBinder binder_;
  TableHeading heading_;
  std::optional<BatchHeader> header_;  // from the first row below heading_ on
  std::optional<BatchHeader::Limits> limits_;
  NamedColumns columns_;
  std::optional<std::vector<std::string>> repeated_;
  NameList unused_;
  /// Of those in unused_: as an expression has them, and as the header does.
  std::vector<std::pair<std::string, std::string>> spare_names_;
  std::set<Doubt> noted_;
};

}  // namespace

std::vector<std::string> BatchRow::limits() const {
  std::vector<std::string> cells{a, b};
  std::erase(cells, "");
  return cells;
}

void read_batch(TextInput& input, const FileChoices& choices, const std::vector<certquad::Parameter>& given,
                const BatchHandlers& handlers) {
  BatchFile(choices, given, handlers).read(input);
}

}  // namespace certquad::app
