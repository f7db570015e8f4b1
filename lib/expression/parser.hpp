#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "expression/syntax.hpp"

// The language is described in docs/expressions.md, and its dialects in docs/pasting.md. Every refusal is an
// InputError of three lines: the column and the cause, the text, and a caret.

namespace certquad::detail {

struct ParsedExpression {
  SyntaxPtr root;
  std::string variable;  // "x" when the expression has no free name
  /// As the texts have it; empty if there is none.
  std::string spelled_variable{};
  /// The limits of a whole integral, as plain text; otherwise empty.
  std::string a{};
  std::string b{};
};

/// One of the integrals within the outermost. Each limit is a text or a traced tree.
struct InnerRange {
  using Limit = std::variant<std::string, SyntaxPtr>;

  std::string variable;
  Limit a;
  Limit b;
};

struct IntegrandSetting {
  /// Whether the text may be a whole integral.
  enum class Limits : std::uint8_t { apart, own };

  Limits limits = Limits::apart;
  /// Asked if the integrand shows no variable, since the values of its parameters may. It is given the inner
  /// variables, and gives "" for none.
  std::function<std::string(const std::vector<std::string>&)> variable_elsewhere{};
  /// The variables of integrals that are to go around the text.
  std::vector<std::string> enclosing{};
};

/// Those that the value of a parameter may use.
struct Variables {
  /// As the syntax has it, and as texts do.
  std::string outer{};
  std::string spelled{};
  std::vector<std::string> inner{};
};

/// Without a `variable`, the text must show which name that is.
ParsedExpression parse_integrand(std::string_view text, const std::vector<std::string>& parameter_names,
                                 std::string_view variable = {}, const IntegrandSetting& setting = {});

/// Puts these integrals around the root, innermost first. A limit may use the variables further out. Requires
/// that the variables differ.
void add_inner_ranges(ParsedExpression& integrand, const std::vector<InnerRange>& ranges,
                      const std::vector<std::string>& parameter_names);

/// `what` names the text in messages: "the lower limit", say. Infinity can only be the whole text, perhaps
/// signed, and then the root is Form::infinite or its negation; or it may be anywhere beside the imaginary
/// unit. Only with `variables` may it hold an integral.
SyntaxPtr parse_constant(std::string_view text, const std::vector<std::string>& parameter_names,
                         std::string_view what, bool allow_infinity, const Variables& variables = {});

/// The name that would be the variable of this formula, or "".
std::string variable_in(std::string_view text, const std::vector<std::string>& parameter_names,
                        std::string_view what, const std::vector<std::string>& inner_variables);

/// Those of the integrals in this formula.
std::vector<std::string> inner_variables_in(std::string_view text,
                                            const std::vector<std::string>& parameter_names,
                                            std::string_view what);

/// Throws unless `name` is an identifier that spells no function and no constant.
void check_parameter_name(std::string_view name);

}  // namespace certquad::detail
