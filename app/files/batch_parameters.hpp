#pragma once

// Which columns of a batch file are the parameters of a row.
#include <map>
#include <set>

#include "files/batch_file.hpp"
#include "files/batch_header.hpp"

namespace certquad::app {

/// A column under the name that an expression would use for it: without its unit, and in its own case.
struct NamedColumn {
  std::size_t place = 0;
  /// Its fixed meaning, if it has one.
  std::optional<BatchColumn> meaning;
  bool is_repeated = false;
};
using NamedColumns = std::map<std::string, NamedColumn, std::less<>>;

NamedColumns named_columns(const TableHeading& heading, const BatchHeader& header);

/// Those of --param, by whether they mean anything without a row.
struct GivenParameters {
  explicit GivenParameters(const std::vector<certquad::Parameter>& given);

  std::vector<certquad::Parameter> constants;
  /// The names of the others, which use columns or the variable, and are given only to rows that use them.
  std::set<std::string> formulas;
  /// Those columns and variables, but for the variables of integrals in the values.
  std::set<std::string> open_names;
};

class ParameterBinder {
 public:
  /// Gives the text of a cell, which is empty if it holds nothing. May throw InputError.
  using CellReader = std::function<std::string(const std::string& name, std::size_t place)>;

  /// `given` are those of --param.
  ParameterBinder(const std::vector<certquad::Parameter>& given, std::function<void(std::string)> note)
      : given_(given), formulas_(GivenParameters(given).formulas), note_(std::move(note)) {}

  /// Whether the integrand cannot be read without a value for one of these names.
  [[nodiscard]] bool needs_any(const std::string& integrand, const std::string& variable,
                               const std::set<std::string>& names) const;

  /// Each after those that its value uses. Throws InputError where the row has two readings.
  std::vector<certquad::Parameter> bind(const BatchRow& row, const NamedColumns& columns,
                                        const CellReader& cell);

  /// The columns that some row has taken.
  [[nodiscard]] const std::set<std::string>& used() const { return used_; }

 private:
  class RowBinding;

  [[nodiscard]] const certquad::Parameter* given(std::string_view name) const;

  const std::vector<certquad::Parameter>& given_;
  std::set<std::string> formulas_;
  std::function<void(std::string)> note_;
  std::set<std::string> used_;
  bool has_noted_variable_ = false;
};

}  // namespace certquad::app
