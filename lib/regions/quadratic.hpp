#pragma once

#include "asymptotics/approach.hpp"
#include "evaluation/rewriter.hpp"

namespace certquad::detail {

/// Writes a function as c₀ + c₁·v + c₂·v² in the variable v of one axis, with the same domain. Gives as many
/// coefficients as it needs, or none if the function is not written as such a polynomial.
std::vector<Slot> coefficients_along(Rewriter& tape, const Tape& function, std::size_t axis);

/// A slot less its level.
Tape excess_of(const Tape& tape, const Crossing& crossing);

}  // namespace certquad::detail
