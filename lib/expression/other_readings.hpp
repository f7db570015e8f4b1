#pragma once

// Texts that the grammar reads one way, and that their writers may well mean in another. Each check throws
// an InputError that shows both readings.

#include "expression/dialects/translation.hpp"
#include "expression/scope.hpp"

namespace certquad::detail {

void refuse_other_readings(const Source& source, const Translation& text, const Scope& scope, bool is_named);

/// In print sin and log need no brackets, so brackets after them need not end the argument: \ln(1+x)^2 and
/// \cos(n+1)x have two readings. It concerns only LaTeX, but constants too.
void refuse_longer_arguments(const Source& source, const std::vector<Token>& tokens,
                             std::string_view variable);

/// For brackets from `open` to `close` around `inner`: books write [x] for the floor and {x} for the
/// fractional part, which is the likelier meaning where such brackets group nothing.
void refuse_as_floor(const Source& source, const std::vector<Token>& tokens, std::size_t open,
                     std::size_t close, const Syntax& inner, std::string_view variable);

}  // namespace certquad::detail
