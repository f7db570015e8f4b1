#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <variant>

#include "certquad/error.hpp"

namespace certquad::detail {

/// The columns of a panel table, which docs/files.md describes.
// clang-format off
enum class Column : std::uint8_t {
  a, b, fm,
  fa, fb, d1a, d1b, d2a, d2b, d3a, d3b, d4a, d4b, d5a, d5b,
  lo0, hi0, lo1, hi1, lo2, hi2, lo3, hi3, lo4, hi4, lo5, hi5, lo6, hi6,
  integral,
};

inline constexpr std::array<std::string_view, 30> column_names{
    "a", "b", "fm",
    "fa", "fb", "d1a", "d1b", "d2a", "d2b", "d3a", "d3b", "d4a", "d4b", "d5a", "d5b",
    "lo0", "hi0", "lo1", "hi1", "lo2", "hi2", "lo3", "hi3", "lo4", "hi4", "lo5", "hi5", "lo6", "hi6",
    "integral"};
// clang-format on

/// The highest derivative that a table can bound. Its values at the ends go one order less far.
inline constexpr int highest_table_order = 6;

/// The version that exported tables carry, and the newest that can be read.
inline constexpr int table_format = 1;

inline constexpr std::size_t max_cell_length = 100'000;

/// A cell as text, which is empty if the table has nothing there, or a double that stands for its exact
/// value.
using CellInput = std::variant<std::string_view, double>;

inline bool is_empty(const CellInput& input) {
  const auto* text = std::get_if<std::string_view>(&input);
  return text != nullptr && text->empty();
}

/// A refusal because samples disprove a bound, though each was read well.
class DisprovedBound : public InputError {
 public:
  using InputError::InputError;
};

/// Throws the InputError "row R, column C: CAUSE".
[[noreturn]] void refuse_cell(std::uint64_t row, std::string_view column, std::string_view cause);

enum class Side : std::uint8_t { a, b };

inline std::size_t index_of(Column column) { return static_cast<std::size_t>(column); }
inline std::string_view name(Column column) { return column_names.at(index_of(column)); }

inline Column column_after(Column first, int count) {
  return static_cast<Column>(static_cast<int>(first) + count);
}

inline Column end_column(Side side) { return side == Side::a ? Column::a : Column::b; }
/// The derivative of that order at one end; order 0 is f itself.
inline Column value_column(int order, Side side) {
  return column_after(side == Side::a ? Column::fa : Column::fb, 2 * order);
}
inline Column lower_column(int order) { return column_after(Column::lo0, 2 * order); }
inline Column upper_column(int order) { return column_after(Column::hi0, 2 * order); }

}  // namespace certquad::detail
