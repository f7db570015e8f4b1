#pragma once

// A rule as the series β of rules/beta_series.hpp gives it.
#include <cstdint>

#include "rules/beta_series.hpp"
#include "rules/rule.hpp"

namespace certquad::detail {

struct SeriesTerm {
  enum class Role : std::uint8_t { vanishes, correction, leading_error, later_error };

  BetaTerm in_alpha;
  /// The α at which it vanishes.
  Rational root;
  /// At the rule's α, the factors of h^(power+1)·Δf^(power) and of H^(power+1)·Δf^(power).
  Rational of_step;
  Rational of_width;
  Role role = Role::vanishes;
};

struct SeriesDerivation {
  /// The weight of each end.
  Rational alpha;
  /// To a little beyond the leading error.
  std::vector<SeriesTerm> terms;
};

/// Throws InputError unless the rule is the three-point sum for some α with the first terms of β, if any.
SeriesDerivation derive_from_series(const Rule& rule);

}  // namespace certquad::detail
