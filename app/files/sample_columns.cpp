#include "files/sample_columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "files/file_column.hpp"

namespace certquad::app {
namespace {

using Place = std::optional<std::size_t>;

using FileColumns = std::vector<const FileColumn*>;

template <class Predicate>
FileColumns columns_where(FileColumns columns, Predicate is_wanted) {
  std::erase_if(columns, [&](const FileColumn* column) { return !is_wanted(*column); });
  return columns;
}

class ColumnChooser {
 public:
  ColumnChooser(const TableHeading& heading, std::span<const FileRow> rows) : heading_(heading) {
    columns_.reserve(heading.names.size());
    for (std::size_t at = 0; at < heading.names.size(); ++at)
      all_.push_back(&columns_.emplace_back(heading, rows, at));
  }

  SampleColumns choose(const FileChoices& choices) {
    if (choices.x) give(parts_.x, "--x", *choices.x);
    if (choices.y) give(parts_.f, "--y", *choices.y);
    if (choices.slope && *choices.slope != "none") give(parts_.slope, "--slope", *choices.slope);
    if (choices.uncertainty) give(parts_.uncertainty, "--uncertainty", *choices.uncertainty);
    const bool is_in_order =
        ((is_bare() && columns_.size() == 2) || !choose_by_name()) && choose_in_order(!choices.slope);
    if (!choices.slope) choose_slope(is_in_order);
    const auto place = [](const FileColumn* column) { return column == nullptr ? Place() : column->place; };
    return {{place(parts_.x), place(parts_.f), place(parts_.slope), place(parts_.uncertainty)},
            notes(choices)};
  }

 private:
  [[nodiscard]] FileColumns unused() const {
    return columns_where(all_, [&](const FileColumn& column) {
      return &column != parts_.x && &column != parts_.f && &column != parts_.slope &&
             &column != parts_.uncertainty;
    });
  }

  /// Names in a comment do not change the meaning of two bare columns.
  [[nodiscard]] bool is_bare() const {
    return heading_.source == TableHeading::Source::none ||
           (heading_.source == TableHeading::Source::comment && columns_.size() == 2 && !are_x_and_f());
  }

  [[nodiscard]] bool are_x_and_f() const {
    return std::ranges::is_permutation(std::array{key_of(columns_[0].name), key_of(columns_[1].name)},
                                       std::array<std::string, 2>{"x", "f"});
  }

  /// A count may be x itself, as a current I or a number of items n often is.
  [[nodiscard]] static bool is_surely_index(const FileColumn& index, const FileColumns& columns) {
    const auto has = [&](auto is_such) {
      return std::ranges::any_of(columns, [&](const FileColumn* column) { return is_such(*column); });
    };
    if (has([](const FileColumn& column) { return column.likeness_to_x() > 0; })) return true;
    return index.name.size() != 1 && !has(may_be_uncertainty);
  }

  [[nodiscard]] std::string listing() const {
    NameList names;
    for (const FileColumn& column : columns_) {
      if (!column.name.empty() || column.has_numbers || column.has_words)
        names.add(fmt::format("{} ({})", column.place + 1, column.name.empty() ? "no name" : column.label));
    }
    return "the columns are " + names.text();
  }

  /// The name as it is written goes before one that differs in case or has a unit.
  [[nodiscard]] FileColumns called(std::string_view name) const {
    std::size_t number = 0;
    const auto [end, error] = std::from_chars(name.begin(), name.end(), number);
    if (error == std::errc() && end == name.end())
      return columns_where(all_, [&](const FileColumn& column) { return column.place + 1 == number; });
    const std::initializer_list<std::function<bool(const FileColumn&)>> tests{
        [&](const FileColumn& column) { return column.name == name || excerpt(column.label) == name; },
        [&](const FileColumn& column) { return column.stem == name; },
        [&](const FileColumn& column) { return key_of(column.name) == key_of(name); },
        [&](const FileColumn& column) { return key_of(column.stem) == key_of(name); }};
    for (const auto& test : tests) {
      if (FileColumns found = columns_where(all_, test); !found.empty() && !name.empty()) return found;
    }
    return {};
  }

  void give(const FileColumn*& part, std::string_view option, std::string_view name) {
    const FileColumns found = called(trimmed(name));
    if (found.size() != 1) {
      throw InputError(fmt::format("{} {} names {} column; {}", option, excerpt(name),
                                   found.empty() ? "no" : "more than one", listing()));
    }
    if (std::ranges::count(unused(), found.front()) == 0)
      throw InputError(
          fmt::format("{} names {}, which another option names too", option, found.front()->shown()));
    part = found.front();
  }

  /// The columns x and f, if the table has what is needed of them.
  bool choose_by_name() {
    const auto named = [&](const FileColumn* given, std::string_view key) {
      if (given != nullptr) return FileColumns{given};
      const FileColumns exact =
          columns_where(unused(), [&](const FileColumn& c) { return key_of(c.name) == key; });
      return exact.empty()
                 ? columns_where(unused(), [&](const FileColumn& c) { return key_of(c.stem) == key; })
                 : exact;
    };
    const FileColumns x = named(parts_.x, "x");
    const FileColumns f = named(parts_.f, "f");
    if (x.size() != 1 || f.size() != 1) return false;
    parts_.x = x.front();
    parts_.f = f.front();
    return true;
  }

