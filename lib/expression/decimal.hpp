#pragma once

#include <algorithm>
#include <optional>
#include <string_view>

#include "arithmetic/rational.hpp"
#include "expression/text.hpp"

namespace certquad::detail {

/// The exact value of a text such as `-1.5e-3`, `.5` or `2.`, in any locale; nothing for any other text,
/// surrounding spaces included. Throws InputError when the exponent passes `max_decimal_exponent`.
std::optional<Rational> parse_decimal(std::string_view text);

}  // namespace certquad::detail
