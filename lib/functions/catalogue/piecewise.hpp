#pragma once

#include "functions/definition.hpp"

namespace certquad::detail::catalogue {

struct Abs : Definition {
  static constexpr std::array aliases{"fabs", "absolute", "realabs"};
  static auto formula(auto& tape, auto x) { return tape.power_of(x, 1, 1); }
};

struct Sign : Definition {
  static constexpr std::array aliases{"sgn", "signum"};
  static auto formula(auto& tape, auto x) { return tape.sign(x); }
};

struct Floor : Definition {
  static auto formula(auto& tape, auto x) { return tape.floor(x); }
};

struct Ceil : Definition {
  static constexpr std::array aliases{"ceiling"};
  static auto formula(auto& tape, auto x) { return tape.negate(tape.floor(tape.negate(x))); }
};

struct Min : Definition {
  static constexpr std::array aliases{"minimum", "fmin"};
  static auto formula(auto& tape, auto x, auto y) { return tape.minimum(x, y); }
};

struct Max : Definition {
  static constexpr std::array aliases{"maximum", "fmax"};
  static auto formula(auto& tape, auto x, auto y) { return tape.maximum(x, y); }
};

}  // namespace certquad::detail::catalogue
