#pragma once

// The check across joints. An empty f' asserts that f' is continuous at its joint, and nothing of higher
// derivatives, so differences may not simply be taken across it. But each bound of a row ties the missing f'
// to the row's values, and what the neighbour says of that same f' must agree.
#include <vector>

#include "tables/table_row.hpp"

namespace certquad::detail {

/// An equation for s = H·f' at one end of `count` panels of width H, with a mean m of f^(k) on each:
///
///     H^k·(sum of the m)/divisor(k) = rest ± s,
///
/// with a minus if k is even and the end is a left one. It is a divided difference with that end doubled.
struct SlopeTie {
  std::size_t k = 0;
  ExactInterval rest;
  /// The sums of the panels' bounds.
  OrderBounds bounds;
  std::uint64_t count = 1;
  /// The rows of the leftmost and the rightmost data.
  std::array<std::uint64_t, 2> rows{};
  /// At k = 4 both ends are doubled. If f' is missing at the far end too, its term is not yet in `rest`.
  bool awaits_far_end = false;
};

/// The ties of an end at which f' is missing.
using OpenSlope = std::vector<SlopeTie>;

/// For a row with fa, fm and fb.
OpenSlope open_slope(const TableRow& row, const ExactInterval& width, Side side);

/// Puts in the f' that another row gives, or an option if `row` is 0. `far` is at the other end of the run of
/// panels. Throws InputError.
void close_slope(const OpenSlope& end, Side side, OpenSlope& far, const ExactInterval& width,
                 const ExactInterval& slope, std::uint64_t row);

/// Cancels the f' between two runs of panels of one width. Throws InputError.
void cancel_slope(OpenSlope& far_left, const OpenSlope& left, const OpenSlope& right, OpenSlope& far_right,
                  const ExactInterval& width);

}  // namespace certquad::detail
