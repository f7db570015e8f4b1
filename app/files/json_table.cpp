#include "files/json_table.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "files/number_text.hpp"

namespace certquad::app {
namespace {

/// As in a sheet. An object with more members than this can only be an index of rows.
constexpr std::size_t most_json_columns = 16'384;
constexpr int most_wrappers = 4;

bool has_numbers_for_keys(JsonValue object) {
  JsonCursor member(object);
  while (member.next()) {
    if (!looks_like_value(member.key)) return false;
  }
  return object.is_object();
}

std::vector<std::string> cells_of(JsonValue list) {
  std::vector<std::string> cells;
  for (JsonCursor member(list); member.next();) member.value.write(cells.emplace_back());
  return cells;
}

template <class Members, class Predicate>
Members those(Members members, Predicate is_wanted) {
  std::erase_if(members, [&](const auto& member) { return !std::invoke(is_wanted, member.value); });
  return members;
}

template <class Members>
JsonValue value_named(const Members& members, std::string_view key) {
  const auto found =
      std::ranges::find_if(members, [&](const auto& member) { return key_of(member.key) == key; });
  return found == members.end() ? JsonValue() : found->value;
}

}  // namespace

std::string JsonTable::no_row() const {
  return fmt::format(
      R"(row {}: a row must be an object, such as {{"a": 0, "b": 1, ...}}, or a list, and all alike)",
      next_number_);
}

void JsonTable::add_element(JsonValue element) {
  if (!element.is_container() || (element.is_list() ? heading_.has_value() : grid_.has_value()))
    throw InputError(no_row());
  if (element.is_object()) return add_object(element);
  if (!grid_) grid_.emplace(TableBody::Overhang::refused, layout_, sink_);
  FileRow row{next_number_++, cells_of(element)};
  has_rows_ = true;
  grid_->add(row);
}

void JsonTable::end_list() {
  if (grid_) grid_->finish();
}

void JsonTable::add_top(JsonValue object, const std::function<bool()>& has_more) {
  if (has_rows_ || has_more() || !add_whole(object, 0)) add_element(object);
}

void JsonTable::finish() {
  if (!ignored_keys_.empty()) sink_.note("ignored keys beside the table: " + ignored_keys_.text());
}

JsonTable::Members JsonTable::members_of(JsonValue object) {
  Members members;
  for (JsonCursor member(object); member.next();) members.push_back({member.key, member.value});
  return members;
}

bool JsonTable::names_columns(const Members& members) const {
  std::vector<std::string> names;
  for (const Member& member : members) names.emplace_back(member.key);
  return !layout_.fit(names).missing;
}

/// Where a and b are both lists of two, they are the uncertain ends of one panel, unless they share a joint.
bool JsonTable::is_one_row(const Members& members, const Members& containers) const {
  if (!names_columns(members)) return false;
  if (!names_columns(containers)) return true;
  const Members lists = those(containers, &JsonValue::is_list);
  const JsonValue a = value_named(lists, "a");
  const JsonValue b = value_named(lists, "b");
  if (layout_.content != TableLayout::Content::numbers || a.size() != 2 || b.size() != 2) return false;
  return cells_of(a)[1] != cells_of(b)[0] && cells_of(a)[0] != cells_of(b)[1];
}

bool JsonTable::add_whole(JsonValue object, int depth) {
  if (object.size() > most_json_columns) return add_indexed(object);
  const Members members = members_of(object);
  if (is_one_row(members, those(members, &JsonValue::is_container))) return false;
  return add_split(members) || add_lists(members) || add_wrapped(members, depth) || add_indexed(object);
}

/// {"columns": ["t", "v"], "index": [0, 1], "data": [[0, 5], [0.5, 6]]}, with or without the index.
bool JsonTable::add_split(const Members& members) {
  const JsonValue columns = value_named(members, "columns");
  const JsonValue index = value_named(members, "index");
  const std::string_view rows_key = value_named(members, "data").is_list() ? "data" : "rows";
  const JsonValue rows = value_named(members, rows_key);
  if (!columns.is_list() || !rows.is_list() || !rows.front().is_list()) return false;
  std::vector<std::string> names = cells_of(columns);
  const std::size_t width = names.size();
  if (index.is_list()) names.emplace(names.begin());
  set_names(names);
  JsonCursor label(index);
  for (JsonCursor cells(rows); cells.next(); pass_row()) {
    row_.cells = cells_of(cells.value);
    if (row_.cells.size() != width) {
      throw InputError(fmt::format("row {} has {} cells, but there are {} columns", next_number_,
                                   row_.cells.size(), width));
    }
    label.next();
    if (index.is_list()) label.value.write(*row_.cells.emplace(row_.cells.begin()));
  }
  ignore_others(members, {{"columns"}, {"index"}, {rows_key}});
  return true;
}

/// {"t": [0, 0.5], "v": [5, 6]}. A list of lists is a column of intervals only if it is as long as the rest.
bool JsonTable::add_lists(const Members& members) {
  const Members lists =
      those(members, [](JsonValue value) { return value.is_list() && !value.front().is_object(); });
  if (lists.size() < 2) return false;
  const std::size_t length = lists.front().value.size();
  const bool is_flat = those(lists, [](JsonValue list) { return list.front().is_list(); }).empty();
  if (!is_flat && !those(lists, [&](JsonValue list) { return list.size() != length; }).empty()) return false;
  // Beside rows that are objects, these lists say something about the table.
  if (!names_columns(lists) && those(members, &JsonValue::is_list).size() != lists.size()) return false;
  add_columns(lists, false);
  ignore_others(members, lists);
  return true;
}

/// {"title": "Cart", "data": TABLE}, under any key.
bool JsonTable::add_wrapped(const Members& members, int depth) {
  Members tables =
      those(members, [](JsonValue value) { return value.is_list() && value.front().is_container(); });
  if (tables.empty() && depth < most_wrappers) {
    tables = those(members, [](JsonValue value) {
      std::size_t containers = 0;
      for (JsonCursor member(value); member.next();) containers += member.value.is_container() ? 1U : 0U;
      return value.is_object() && containers != 0;
    });
    if (tables.size() != 1 || names_columns(members) || !add_whole(tables.front().value, depth + 1))
      return false;
  } else if (tables.size() == 1) {
    for (JsonCursor element(tables.front().value); element.next();) add_element(element.value);
    end_list();
  } else if (tables.empty()) {
    return false;
  } else {
    throw InputError(fmt::format("the keys {} and {} each hold a table; keep one of them",
                                 excerpt(tables[0].key), excerpt(tables[1].key)));
  }
  ignore_others(members, tables);
  return true;
}

/// By column, {"t": {"0": 0, "1": 0.5}, "v": …}; by row, {"0": {"t": 0, "v": 5}, "1": …}; or one column,
/// {"0": 5, "0.5": 6}.
bool JsonTable::add_indexed(JsonValue object) {
  const JsonValue first = object.front();
  const bool is_numbered = has_numbers_for_keys(object);
  if (!first.is_object()) {
    if (!is_numbered || object.size() < 2) return false;
    add_columns({{"value", object}}, true);
    return true;
  }
  for (JsonCursor member(object); member.next();) {
    if (!member.value.is_object()) return false;
  }
  const bool is_by_row = object.size() > most_json_columns ||
                         (!has_numbers_for_keys(first) && !names_columns(members_of(object)) &&
                          (is_numbered || names_columns(members_of(first))));
  if (is_by_row) {
    for (JsonCursor member(object); member.next();) add_object(member.value, member.key);
  } else {
    add_columns(members_of(object), true);
  }
  return true;
}

void JsonTable::add_columns(const Members& columns, bool has_index) {
  std::vector<std::string> names(has_index ? 1 : 0);
  std::vector<JsonCursor> cursors;
  for (const Member& column : columns) {
    names.emplace_back(column.key);
    cursors.emplace_back(column.value);
  }
  set_names(names);
  // A list that ends early leaves empty cells.
  for (; std::ranges::count_if(cursors, &JsonCursor::next) != 0; pass_row()) {
    row_.cells.resize(names.size());
    if (has_index) row_.cells.front() = cursors.front().key;
    for (std::size_t i = 0; i < cursors.size(); ++i) {
      if (cursors[i].key != cursors.front().key) {
        throw InputError(fmt::format("row {}: {} has the key '{}' here, but {} has '{}'", next_number_,
                                     excerpt(columns.front().key), excerpt(cursors.front().key),
                                     excerpt(columns[i].key), excerpt(cursors[i].key)));
      }
      cursors[i].value.write(row_.cells[i + (has_index ? 1 : 0)]);
    }
  }
}

void JsonTable::add_object(JsonValue object, std::optional<std::string_view> index) {
  std::size_t place = index ? 1 : 0;
  names_.resize(place + object.size());
  row_.cells.resize(names_.size());
  if (index) row_.cells.front() = *index;
  for (JsonCursor member(object); member.next(); ++place) {
    names_[place] = member.key;
    member.value.write(row_.cells[place]);
  }
  set_names(names_);
  pass_row();
}

void JsonTable::ignore_others(const Members& members, const Members& used) {
  std::set<std::string> keys;
  for (const Member& member : used) keys.insert(key_of(member.key));
  for (const Member& member : members) {
    if (!keys.contains(key_of(member.key))) ignore_key(member.key);
  }
}

void JsonTable::set_names(const std::vector<std::string>& names) {
  if (heading_ && heading_->names == names) return;
  heading_ = {TableHeading::Source::keys, next_number_, names};
  sink_.heading(*heading_);
}

void JsonTable::pass_row() {
  row_.number = next_number_++;
  has_rows_ = true;
  sink_.row(row_);
}

}  // namespace certquad::app
