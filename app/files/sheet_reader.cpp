#include "files/sheet_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <limits>

#include "files/header.hpp"

namespace certquad::app {
namespace {

/// Unpacked; and again with each shared string written out and each gap filled.
constexpr std::uint64_t most_sheet_bytes = std::uint64_t{1} << 30U;

/// A spreadsheet holds a double, and may store the 0.1 that it shows as 0.10000000000000001. The number is
/// the shortest decimal of that double. Text that is shorter or longer than a double's stays as it is.
std::string as_typed(std::string_view number) {
  const std::string_view mantissa = number.substr(0, number.find_first_of("eE"));
  const auto digits =
      std::ranges::count_if(mantissa.substr(std::min(mantissa.find_first_of("123456789"), mantissa.size())),
                            [](char c) { return c != '.'; });
  using Double = std::numeric_limits<double>;
  double value = 0;
  if (digits <= Double::digits10 || digits > Double::max_digits10) return std::string(number);
  const auto [end, error] = std::from_chars(number.begin(), number.end(), value);
  return error == std::errc() && end == number.end() ? fmt::format("{}", value) : std::string(number);
}

/// The 2 of "C7".
std::size_t column_of(std::string_view reference) {
  std::size_t number = 0;
  for (const char c : reference.substr(0, reference.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ")))
    number = std::min(number * 26 + static_cast<std::size_t>(c - 'A' + 1), most_sheet_columns + 1);
  return number - 1;
}

class SheetReader {
 public:
  SheetReader(const XmlArchive& archive, const Workbook& workbook, const Sheet& sheet,
              const std::function<void(FileRow&)>& handle)
      : archive_(archive), workbook_(workbook), sheet_(sheet), handle_(handle) {}

  std::vector<std::string> read(const std::function<bool()>& is_done) {
    archive_.read(sheet_.path, most_sheet_bytes,
                  {[this](const XmlTag& tag) { open(tag); },
                   [this](std::string_view name, const std::string& text) { close(name, text); }, is_done});
    std::vector<std::string> notes;
    if (!hidden_rows_.empty()) notes.push_back("hidden rows are read too: " + hidden_rows_.text());
    if (!hidden_columns_.empty()) notes.push_back("hidden columns count too: " + hidden_columns_.text());
    if (!merged_.empty()) notes.push_back("a merged cell counts for its first row only: " + merged_.text());
    if (has_formulas_ && workbook_.is_computed_by_hand)
      notes.emplace_back(
          "the workbook is set to manual calculation, so its formulas' values may be out of date");
    return notes;
  }

 private:
  struct Cell {
    std::size_t place = 0;
    std::string type;
    bool is_date = false;
    bool has_formula = false;
    std::optional<std::string> value;
    std::string inline_text;
  };

  void open(const XmlTag& tag) {
    runs_.open(tag);
    if (tag.name == "c") {
      const std::string_view reference = tag["r"];
      cell_ = {reference.empty() ? next_place_ : column_of(reference), std::string(tag["t"]),
               workbook_.is_date_style(tag["s"])};
      if (cell_.place < next_place_ || cell_.place >= most_sheet_columns) refuse_order();
      next_place_ = cell_.place + 1;
    } else if (tag.name == "f") {
      cell_.has_formula = true;
    } else if (tag.name == "row" && is_in_data_) {
      begin_row(tag);
    } else if (tag.name == "sheetData") {
      is_in_data_ = true;
    } else if (tag.name == "col" && is_xml_true(tag["hidden"])) {
      hidden_columns_.add(tag["min"] == tag["max"] ? std::string(tag["min"])
                                                   : fmt::format("{} to {}", tag["min"], tag["max"]));
    } else if (tag.name == "mergeCell") {
      note_merged(tag["ref"]);
    }
  }

  void close(std::string_view name, const std::string& text) {
    runs_.close(name, text, cell_.inline_text);
    if (name == "v") cell_.value = text;
    if (name == "c") end_cell();
    if (name == "sheetData") is_in_data_ = false;
    if (name != "row" || !is_in_data_ || row_.cells.empty()) return;
    if (is_row_hidden_) hidden_rows_.add(std::to_string(row_.number));
    handle_(row_);
  }

  [[noreturn]] void refuse_order() const {
    throw InputError(fmt::format("the workbook is damaged: a cell is out of place at row {}", row_.number));
  }

  void begin_row(const XmlTag& tag) {
    const std::uint64_t number = tag["r"].empty() ? row_.number + 1 : xml_count(tag["r"]);
    if (number <= row_.number) refuse_order();
    row_.number = number;
    row_.cells.clear();
    row_.flaws.clear();
    row_.problem.clear();
    is_row_hidden_ = is_xml_true(tag["hidden"]);
    next_place_ = 0;
    row_bytes_ = 0;
  }

  void note_merged(std::string_view range) {
    const auto row_of = [](std::string_view cell) {
      return cell.substr(std::min(cell.find_first_of("0123456789"), cell.size()));
    };
    const std::size_t colon = range.find(':');
    if (row_of(range.substr(0, colon)) != row_of(range.substr(colon + 1))) merged_.add(range);
  }

  /// Whether a formula of the sheet has a value other than 0.
  bool has_computed_formula() {
    if (is_computed_) return *is_computed_;
    bool is_formula = false;
    bool is_found = false;
    archive_.read(
        sheet_.path, most_sheet_bytes,
        {[&](const XmlTag& tag) { is_formula = tag.name == "f" || (is_formula && tag.name != "c"); },
         [&](std::string_view name, const std::string& text) {
           is_found |= name == "v" && is_formula && !text.empty() && text != "0";
         },
         [&] { return is_found; }});
    return is_computed_.emplace(is_found);
  }

  bool lacks_value() {
    if (!cell_.has_formula || cell_.type == "inlineStr") return false;
    if (!cell_.value || (cell_.value->empty() && cell_.type != "str")) return true;
    return *cell_.value == "0" && workbook_.is_computed_on_opening && !has_computed_formula();
  }

  /// The cell's text, and why it is not to be computed with, if that is so.
  std::pair<std::string, std::string_view> content() {
    if (lacks_value())
      return {"", "the formula has no stored value; open the workbook in a spreadsheet, and save it again"};
    const std::string value = cell_.value.value_or("");
    if (cell_.type == "inlineStr") return {cell_.inline_text, {}};
    if (value.empty()) return {};
    if (cell_.type == "s") return {std::string(workbook_.shared_string(value)), {}};
    if (cell_.type == "str") return {unescaped_string(value), {}};
    if (cell_.type == "e") return {value, value == "#N/A" ? "" : "the cell holds an error, such as #DIV/0!"};
    if (cell_.type == "b") return {value == "0" ? "FALSE" : "TRUE", "the cell holds TRUE or FALSE"};
    if (cell_.type == "d" || cell_.is_date)
      return {value, "the cell is a date or a time; put a plain number there, in the unit that you mean"};
    return {as_typed(trimmed(value)), {}};
  }

  void end_cell() {
    has_formulas_ |= cell_.has_formula;
    auto [text, flaw] = content();
    if (text.empty() && flaw.empty()) return;
    if (cell_.place < row_.cells.size()) refuse_order();
    const std::size_t bytes = text.size() + cell_.place + 1 - row_.cells.size();
    if ((row_bytes_ += bytes) > max_line_length)
      throw InputError(fmt::format("row {} is longer than {} bytes", row_.number, max_line_length));
    if ((sheet_bytes_ += bytes) > most_sheet_bytes)
      throw InputError(fmt::format("the sheet has more than {} bytes; save it as CSV", most_sheet_bytes));
    row_.cells.resize(cell_.place);
    row_.cells.push_back(std::move(text));
    if (!flaw.empty()) row_.flaws.push_back({cell_.place, flaw});
  }

  const XmlArchive& archive_;
  const Workbook& workbook_;
  const Sheet& sheet_;
  const std::function<void(FileRow&)>& handle_;
  RichText runs_;
  Cell cell_;
  FileRow row_;
  std::size_t next_place_ = 0;
  std::size_t row_bytes_ = 0;
  std::uint64_t sheet_bytes_ = 0;
  bool is_in_data_ = false;
  bool is_row_hidden_ = false;
  bool has_formulas_ = false;
  std::optional<bool> is_computed_;
  NameList hidden_rows_;
  NameList hidden_columns_;
  NameList merged_;
};

}  // namespace

std::vector<std::string> read_sheet(const XmlArchive& archive, const Workbook& workbook, const Sheet& sheet,
                                    const std::function<void(FileRow&)>& handle,
                                    const std::function<bool()>& is_done) {
  return SheetReader(archive, workbook, sheet, handle).read(is_done);
}

}  // namespace certquad::app
