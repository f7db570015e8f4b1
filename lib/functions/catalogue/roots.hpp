#pragma once

#include "functions/definition.hpp"

namespace certquad::detail::catalogue {

struct Sqrt : Definition {
  static auto formula(auto& tape, auto x) { return tape.pow(x, tape.number(fraction(1, 2))); }
};

/// The real root, which is negative below zero.
struct Cbrt : Definition {
  static constexpr std::array aliases{"cuberoot"};
  static auto formula(auto& tape, auto x) { return tape.power_of(x, fraction(1, 3), -1); }
};

}  // namespace certquad::detail::catalogue
