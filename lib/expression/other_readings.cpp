#include "expression/other_readings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "expression/call.hpp"
#include "expression/print.hpp"
#include "expression/vocabulary.hpp"

namespace certquad::detail {
namespace {

bool is_plain_name(const Token& token, std::string_view text) {
  return token.symbol == Symbol::name && token.module.empty() && token.text == text;
}

bool is_variable(const Token& token, std::string_view outer) {
  return is_bound(token) || is_plain_name(token, outer);
}

/// An integrand without a variable is rare, and an energy E or an eccentricity e is not. A lone e outside all
/// brackets and exponents, as in 2e or e^2, is left to Euler.
void refuse_euler_as_variable(const Source& source, const std::vector<Token>& tokens) {
  int depth = 0;
  int seen = 0;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    const Token& token = tokens[i];
    depth += static_cast<int>(token.symbol == Symbol::open) - static_cast<int>(token.symbol == Symbol::close);
    const bool is_inner =
        depth > 0 || (i > 0 && (tokens[i - 1].symbol == Symbol::power || find_function(tokens[i - 1].text)));
    if (is_bound(token)) continue;
    if (is_plain_name(token, "E") || (is_plain_name(token, "e") && (is_inner || ++seen > 1))) {
      source.fail(
          token.column,
          fmt::format("this is ambiguous: {0} can be the variable, or Euler's number in a constant "
                      "integrand. Name the "
                      "variable, as in the range {0}=0..1 for the first reading or x=0..1 for the second",
                      token.text));
    }
  }
}

/// With the variable E, 2E-3 is a number or a difference.
void refuse_variable_as_exponent(const Source& source, const std::vector<Token>& tokens, char32_t letter) {
  for (const Token& token : tokens) {
    const std::size_t mark = token.text.find('e');
    if (token.symbol != Symbol::number || mark == std::string::npos) continue;
    const std::u32string_view rest = source.characters().substr(static_cast<std::size_t>(token.column) - 1);
    const std::size_t at = rest.find_first_not_of(U"0123456789.");
    if (rest[at] != letter || (rest[at + 1] >= '0' && rest[at + 1] <= '9')) continue;
    const std::string digits = token.text.substr(0, mark);
    const std::string exponent = token.text.substr(mark + 1);
    source.fail_ambiguous(
        token.column, fmt::format("{}*10^{}", digits, exponent),
        fmt::format("{}*{} {} {}", digits, to_utf8({&letter, 1}), exponent[0] == '-' ? '-' : '+',
                    exponent.substr(exponent[0] == '-' ? 1 : 0)));
  }
}

/// In "2 dt", the only free name is no variable.
void refuse_differential(const Source& source, const std::vector<Token>& tokens, std::string_view variable) {
  const auto found =
      std::ranges::find_if(tokens, [&](const Token& token) { return is_plain_name(token, variable); });
  if (variable.size() != 2 || variable[0] != 'd' || found + 2 != tokens.end()) return;
  if (found != tokens.begin() && (found - 1)->symbol > Symbol::name && (found - 1)->symbol != Symbol::close)
    return;
  source.fail(found->column, fmt::format("this is ambiguous: leave out the '{0}' if it is a differential, or "
                                         "name the variable, as in the range {0}=0..1",
                                         variable));
}

/// R passes a function by its name alone, as in integrate(dnorm, -1, 1).
void refuse_bare_function(const Source& source, const std::vector<Token>& tokens, std::string_view variable) {
  if (tokens.size() != 2 || variable.size() < 3 || !is_known_call("", variable)) return;
  source.fail(tokens.front().column,
              fmt::format("this is ambiguous: write {0}(x) for the function, or name the variable, as in the "
                          "range {0}=0..1",
                          variable));
}

/// Dotted operators or a head show that a text comes from a language whose sinc may have a factor π. An
/// argument with that factor has been translated already.
void refuse_foreign_sinc(const Source& source, const std::vector<Token>& tokens, Origin origin) {
  const auto is_pi = [](const Token& token) {
    return token.symbol == Symbol::name && find_constant(token.text) == Form::pi;
  };
  const auto sinc =
      std::ranges::find_if(tokens, [](const Token& token) { return is_plain_name(token, "sinc"); });
  if (sinc == tokens.end() || std::any_of(sinc, tokens.end(), is_pi)) return;
  if (origin != Origin::plain && origin != Origin::latex)
    source.fail(
        sinc->column,
        "this is ambiguous: write sinc(pi*u) for the sinc(u) of MATLAB, NumPy and Julia, or else sin(u)/u");
  if (std::ranges::none_of(tokens, is_dotted_operator)) return;
  source.fail(sinc->column,
              "this is ambiguous: write sinc(pi*u) for MATLAB's sinc(u), or leave out the dots before "
              "operators if you mean sin(u)/u");
}

/// What stands between the brackets or bars after a function.
struct Argument {
  std::size_t end = 0;
  std::size_t length = 0;
  bool is_sum = false;
  bool is_modulus = false;
  bool varies = false;
};

std::optional<Argument> argument_of(const std::vector<Token>& tokens,
                                    const std::vector<std::size_t>& partners, std::size_t function,
                                    std::string_view variable) {
  std::size_t open = function + 1;
  while (tokens[open].symbol == Symbol::subscript || tokens[open].symbol == Symbol::superscript)
    open = partners[open + 1] + 1;
  const bool has_bars = tokens[open].symbol == Symbol::bar;
  if (!has_bars && !opens_arguments(tokens[open])) return std::nullopt;
  Argument argument{.end = open + 1};
  for (; tokens[argument.end].symbol != (has_bars ? Symbol::bar : Symbol::close);
       argument.end = partners[argument.end] + 1) {
    const Symbol symbol = tokens[argument.end].symbol;
    if (symbol == Symbol::end || symbol == Symbol::close) return std::nullopt;
    argument.is_sum =
        argument.is_sum || (argument.end > open + 1 && (symbol == Symbol::plus || symbol == Symbol::minus));
  }
  const std::span within(&tokens[open + 1], argument.end - open - 1);
  argument.length = within.size();
  argument.is_modulus =
      has_bars || (within.size() > 1 && within[0].mark == Mark::stacked && within[1].text == "abs");
  argument.varies =
      std::ranges::any_of(within, [&](const Token& token) { return is_variable(token, variable); });
  return argument;
}

}  // namespace

