#pragma once

// How errors and bounds fall as the panels shrink.
#include <optional>
#include <span>
#include <vector>

#include "arithmetic/big_interval.hpp"

namespace certquad::detail {

struct Round;

struct Trend {
  enum class Kind : std::uint8_t {
    error,        // a rule's true error
    paper_bound,  // the half-width by the paper's bounds, for the rule in focus
    all_bounds,   // the same by all bounds
    classical,    // Simpson's bound from the greatest |f''''| over the whole range
  };
  struct Point {
    std::size_t panels;
    BigInterval value;
  };

  Kind kind = Kind::error;
  /// The rule's position in each round.
  std::size_t rule = 0;
  /// Only those at which the value is resolved.
  std::vector<Point> points;
  /// The p of |value| ≈ c·H^p, fitted to the finer half of the points.
  std::optional<double> order;
};

/// Rule by rule: its error, and then its bounds.
std::vector<Trend> trends_of(std::span<const Round> rounds);

/// About log10 |x|, for a finite x that is not zero. For plots and slopes, not for bounds.
double rough_log10(const BigInterval& x);

}  // namespace certquad::detail
