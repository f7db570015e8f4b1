#pragma once

#include <span>

#include "expression/scope.hpp"

namespace certquad::detail {

/// Null unless the tokens are an infinity with at most one sign.
SyntaxPtr signed_infinity(std::span<const Token> tokens);

/// The tree of tokens that the dialects have been translated into. Throws InputError.
SyntaxPtr apply_grammar(const Source& source, const std::vector<Token>& tokens, const Scope& scope);

}  // namespace certquad::detail
