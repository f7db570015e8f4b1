#include <algorithm>

#include "files/header.hpp"

namespace certquad::app {

std::set<std::string> read_table(TextInput& input, const Layout& layout,
                                 const std::function<void(Record&)>& handle) {
  std::size_t form = 0;
  const auto match = [&](const std::vector<std::string>& names) {
    const Header first(layout.forms.front().columns, names);
    const Header last(layout.forms.back().columns, names);
    form = first.fit.missing && last.fit.known > first.fit.known ? layout.forms.size() - 1 : 0;
    return form == 0 ? first : last;
  };
  std::set<std::string> ignored;
  std::optional<Header> header;
  char delimiter = ',';
  const auto begin = [&](TableHeading heading) {
    if (heading.names.size() == 2 && match(heading.names).fit.missing &&
        heading.source != TableHeading::Source::row && heading.source != TableHeading::Source::keys)
      heading.names = {"x", "f"};
    header = match(heading.names);
    delimiter = heading.delimiter;
    if (header->repeated) throw InputError(named_twice(heading, *header->repeated));
    if (header->fit.missing && heading.source != TableHeading::Source::keys)
      throw InputError("row " + std::to_string(heading.row) + ": the header has no column " +
                       std::string(*header->fit.missing));
    for (std::size_t place = 0; place < heading.names.size(); ++place) {
      if (!is_blank(heading.names[place]) && std::ranges::count(header->places, std::optional(place)) == 0)
        ignored.insert(excerpt(heading.names[place]));
    }
  };
  const auto add = [&](const FileRow& row) {
    const std::vector<std::string_view>& columns = layout.forms[form].columns;
    Record record{row.number, form, std::vector<std::string>(columns.size()), row.problem, delimiter};
    for (std::size_t i = 0; i < columns.size(); ++i) {
      refuse_flaw(row, header.value().places[i], columns[i]);
      take_cell(row, header.value().places[i], columns[i], record.cells[i]);
    }
    handle(record);
  };
  const auto fit = [&](const std::vector<std::string>& names) {
    const std::size_t current = form;
    const HeaderFit result = match(names).fit;
    form = current;
    return result;
  };
  read_table(input, {TableLayout::Content::numbers, fit, "a, b, or x, f"},
             RowSink{begin, add, [](const std::string&) {}});
  return ignored;
}

}  // namespace certquad::app