  /// The columns of numbers that are left, if there are just enough. Says whether it chose both.
  bool choose_in_order(bool may_have_slope) {
    FileColumns left = columns_where(unused(), [](const FileColumn& column) { return column.has_numbers; });
    const std::size_t needed = (parts_.x == nullptr ? 1U : 0U) + (parts_.f == nullptr ? 1U : 0U);
    const auto index = std::ranges::find_if(left, &FileColumn::is_index);
    if (left.size() > needed && index != left.end() && heading_.source != TableHeading::Source::none &&
        is_surely_index(**index, left))
      left.erase(index);
    if (may_have_slope && needed == 2 && left.size() == 3 &&
        (has_general_slope_name(*left[2]) || is_named_as_slope(*left[2], *left[0], *left[1]))) {
      left.pop_back();
    }
    if (left.size() < needed) throw InputError("samples need two columns of numbers; " + listing());
    if (left.size() > needed)
      throw InputError(listing() + "; choose x and f with --x and --y, by name or number");
    // The keys of JSON have no order that could speak against their names.
    if (needed == 2 && heading_.source == TableHeading::Source::keys &&
        left[1]->likeness_to_x() > left[0]->likeness_to_x())
      std::swap(left[0], left[1]);
    if (needed == 2 && !is_bare()) refuse_doubtful_order(*left[0], *left[1]);
    if (parts_.x == nullptr) parts_.x = left.front();
    if (parts_.f == nullptr) parts_.f = left.back();
    return needed == 2;
  }

  static void refuse_doubtful_order(const FileColumn& first, const FileColumn& second) {
    if (first.is_index()) {
      throw InputError(
          fmt::format("{} counts the rows. If it is x, give --x {} --y {}; if it is only an index, "
                      "the file needs a column of x",
                      first.shown(), first.place + 1, second.place + 1));
    }
    if (second.likeness_to_x() <= first.likeness_to_x()) return;
    throw InputError(
        fmt::format("x may be {0} by its place, or {1} by its name. Give --x {2} --y {3} for the "
                    "first reading, or --x {3} --y {2} for the second",
                    first.shown(), second.shown(), first.place + 1, second.place + 1));
  }

  /// A name such as f' counts only where no other column can be the f or the x that it speaks of.
  void choose_slope(bool is_in_order) {
    const FileColumn& x = *parts_.x;
    const FileColumn& f = *parts_.f;
    const bool is_plain = is_in_order || (key_of(x.stem) == "x" && key_of(f.stem) == "f" &&
                                          std::ranges::none_of(unused(), [](const FileColumn* column) {
                                            return key_of(column->stem) == "f";
                                          }));
    const FileColumns found = columns_where(unused(), [&](const FileColumn& column) {
      return column.has_numbers && !column.has_words && has_unit_of_slope(column, x, f) &&
             (is_named_as_slope(column, x, f) || (is_plain && has_general_slope_name(column)));
    });
    if (found.size() == 1) parts_.slope = found.front();
  }

  [[nodiscard]] std::vector<std::string> notes(const FileChoices& choices) const {
    std::vector<std::string> notes;
    const bool is_bare = heading_.source == TableHeading::Source::none && columns_.size() == 2;
    const bool is_plain = is_bare || (key_of(parts_.x->label) == "x" && key_of(parts_.f->label) == "f");
    if (!is_plain || parts_.x->place > parts_.f->place)
      notes.push_back(fmt::format("x is {}, and f is {}", parts_.x->shown(), parts_.f->shown()));
    if (parts_.slope != nullptr && !choices.slope)
      notes.push_back(
          fmt::format("f' is {}; if that is something else, give --slope none", parts_.slope->shown()));
    for (const FileColumn* column : unused()) {
      const std::string name = excerpt(column->name);
      if (!choices.uncertainty && may_be_uncertainty(*column)) {
        notes.push_back(
            fmt::format("{} was not used; if it bounds the error of f, name it with --uncertainty", name));
      }
      if (!choices.slope && parts_.slope == nullptr &&
          (may_be_slope(*column) || is_named_as_slope(*column, *parts_.x, *parts_.f))) {
        notes.push_back(
            fmt::format("{} was not used; if it is f' in the units of x and f, name it with --slope", name));
      }
    }
    return notes;
  }

  const TableHeading& heading_;
  std::vector<FileColumn> columns_;
  FileColumns all_;
  SampleParts<const FileColumn*> parts_;
};

}  // namespace

SampleColumns choose_sample_columns(const TableHeading& heading, std::span<const FileRow> rows,
                                    const FileChoices& choices) {
  return ColumnChooser(heading, rows).choose(choices);
}

}  // namespace certquad::app
