#pragma once

#include "arithmetic/decimal_output.hpp"

namespace certquad::detail {

/// The decimal of that many digits that a narrow x holds, or else its centre followed by " (rounded)".
inline std::string to_decimal_or_rounded(const BigInterval& x, int digits) {
  std::string above = to_decimal(x.lower(), digits, Toward::plus_infinity);
  if (above == to_decimal(x.upper(), digits, Toward::minus_infinity)) return above;
  return contains_zero(x) ? "0" : centre_to_decimal(x, digits) + " (rounded)";
}

}  // namespace certquad::detail
