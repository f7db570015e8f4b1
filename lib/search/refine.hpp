#pragma once

#include "search/cell.hpp"

namespace certquad::detail {

/// Gauss rules aim this far below their share: a few more points cost less than a second attempt.
inline constexpr double gauss_headroom = 0x1p-8;

/// The effort that a problem starts with.
Effort initial_effort(const Problem& problem);

/// For a cell that is advised to add bits: the effort with which rounding should fall below the tolerance;
/// nothing if precision is at its limit.
std::optional<Effort> with_more_precision(const Problem& problem, const Cell& cell,
                                          const Magnitude& tolerance);

/// Appends the pending cells that are to replace one that is too wide; they cover it exactly. `share` is the
/// width that they may have together, or zero if that is not known yet. Appends nothing if the cell cannot be
/// improved.
void plan_refinement(const Problem& problem, const Cell& cell, const Magnitude& share,
                     std::vector<Cell>& pending);

/// Appends about equal parts of a span.
void plan_parts(const Span& span, const Effort& effort, int parts, const Magnitude& tolerance,
                std::vector<Cell>& pending);

}  // namespace certquad::detail
