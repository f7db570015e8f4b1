#pragma once

#include "search/outcome.hpp"

namespace certquad::detail {

/// Cuts each of the region's boxes into that many equal parts along every axis, as nearly as doubles allow.
Outcome sum_equal_boxes(const Problem& problem, const Region& region, std::uint64_t count);

}  // namespace certquad::detail
