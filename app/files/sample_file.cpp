#include "files/sample_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "files/header.hpp"
#include "files/number_text.hpp"
#include "files/sample_columns.hpp"

namespace certquad::app {
namespace {

constexpr std::array<std::string_view, 2> plain_sample_columns{"x", "f"};

/// The columns of samples are chosen by this many rows.
constexpr std::size_t previewed_rows = 20;

class SampleFile {
 public:
  SampleFile(const FileChoices& choices, const RecordHandlers& handlers)
      : choices_(choices),
        handlers_(handlers),
        panel_columns_(handlers.panel_columns),
        marks_(choices.decimal_mark) {
    panel_columns_.insert(panel_columns_.end(), handlers.text_columns.begin(), handlers.text_columns.end());
  }

  std::vector<std::string> read(TextInput& input) {
    read_table(
        input,
        {TableLayout::Content::numbers, [this](const auto& names) { return fit(names); }, "a, b, or x, f",
         choices_.sheet},
        {[this](const TableHeading& heading) { begin(heading); }, [this](const FileRow& row) { add(row); },
         [this](std::string note) { notes_.push_back(std::move(note)); }});
    end_preview();
    marks_.settle();
    if (kind_ == Kind::unknown) throw InputError("the table has no rows");
    if (!ignored_.empty()) notes_.push_back("ignored columns: " + ignored_.text());
    return std::move(notes_);
  }

 private:
  enum class Kind : std::uint8_t { unknown, panels, samples };
  enum SamplePart : std::uint8_t { x_part, f_part, slope_part, uncertainty_part };

  [[nodiscard]] HeaderFit fit(const std::vector<std::string>& names) const {
    const HeaderFit panels = Header(panel_columns_, names).fit;
    const HeaderFit samples = Header(plain_sample_columns, names).fit;
    return panels.missing && (!samples.missing || samples.known > panels.known) ? samples : panels;
  }

  /// By the names as they are, or else without their units.
  [[nodiscard]] Header panel_header() const {
    Header header(panel_columns_, heading_.names);
    const bool is_bare = heading_.source == TableHeading::Source::comment && heading_.names.size() == 2;
    if (is_bare || !header.fit.missing || !Header(plain_sample_columns, heading_.names).fit.missing)
      return header;
    std::vector<std::string> stems;
    for (const std::string& name : heading_.names) stems.emplace_back(ColumnName(name).stem);
    return {panel_columns_, stems};
  }

  [[nodiscard]] std::ptrdiff_t count_panel_numbers(const Header& header) const {
    return std::ranges::count_if(std::span(header.places).first(handlers_.panel_columns.size()),
                                 [](std::optional<std::size_t> place) { return place.has_value(); });
  }

  /// A header with several of a panel's columns is that of a panel table, even if it lacks a or b.
  [[nodiscard]] bool is_of_panels(const Header& header) const {
    if (choices_.x || choices_.y) return false;
    return !header.fit.missing || (count_panel_numbers(header) > 1 && fit(heading_.names).missing);
  }

  void begin(const TableHeading& heading) {
    end_preview();
    heading_ = heading;
    is_placed_ = false;
  }

  void add(const FileRow& row) {
    if (!is_placed_ && preview_.empty()) place_columns(row.number);
    if (is_placed_) return kind_ == Kind::panels ? add_panel(row) : add_sample(row);
    if (!row.problem.empty()) throw InputError(row.problem);
    preview_.push_back(row);
    if (preview_.size() == previewed_rows) end_preview();
  }

  /// Leaves the first samples to end_preview.
  void place_columns(std::uint64_t row) {
    const Header header = panel_header();
    const bool is_mixed = kind_ == Kind::panels ? header.fit.missing && !fit(heading_.names).missing
                                                : kind_ == Kind::samples && is_of_panels(header);
    if (is_mixed) throw InputError(fmt::format("row {}: panels and samples cannot be mixed", row));
    if (kind_ == Kind::samples) return place_again();
    if (kind_ == Kind::unknown && !is_of_panels(header)) return;
    if (header.repeated) throw InputError(named_twice(heading_, *header.repeated));
    if (header.fit.missing && heading_.source != TableHeading::Source::keys)
      throw InputError(fmt::format("row {}: the header has no column {}", heading_.row, *header.fit.missing));
    if (choices_.slope || choices_.uncertainty) {
      throw InputError(
          fmt::format("{} names a column of samples, but the columns a and b make this a panel table",
                      choices_.slope ? "--slope" : "--uncertainty"));
    }
    kind_ = Kind::panels;
    names_.assign(panel_columns_.begin(), panel_columns_.end());
    has_only_ends_ = count_panel_numbers(header) == 2 && !header.fit.missing;
    set_places(header.places);
  }

