#pragma once

#include "files/grid.hpp"
#include "files/header.hpp"
#include "files/json_tape.hpp"

namespace certquad::app {

/// Makes rows of JSON values, in whichever shape they hold a table. Throws InputError.
class JsonTable {
 public:
  JsonTable(const TableLayout& layout, const RowSink& sink) : layout_(layout), sink_(sink) {}

  /// An element of a list of rows: an object, or a list of cells.
  void add_element(JsonValue element);
  void end_list();
  /// An object at the top, which is one row or, if nothing else is in the file, may be the whole table.
  void add_top(JsonValue object, const std::function<bool()>& has_more);
  void ignore_key(std::string_view key) { ignored_keys_.add(key); }
  void finish();

  [[nodiscard]] bool has_rows() const { return has_rows_; }
  /// The number of the next row.
  [[nodiscard]] std::uint64_t row() const { return next_number_; }
  void set_row(std::uint64_t number) { next_number_ = number; }
  /// The message for a value that is no row.
  [[nodiscard]] std::string no_row() const;

 private:
  struct Member {
    std::string_view key;
    JsonValue value;
  };
  using Members = std::vector<Member>;

  static Members members_of(JsonValue object);
  [[nodiscard]] bool names_columns(const Members& members) const;
  [[nodiscard]] bool is_one_row(const Members& members, const Members& containers) const;

  // Each of these says whether the object has its shape.
  bool add_whole(JsonValue object, int depth);
  bool add_split(const Members& members);
  bool add_lists(const Members& members);
  bool add_wrapped(const Members& members, int depth);
  bool add_indexed(JsonValue object);

  /// With `has_index`, the keys inside the columns make a first column that has no name.
  void add_columns(const Members& columns, bool has_index);
  void add_object(JsonValue object, std::optional<std::string_view> index = std::nullopt);
  void ignore_others(const Members& members, const Members& used);
  void set_names(const std::vector<std::string>& names);
  void pass_row();

  const TableLayout& layout_;
  const RowSink& sink_;
  std::optional<TableHeading> heading_;
  std::optional<GridReader> grid_;
  FileRow row_;
  std::vector<std::string> names_;
  std::uint64_t next_number_ = 1;
  bool has_rows_ = false;
  NameList ignored_keys_;
};

}  // namespace certquad::app
