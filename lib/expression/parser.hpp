#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "expression/syntax.hpp"

// The language is described in docs/expressions.md. Every refusal is an InputError of three lines:
// the column and the cause, the text, and a caret.

namespace certquad::detail {

struct ParsedExpression {
  SyntaxPtr root;
  std::string variable;  // "x" when the expression has no free name
};

/// Without a `variable`, the text must show which name that is.
ParsedExpression parse_integrand(std::string_view text, const std::vector<std::string>& parameter_names,
                                 std::string_view variable = {});

/// `what` names the text in messages: "the lower limit", say. Infinity can only be the whole text, perhaps
/// signed, and then the root is Form::infinite or its negation.
SyntaxPtr parse_constant(std::string_view text, const std::vector<std::string>& parameter_names,
                         std::string_view what, bool allow_infinity);

/// Throws unless `name` is an identifier that spells no function and no constant.
void check_parameter_name(std::string_view name);

}  // namespace certquad::detail
