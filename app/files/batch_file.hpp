#pragma once

#include <array>

#include "certquad/expression.hpp"
#include "files/sample_file.hpp"

namespace certquad::app {

/// What the output says of each row.
inline constexpr std::array<std::string_view, 4> result_columns{"status", "lower", "upper", "message"};

/// One integral of a batch, as text.
struct BatchRow {
  std::uint64_t row = 0;
  /// The row's number, if the file gives it no id.
  std::string id;
  std::string integrand;
  /// Empty for an integral that has its own limits. They may hold ranges, and b may then be empty.
  std::string a;
  std::string b;
  std::string digits;
  std::string tol;
  std::string rule;
  std::string variable;
  /// From the row's columns, and those of --param that depend on them or on the variable.
  std::vector<certquad::Parameter> parameters;
  /// Its cells in the columns that the output repeats.
  std::vector<std::string> repeated_cells;
  /// Why the row cannot be run, with its place; empty if it can.
  std::string problem;

  /// Those of a and b that are not empty.
  [[nodiscard]] std::vector<std::string> limits() const;
};

struct BatchHandlers {
  /// Comes before the first row, with the columns that the output repeats. If that row has a parameter, a
  /// variable or a rule, they are all but those of the id, the integrand, the limits and the goal; else none.
  std::function<void(std::vector<std::string>)> begin;
  std::function<void(BatchRow)> row;
  std::function<void(std::string)> note;
};

/// Hands over each row, good or bad, as soon as it has arrived. `given` are the parameters of --param. Throws
/// InputError if it cannot go on.
void read_batch(TextInput& input, const FileChoices& choices, const std::vector<certquad::Parameter>& given,
                const BatchHandlers& handlers);

}  // namespace certquad::app
