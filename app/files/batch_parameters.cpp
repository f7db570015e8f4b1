#include "files/batch_parameters.hpp"

#include <fmt/format.h>
#include <strings.h>

#include <algorithm>
#include <cstring>
#include <utility>

#include "api/integral.hpp"
#include "api/written_names.hpp"
#include "files/header.hpp"
#include "files/number_text.hpp"

namespace certquad::app {

using detail::WrittenName;

namespace {

/// Spares most rows of a plain file from being split into names. Beyond ASCII, a name has several spellings.
bool may_name_a_column(const BatchRow& row, const NamedColumns& columns) {
  const std::string text = row.integrand + ' ' + row.a + ' ' + row.b;
  return std::ranges::any_of(text, [](unsigned char c) { return c > '~'; }) ||
         std::ranges::any_of(columns, [&](const auto& column) {
           return !column.second.meaning || strcasestr(text.c_str(), column.first.c_str()) != nullptr;
         });
}

}  // namespace

NamedColumns named_columns(const TableHeading& heading, const BatchHeader& header) {
  NamedColumns columns;
  for (std::size_t place = 0; place < heading.names.size(); ++place) {
    const auto* const fixed = std::ranges::find(header.places, std::optional(place));
    NamedColumn column{place};
    if (fixed != header.places.end())
      column.meaning = static_cast<BatchColumn>(fixed - header.places.begin());
    const std::string_view name =
        column.meaning ? trimmed(heading.names[place]) : ColumnName(heading.names[place]).stem;
    const auto [entry, is_new] = columns.emplace(name, column);
    entry->second.is_repeated = !is_new;
  }
  columns.erase("");
  return columns;
}

class ParameterBinder::RowBinding {
 public:
  RowBinding(ParameterBinder& binder, const BatchRow& row, const NamedColumns& columns,
             const CellReader& cell)
      : binder_(binder), row_(row), columns_(columns), cell_(cell), variable_(row.variable) {}

  std::vector<certquad::Parameter> run() && {
    if (detail::is_range(row_.a)) return std::move(*this).run_with_ranges();
    const std::vector<WrittenName> names = names_in(row_.integrand);
    if (variable_.empty() && !names.empty() && names.front().kind == WrittenName::Kind::variable)
      variable_ = names.front().text;
    if (variable_.empty()) find_variable(names);
    for (const WrittenName& name : names) bind(name);
    for (const std::string& limit : {row_.a, row_.b}) {
      for (const WrittenName& name : names_in(limit)) {
        if (name.text == variable_)
          refuse(fmt::format("a limit cannot use the variable {}", excerpt(variable_)));
        bind(name);
      }
    }
    return std::move(parameters_);
  }

 private:
  std::vector<certquad::Parameter> run_with_ranges() && {
    std::vector<std::string> texts{row_.integrand};
    try {
      for (const auto& [variable, a, b] : detail::parse_ranges(row_.limits())) {
        ranged_.insert(variable);
        texts.insert(texts.end(), {a, b});
      }
    } catch (const InputError&) {
      return {};  // reading the integral reports it
    }
    for (const std::string& text : texts) {
      for (const WrittenName& name : names_in(text)) bind(name);
    }
    return std::move(parameters_);
  }

  [[nodiscard]] bool is_variable(std::string_view name) const {
    return name == variable_ || ranged_.contains(name);
  }

  [[nodiscard]] std::vector<WrittenName> names_in(const std::string& text) const {
    if (looks_like_number(text)) return {};
    return detail::written_names(text, [&](std::string_view name) {
      return is_variable(name) || binder_.given(name) != nullptr ||
             (column(name) != nullptr && !column(name)->meaning);
    });
  }

  [[noreturn]] void refuse(std::string_view cause) const {
    throw InputError(fmt::format("row {}: {}", row_.row, cause));
  }

  [[nodiscard]] const NamedColumn* column(std::string_view name) const {
    const auto found = columns_.find(name);
    return found == columns_.end() ? nullptr : &found->second;
  }

