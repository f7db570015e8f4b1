#pragma once

#include "bounds/bound.hpp"

namespace certquad::detail {

/// The rule and the bound that enclosed a panel.
struct Usage {
  unsigned gauss_points = 0;  // 0 for the problem's table of a rule, and for bounds that use no rule
  Candidate winner;

  friend bool operator==(const Usage&, const Usage&) = default;
};

}  // namespace certquad::detail