  void end_preview() {
    if (preview_.empty()) return;
    SampleColumns columns = choose_sample_columns(heading_, preview_, choices_);
    notes_.insert(notes_.end(), columns.notes.begin(), columns.notes.end());
    kind_ = Kind::samples;
    set_places({columns.places.x, columns.places.f, columns.places.slope, columns.places.uncertainty});
    for (const std::optional<std::size_t> place : places_) {
      keys_.push_back(place ? heading_.names[*place] : "");
      names_.push_back(!place                   ? ""
                       : is_blank(keys_.back()) ? std::to_string(*place + 1)
                                                : excerpt(keys_.back()));
    }
    for (const FileRow& row : std::exchange(preview_, {})) add_sample(row);
  }

  /// Finds the samples' columns among the keys of a later row of JSON.
  void place_again() {
    std::vector<std::optional<std::size_t>> places(keys_.size());
    for (std::size_t part = 0; part < keys_.size(); ++part) {
      if (names_[part].empty()) continue;
      const std::array<std::string_view, 1> wanted{keys_[part]};
      const Header header(wanted, heading_.names);
      if (header.repeated) throw InputError(named_twice(heading_, names_[part]));
      places[part] = header.places.front();
    }
    set_places(std::move(places));
  }

  void set_places(std::vector<std::optional<std::size_t>> places) {
    places_ = std::move(places);
    cells_.resize(places_.size());
    is_placed_ = true;
    for (std::size_t place = 0; place < heading_.names.size(); ++place) {
      if (!is_blank(heading_.names[place]) &&
          std::ranges::find(places_, std::optional(place)) == places_.end())
        ignored_.add(heading_.names[place]);
    }
  }

  /// Fills the first `count` cells.
  void take_numbers(const FileRow& row, std::size_t count) {
    if (!row.problem.empty()) throw InputError(row.problem);
    for (std::size_t i = 0; i < count; ++i) {
      std::string& cell = cells_[i];
      cell.clear();
      if (!places_[i]) continue;
      refuse_flaw(row, places_[i], names_[i]);
      take_cell(row, places_[i], names_[i], cell);
      if (cell.starts_with('\'')) cell.erase(0, 1);  // a spreadsheet's sign for "keep this as text"
      if (stands_for_nothing(cell)) cell.clear();
      marks_.convert(cell, heading_.delimiter, row.number, names_[i]);
    }
    ignored_.add_unnamed(heading_, row, places_);
  }

  void add_panel(const FileRow& row) try {
    const std::size_t count = handlers_.panel_columns.size();
    for (std::size_t i = count; i < cells_.size(); ++i) take_cell(row, places_[i], names_[i], cells_[i]);
    handlers_.panel_text(row.number, std::span(cells_).subspan(count));
    take_numbers(row, count);
    handlers_.panel(row.number, std::span(cells_).first(count));
  } catch (const InputError& error) {
    if (!has_only_ends_) throw;
    throw InputError(fmt::format(
        "{}. The columns a and b make this a panel table; for samples, give --x and --y", error.what()));
  }

  void add_sample(const FileRow& row) {
    take_numbers(row, cells_.size());
    for (const std::size_t part : {x_part, f_part, uncertainty_part}) {
      if (cells_[part].empty() && !names_[part].empty())
        throw cell_error(row.number, names_[part], "the value is missing");
    }
    const auto parts = [](const std::vector<std::string>& all) {
      return SampleParts<std::string_view>{all[x_part], all[f_part], all[slope_part], all[uncertainty_part]};
    };
    handlers_.sample({row.number, parts(cells_), parts(names_)});
  }

  const FileChoices& choices_;
  const RecordHandlers& handlers_;
  std::vector<std::string_view> panel_columns_;
  DecimalMarks marks_;
  Kind kind_ = Kind::unknown;
  TableHeading heading_;
  bool is_placed_ = false;  // whether places_ is for heading_
  bool has_only_ends_ = false;
  std::vector<FileRow> preview_;
  // One for each of a panel's columns, or for each SamplePart.
  std::vector<std::optional<std::size_t>> places_;
  std::vector<std::string> keys_;
  std::vector<std::string> names_;
  std::vector<std::string> cells_;
  NameList ignored_;
  std::vector<std::string> notes_;
};

}  // namespace

std::vector<std::string> read_sample_file(TextInput& input, const FileChoices& choices,
                                          const RecordHandlers& handlers) {
  return SampleFile(choices, handlers).read(input);
}

}  // namespace certquad::app