  /// The cell of a column without a fixed meaning.
  [[nodiscard]] std::string value(const std::string& name) const {
    const NamedColumn* const found = column(name);
    if (found == nullptr || found->meaning) return {};
    if (found->is_repeated) refuse(fmt::format("the header has the column {} twice", excerpt(name)));
    return cell_(name, found->place);
  }

  /// Those that the variable may be, also in the formulas of --param.
  void add_open_names(const std::vector<WrittenName>& names, std::vector<std::string>& open,
                      std::set<std::string>& met) const {
    for (const WrittenName& name : names) {
      const bool is_value = name.kind == WrittenName::Kind::free ||
                            (name.kind == WrittenName::Kind::function && column(name.text) != nullptr);
      if (!is_value || !met.insert(name.text).second) continue;
      const certquad::Parameter* const given = binder_.given(name.text);
      given == nullptr ? open.push_back(name.text) : add_open_names(names_in(given->value), open, met);
    }
  }

  /// A name without a column is left for the library to take as the variable.
  void find_variable(const std::vector<WrittenName>& names) {
    std::vector<std::string> open;
    std::set<std::string> met;
    add_open_names(names, open, met);
    if (open.size() == 1 && column(open.front()) != nullptr) keep_as_variable(open.front(), names);
    if (open.size() < 2) return;
    const auto are_all_columns = [&] {
      return std::ranges::all_of(open, [&](const std::string& name) { return column(name) != nullptr; });
    };
    // The variable may be in a cell.
    for (std::size_t i = 0; i < open.size() && are_all_columns(); ++i)
      add_open_names(names_in(value(open[i])), open, met);
    if (are_all_columns()) {
      refuse(
          fmt::format("each of {} is a column, which leaves the integrand no variable; name it in a column "
                      "called variable",
                      excerpt(fmt::format("{}", fmt::join(open, ", ")))));
    }
    for (const std::string& name : open) {
      if (name != "x" && column(name) == nullptr) refuse_other_case(name, open);
    }
  }

  /// An integrand's only free name is its variable, as it is without a column, unless something speaks for a
  /// parameter.
  void keep_as_variable(const std::string& name, const std::vector<WrittenName>& names) {
    variable_ = name;
    if (column(name)->meaning || column(name)->is_repeated || value(name).empty()) return;
    const bool has_energy = std::ranges::find(names, "E", &WrittenName::text) != names.end();
    if (name != "x" && (has_energy || binder_.used_.contains(name))) {
      refuse(
          fmt::format("{0} may be the variable, or the parameter of the column {0}; name the variable in a "
                      "column called variable",
                      excerpt(name)));
    }
    if (std::exchange(binder_.has_noted_variable_, true)) return;
    binder_.note_(
        fmt::format("in row {0} and those like it, {1} is the variable, as the integrand has no other, "
                    "and the column {1} is not used; a column called variable can name another",
                    row_.row, excerpt(name)));
  }

  void refuse_other_case(const std::string& name, const std::vector<std::string>& open) const {
    for (const auto& [other, unused] : columns_) {
      if (strcasecmp(other.c_str(), name.c_str()) != 0 || std::ranges::find(open, other) != open.end())
        continue;
      refuse(fmt::format(
          "the integrand has {0}, but the column is {1}; write them alike, or name the variable in "
          "a column called variable",
          excerpt(name), excerpt(other)));
    }
  }

  void bind(const WrittenName& written) {
    constexpr std::size_t most_names = 1000;
    const std::string& name = written.text;
    const certquad::Parameter* const given = binder_.given(name);
    if (is_variable(name) || (column(name) == nullptr && given == nullptr) || !seen_.insert(name).second)
      return;
    if (seen_.size() > most_names) refuse(fmt::format("there are more than {} parameters", most_names));
    std::string text = value(name);
    if (given != nullptr) {
      if (!text.empty() && text != trimmed(given->value)) {
        refuse(fmt::format("{0} is {1} by its column, but {2} by --param {0}; give only one of them",
                           excerpt(name), excerpt(text), excerpt(given->value)));
      }
      for (const WrittenName& inner : names_in(given->value)) bind(inner);
      if (binder_.formulas_.contains(name)) parameters_.push_back(*given);
    } else if (written.kind == WrittenName::Kind::constant) {
      if (text.empty()) return;
      refuse(fmt::format(
          "{0} may be the built-in constant, or the {1} of the column {0}; rename the column, and "
          "the name too if it is a parameter",
          excerpt(name), excerpt(text)));
    } else {
      refuse_without_value(name, text);
      for (const WrittenName& inner : names_in(text)) bind(inner);
      parameters_.push_back({name, std::move(text)});
      binder_.used_.insert(name);
    }
  }