void refuse_other_readings(const Source& source, const Translation& text, const Scope& scope, bool is_named) {
  const std::vector<Token>& tokens = text.tokens;
  const std::string& variable = scope.spelled_variable();
  if (variable.empty()) refuse_euler_as_variable(source, tokens);
  if (variable == "E" || scope.is_inner("E")) refuse_variable_as_exponent(source, tokens, U'E');
  if (variable == "e" || scope.is_inner("e")) refuse_variable_as_exponent(source, tokens, U'e');
  if (!is_named && !variable.empty()) refuse_differential(source, tokens, variable);
  if (!is_named) refuse_bare_function(source, tokens, variable);
  refuse_foreign_sinc(source, tokens, text.origin);
}

void refuse_longer_arguments(const Source& source, const std::vector<Token>& tokens,
                             std::string_view variable) {
  const auto is_marked = [](const Token& token) { return token.mark == Mark::function; };
  if (std::ranges::none_of(tokens, is_marked)) return;
  const std::vector<std::size_t> partners = closing_partners(tokens);
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    const std::string& name = tokens[i].text;
    const bool is_log = is_listed(name, "ln log log2 log10 \\log");
    const bool is_wave = is_listed(name, "sin cos tan cot sec csc sinh cosh tanh coth");
    const bool is_nested = i > 0 && is_marked(tokens[i - 1]);
    if (!is_marked(tokens[i]) || !(is_log || is_wave || is_nested)) continue;
    const std::optional<Argument> argument = argument_of(tokens, partners, i, variable);
    if (!argument) continue;
    const Token& next = tokens[argument->end + 1];
    if (next.symbol == Symbol::superscript &&
        (is_nested || argument->is_sum || argument->is_modulus || (is_log && argument->length > 1)))
      source.fail_ambiguous(next.column, "(f(u))^n", "f((u)^n), with the brackets that show which");
    if (next.symbol == Symbol::factorial) source.fail_ambiguous(next.column, "(f(u))!", "f((u)!)");
    const bool is_factor = next.mark == Mark::stacked || (next.symbol == Symbol::name && !is_marked(next));
    if (is_wave && argument->is_sum && !argument->varies && is_factor && !next.follows_space)
      source.fail_ambiguous(next.column, fmt::format("\\{}(u)\\cdot v", name),
                            fmt::format("\\{}((u)v)", name));
  }
}

void refuse_as_floor(const Source& source, const std::vector<Token>& tokens, std::size_t open,
                     std::size_t close, const Syntax& inner, std::string_view variable) {
  const std::string& bracket = tokens[open].text;
  if (bracket == "(" || inner.form == Form::add || inner.form == Form::subtract || inner.form == Form::negate)
    return;
  const std::span within(&tokens[open + 1], close - open - 1);
  const auto is_call = [](const Token& token) {
    return token.symbol == Symbol::radical || token.mark == Mark::function || find_function(token.text);
  };
  if (std::ranges::none_of(within, [&](const Token& token) { return is_variable(token, variable); }) ||
      std::ranges::any_of(within, is_call))
    return;
  const auto binds_tightly = [](const Token& token) {
    return token.symbol == Symbol::divide || token.symbol == Symbol::power ||
           token.symbol == Symbol::superscript || token.symbol == Symbol::radical;
  };
  const auto is_tex = [&](const Token& first, const Token& second) {
    return binds_tightly(first) && second.text == "{";
  };
  if (bracket == "{" && std::ranges::adjacent_find(tokens, is_tex) != tokens.end()) return;
  if (within.size() > 1 &&
      (binds_tightly(tokens[close + 1]) || (open > 0 && binds_tightly(tokens[open - 1]))))
    return;
  const std::string text = to_text(inner);
  source.fail_ambiguous(
      tokens[open].column, "(" + text + ")",
      fmt::format(fmt::runtime(bracket == "[" ? "floor({0})" : "({0} - floor({0}))"), text));
}

}  // namespace certquad::detail
