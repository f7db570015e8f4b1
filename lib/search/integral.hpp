#pragma once

#include "search/cell.hpp"

namespace certquad::detail {

/// A limit of integration.
struct Limit {
  PointPtr point;     // null at infinity
  int direction = 0;  // the sign of an infinite limit
  bool has_parameter_ranges = false;
};

/// The integral from a to b: on that many equal panels, or else subdivided to the problem's goal. Equal
/// panels need finite limits. Panels run from the lesser limit to the greater, and the sign of the sum allows
/// for that.
Outcome enclose_integral(const Problem& problem, const Limit& a, const Limit& b,
                         std::optional<std::uint64_t> panels);

}  // namespace certquad::detail