  void refuse_without_value(const std::string& name, const std::string& text) const {
    if (const std::optional<BatchColumn> meaning = column(name)->meaning) {
      const bool is_limit = *meaning == a_column || *meaning == b_column;
      refuse(fmt::format(
          "the column {0} gives {1}, and so is no parameter; rename {2}, or use --param {0}=VALUE",
          excerpt(name), is_limit ? "a limit" : fmt::format("the row's {}", batch_columns.at(*meaning)),
          is_limit ? "the parameter or the limits (to from and to)" : "the parameter"));
    }
    if (text.empty())
      throw cell_error(row_.row, excerpt(name), "the cell is empty, but the row needs this parameter");
  }

  ParameterBinder& binder_;
  const BatchRow& row_;
  const NamedColumns& columns_;
  const CellReader& cell_;
  std::string variable_;  // empty if it is no column's name, and the row does not name it
  std::set<std::string, std::less<>> ranged_;  // the variables of the row's ranges
  std::set<std::string> seen_;
  std::vector<certquad::Parameter> parameters_;
};

GivenParameters::GivenParameters(const std::vector<certquad::Parameter>& given) {
  const auto is_given = [&](std::string_view name) {
    return std::ranges::find(given, name, &certquad::Parameter::name) != given.end();
  };
  // Each round finds those that use one found before.
  for (std::size_t found = given.size() + 1; std::exchange(found, formulas.size()) != formulas.size();) {
    for (const certquad::Parameter& parameter : given) {
      for (const WrittenName& name : detail::written_names(parameter.value, is_given)) {
        const bool is_open = name.kind == WrittenName::Kind::free && !is_given(name.text);
        if (is_open) open_names.insert(name.text);
        if (is_open || formulas.contains(name.text)) formulas.insert(parameter.name);
      }
    }
  }
  for (const certquad::Parameter& parameter : given) {
    for (const std::string& name : detail::integral_variables(parameter.value)) open_names.erase(name);
  }
  std::ranges::copy_if(given, std::back_inserter(constants), [&](const certquad::Parameter& parameter) {
    return !formulas.contains(parameter.name);
  });
}

const certquad::Parameter* ParameterBinder::given(std::string_view name) const {
  const auto found = std::ranges::find(given_, name, &certquad::Parameter::name);
  return found == given_.end() ? nullptr : &*found;
}

bool ParameterBinder::needs_any(const std::string& integrand, const std::string& variable,
                                const std::set<std::string>& names) const {
  std::vector<WrittenName> open = detail::written_names(integrand, [&](std::string_view name) {
    return given(name) != nullptr || names.contains(std::string(name));
  });
  const bool is_named =
      !variable.empty() || (!open.empty() && open.front().kind == WrittenName::Kind::variable);
  std::erase_if(open, [&](const WrittenName& name) {
    return name.kind != WrittenName::Kind::free || name.text == variable || given(name.text) != nullptr;
  });
  return (open.size() > 1 || is_named) &&
         std::ranges::any_of(open, [&](const WrittenName& name) { return names.contains(name.text); });
}

std::vector<certquad::Parameter> ParameterBinder::bind(const BatchRow& row, const NamedColumns& columns,
                                                       const CellReader& cell) {
  if (row.variable.empty() && given_.empty() && !may_name_a_column(row, columns)) return {};
  return RowBinding(*this, row, columns, cell).run();
}

}  // namespace certquad::app
