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
  /// Whether it is said of f(c + t) + f(c - t), so that there is no principal value either.
  bool is_of_both_sides = false;
};

/// The decay of a bound that falls faster than any power of δ.
inline constexpr double exponential_decay = 16;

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
};

/// In doubles if `bits` is at most 53, and otherwise in MPFR.
NearIntegral integrate_near(const Program& program, const Approach& approach, const Vicinity& near, int bits);

/// One side's share in Cauchy's principal value at the approach's point c. It has a value only if f(c ± t) is
/// ±P(t) plus a function that has an integral, with P as in asymptotics/pole.hpp. The share is that integral
/// plus the finite part of ±P. The terms that the two shares leave out are ∓A(ε), which cancel for every ε,
/// so the shares add up to the principal value, whatever the reach of each. Nothing is claimed to be
/// undefined.
NearIntegral share_of_principal_value(const Program& program, const Approach& approach, const Vicinity& near,
                                      int bits);

/// Whether exact arithmetic shows that the slot tends to its level along the approach.
bool reaches_level(const Program& program, const Approach& approach, const Crossing& crossing, int bits);

}  // namespace certquad::detail
