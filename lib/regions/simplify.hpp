#pragma once

#include "expression/tape.hpp"

namespace certquad::detail {

/// A floor with no more steps than this in the cube becomes a test for each.
inline constexpr double most_floor_steps = 6;

/// A tape with the same values and the same domain almost everywhere in the unit cube, in which what is known
/// there is put to use. Powers of the variables are taken out of sums, roots and quotients, and cancel. A sum
/// that may cancel is multiplied out exactly. A branch that is decided replaces its instruction.
Tape simplified(const Tape& tape);

}  // namespace certquad::detail
