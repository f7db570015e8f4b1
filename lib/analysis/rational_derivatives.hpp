#pragma once

#include "expression/tape.hpp"

namespace certquad::detail {

/// f(x), f'(x) and so on up to that order, exactly. Nothing unless f is a quotient of polynomials with
/// rational coefficients, no divisor vanishes at x, and the numbers stay short.
std::optional<std::vector<Rational>> rational_derivatives(const Tape& tape, const Rational& x, int order);

}  // namespace certquad::detail
