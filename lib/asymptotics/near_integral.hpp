#pragma once

#include "arithmetic/enclosure.hpp"
#include "asymptotics/approach.hpp"
#include "asymptotics/gauge.hpp"

namespace certquad::detail {

/// How an integrand behaves where its integral diverges.
struct Divergence {
  enum class Kind : std::uint8_t { like_gauge, at_least_gauge, oscillating };

  Kind kind = Kind::like_gauge;
  Gauge gauge;
  /// Whether that is said only of what is left after a part whose integral converges is taken away.
  bool is_of_part = false;
};

/// The integral of f over the x that an approach covers in a vicinity, taken from left to right.
struct NearIntegral {
  Enclosure value{entire<Interval>()};
  /// The part of the width that comes from rounding.
  Magnitude rounding;
  /// The rest should fall about as δ^decay.
  double decay = 0;

  /// The instruction that has no expansion, and whether it is proved to be undefined in the vicinity.
  std::optional<Slot> obstacle;
  bool is_undefined = false;
  /// Set only if proved.
  std::optional<Divergence> divergence;

  [[nodiscard]] bool is_conclusive() const { return value.is_finite() || is_undefined || divergence; }
};

/// In doubles if `bits` is at most 53, and otherwise in MPFR.
NearIntegral integrate_near(const Program& program, const Approach& approach, const Vicinity& near, int bits);

/// Whether exact arithmetic shows that the slot tends to its level along the approach.
bool reaches_level(const Program& program, const Approach& approach, const Crossing& crossing, int bits);

}  // namespace certquad::detail
