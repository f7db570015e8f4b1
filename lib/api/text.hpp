#pragma once

// Users' text, read and quoted as the library does it.

#include <cstdint>
#include <optional>
#include <string_view>

#include "expression/text.hpp"

namespace certquad::detail {

/// The value of a decimal such as 1000 or 1e6, if it is a whole number that fits.
std::optional<std::int64_t> whole_number(std::string_view text);

}  // namespace certquad::detail
