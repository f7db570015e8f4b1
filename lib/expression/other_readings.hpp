#pragma once

// Texts that the grammar reads one way, and that their writers may well mean in another. Each check throws
// an InputError that shows both readings.

#include "expression/lexer.hpp"
#include "expression/syntax.hpp"

namespace certquad::detail {

/// `variable` is spelled as in the text, and is empty if there is none.
void refuse_other_readings(const Source& source, const std::vector<Token>& tokens, std::string_view variable,
                           bool is_named);

/// For brackets from `open` to `close` around `inner`: books write [x] for the floor and {x} for the
/// fractional part, which is the likelier meaning where such brackets group nothing.
void refuse_as_floor(const Source& source, const std::vector<Token>& tokens, std::size_t open,
                     std::size_t close, const Syntax& inner, std::string_view variable);

}  // namespace certquad::detail
