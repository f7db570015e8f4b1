#pragma once

// The dialects of docs/pasting.md are translated here, in front of the grammar.

#include <functional>
#include <optional>
#include <span>

#include "expression/lexer.hpp"

namespace certquad::detail {

/// Whether a name is a parameter or the named variable. No dialect takes such a name for a word of its own.
using Declared = std::function<bool(std::string_view)>;

/// Where a text shows that it comes from, which can give its operators and functions another meaning.
enum class Origin : std::uint8_t {
  plain,
  latex,
  program,  // Python, Julia or Maple
  script,   // R or JavaScript, which have no chains of comparisons
  matlab,
};

/// Those of \int_a^b. Each ends with Symbol::end.
struct OwnLimits {
  int column = 0;
  std::vector<Token> a;
  std::vector<Token> b;
};

struct Translation {
  std::vector<Token> tokens;
  /// As a head or a differential names it.
  std::optional<Token> variable{};
  /// The other arguments of a head.
  std::vector<Token> parameters{};
  std::optional<OwnLimits> limits{};
  /// The column of the sign in `y = …`, or 0.
  int label = 0;
  bool has_integral_sign = false;
  Origin origin = Origin::plain;
};

/// A text in any dialect, as tokens of the one grammar. Each has the column of what it stands for.
Translation translate(const Source& source, const Declared& declared);

/// The same for a limit or a parameter's value, which has no head. Any integral in it is an inner one.
Translation translate_formula(const Source& source, const Declared& declared);

/// "α_1" for "\alpha_{1}", and any text that is not a name in LaTeX as it is.
std::string plain_name(std::string_view name);

/// A quick test, which most texts fail.
bool may_have_integral(std::string_view text);

/// Whether the text has an integral sign with limits, outside all brackets. It may still have faults.
bool is_whole_integral(std::string_view text);

/// Makes integral((f), y, a, b) of the tokens f from `start` on.
void make_inner_integral(std::vector<Token>& tokens, std::size_t start, const Token& variable,
                         const OwnLimits& limits);

/// Moves a head such as `lambda t:` or `f(t) =` from the tokens to the other members.
void remove_head(const Source& source, const Declared& declared, Translation& translation);

/// Rewrites what programs write between and around brackets: choices, logic, keywords and methods.
void rewrite_program(const Source& source, const Declared& declared, Translation& translation);

/// For each opening bracket its closing one, or the last token if there is none; for any other token, itself.
std::vector<std::size_t> closing_partners(std::span<const Token> tokens);

}  // namespace certquad::detail
