#pragma once

#include "bounds/bound.hpp"

namespace certquad::detail {

/// The rule and the bound that enclosed a panel.
struct Usage {
  unsigned gauss_points = 0;  // 0 for the problem's table of a rule, and for bounds that use no rule
  Candidate winner;
  /// For a product of rules along the user's own variables: how many there are, and the winners after the
  /// first.
  std::uint8_t axes = 0;
  std::array<Candidate, 2> inner_winners{};

  friend bool operator==(const Usage&, const Usage&) = default;
};

}  // namespace certquad::detail
