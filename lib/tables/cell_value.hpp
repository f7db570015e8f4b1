#pragma once

#include <string>
#include <string_view>

#include "tables/columns.hpp"
#include "tables/exact.hpp"

namespace certquad::detail {

/// Decimals are expanded exactly, so this keeps a short cell from taking much time or memory.
inline constexpr long max_cell_exponent = 9999;

/// What one cell says. Where an end is infinite its sign is set, and its part of `range` is zero.
template <class Range>
struct CellOf {
  Range range;
  int lower_infinity = 0;
  int upper_infinity = 0;
  /// Whether it is a plain decimal that was taken for a rounded one.
  bool is_widened = false;

  [[nodiscard]] bool is_finite() const { return lower_infinity == 0 && upper_infinity == 0; }
};
using TableCell = CellOf<ExactInterval>;
using CellValue = CellOf<RationalInterval>;

/// Reads a decimal, a fraction, `[lo, hi]` or `value +/- radius`. With `is_rounded`, a plain decimal is
/// widened by half a unit of its last digit. Throws an InputError that names the cause but no place.
TableCell read_cell(const CellInput& input, bool is_rounded = false);
/// The same, in GMP's numbers.
CellValue parse_cell(std::string_view text, bool is_rounded = false);

/// Text that parse_cell reads back exactly: a decimal if there is one, and else a fraction.
std::string cell_text(const Rational& value);
std::string cell_text(const RationalInterval& value);

/// A value cut to a length that fits in a message.
std::string shown(const ExactInterval& value);

/// Whether x is finite, and its exponent is one that a cell can have.
inline bool is_moderate(const BigInterval& x) {
  return is_zero(x) || std::abs(magnitude(x).exponent()) < 3 * max_cell_exponent;
}

/// The ends of a finite interval, exactly.
RationalInterval to_rationals(const BigInterval& x);

inline bool overlap(const RationalInterval& x, const RationalInterval& y) {
  return x.lower <= y.upper && y.lower <= x.upper;
}

inline bool is_same(const RationalInterval& x, const RationalInterval& y) {
  return x.lower == y.lower && x.upper == y.upper;
}

}  // namespace certquad::detail
