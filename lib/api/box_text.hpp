#pragma once

#include <string>

#include "search/cell.hpp"

namespace certquad::detail {

/// Such as "for x from 0 to 0.5, near y = 1". The box lies within that, but need not fill it.
std::string place_of_box(const Box& box);

/// Where and why a multiple integral does not exist. Requires a box with a failure.
std::string box_failure_text(const ProvedPiece& failed);

/// For a box without an enclosure.
std::string why_box_is_unresolved(const Cell& cell, bool has_equal_panels);

}  // namespace certquad::detail
