#pragma once

#include <array>

#include "files/table_reader.hpp"

namespace certquad::app {

/// The columns of a batch file that have a fixed meaning. The first three are needed, unless there are
/// ranges.
enum BatchColumn : std::uint8_t {
  integrand_column,
  a_column,
  b_column,
  digits_column,
  tol_column,
  rule_column,
  variable_column,
  id_column,
  ranges_column
};
inline constexpr std::array<std::string_view, 9> batch_columns{"integrand", "a",        "b",  "digits", "tol",
                                                               "rule",      "variable", "id", "ranges"};

/// Where those columns stand, under their own names or the usual others.
struct BatchHeader {
  /// Which columns are the limits, if the header has a and b and also a pair such as from and to.
  enum class Limits : std::uint8_t { a_and_b, other_pair };

  BatchHeader(const std::vector<std::string>& names, Limits limits);

  std::array<std::optional<std::size_t>, batch_columns.size()> places;
  HeaderFit fit;
  bool has_both_pairs = false;
  /// A column that two names stand for.
  std::optional<std::string> repeated;
};

}  // namespace certquad::app
