#include "expression/parser.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <certquad/error.hpp>
#include <utility>

#include "expression/bound_names.hpp"
#include "expression/decimal.hpp"
#include "expression/grammar.hpp"
#include "expression/other_readings.hpp"
#include "expression/print.hpp"
#include "expression/scope.hpp"
#include "expression/vocabulary.hpp"

namespace certquad::detail {
namespace {

/// The tree that the parser makes of a short decimal such as -2.5, which is what most limits and parameters
/// are, and needs no lexer. Null for any other text.
SyntaxPtr short_decimal(std::string_view text, int column = 1) {
  constexpr std::size_t longest = 64;
  if (column == 1 && text.starts_with('-')) {
    const SyntaxPtr size = short_decimal(text.substr(1), 2);
    return size ? make_node(Form::negate, {size}, column) : nullptr;
  }
  const auto is_digit_or_point = [](char c) { return (c >= '0' && c <= '9') || c == '.'; };
  if (text.size() > longest || !std::ranges::all_of(text, is_digit_or_point)) return nullptr;
  if (text.starts_with('.') || text.ends_with('.')) return nullptr;
  std::optional<Rational> value = parse_decimal(text);
  return value ? make_number(std::move(*value), std::string(text), column) : nullptr;
}

SyntaxPtr whole_infinity(const std::vector<Token>& tokens) {
  return signed_infinity(std::span(tokens).first(tokens.size() - 1));
}

/// For a text within integrals over the `enclosing` variables. The scope learns of those in the text.
Translation translate_in(const Source& source, Scope& scope, std::span<const std::string> enclosing,
                         Translation (*translator)(const Source&, const Declared&) = translate_formula) {
  Translation text = translator(source, [&](std::string_view name) {
    return scope.is_parameter(name) || name == scope.spelled_variable() || scope.is_inner(name);
  });
  mark_bound(text.tokens, enclosing);
  scope.add_inner_variables(binders_of(text.tokens));
  return text;
}

SyntaxPtr parse_tokens(const Source& source, const std::vector<Token>& tokens, const Scope& scope) {
  SyntaxPtr root = apply_grammar(source, tokens, scope);
  refuse_longer_arguments(source, tokens, scope.spelled_variable());
  return root;
}

SyntaxPtr parse_limit(const Source& source, const std::vector<Token>& tokens, Scope scope) {
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    if (!may_be_unit(tokens, i)) continue;
    if (tokens[i].module.empty() && tokens[i].text == scope.spelled_variable())
      source.fail(tokens[i].column,
                  "this is ambiguous: it is the integrand's variable, and the imaginary unit. Name the "
                  "variable, as in the range x=0..1, or write the unit as %i");
    if (!scope.declares(tokens[i])) scope.allow_infinity();
  }
  const SyntaxPtr end = whole_infinity(tokens);
  return end ? end : parse_tokens(source, tokens, scope);
}

/// As plain text, which must read back the same: a parameter gamma would make a product of the call gamma(2).
std::string own_limit(const Source& source, const std::vector<Token>& tokens,
                      const std::vector<std::string>& parameter_names,
                      const std::vector<std::string>& inner) {
  Scope scope(source, parameter_names);
  scope.add_inner_variables(inner);
  std::string text = to_text(*parse_limit(source, tokens, scope), "%i");
  if (to_text(*parse_constant(text, parameter_names, "a limit", true), "%i") != text)
    source.fail(tokens.front().column,
                "a function in this limit has the name of a parameter; rename the parameter");
  return text;
}

void settle_variable(const Source& source, const Translation& text, Scope& scope,
                     const IntegrandSetting& setting) {
  const auto has_inner_range = [&](const Token& name) {
    return std::ranges::count(setting.enclosing, name.text) != 0;
  };
  if (text.variable && !has_inner_range(*text.variable)) scope.name_variable(source, *text.variable);
  for (const Token& name : text.parameters) {
    if (scope.declares(name) || has_inner_range(name)) continue;
    source.fail(name.column, fmt::format("only one argument can be the variable; give '{0}' a value with "
                                         "--param {0}=VALUE, or give each a range, as in y=0..x x=0..1",
                                         abridged(name.text)));
  }
  if (!scope.spelled_variable().empty() || scope.choose_variable(text.tokens)) return;
  if (setting.variable_elsewhere) scope.adopt_variable(setting.variable_elsewhere(scope.inner_variables()));
  if (scope.spelled_variable().empty() && !scope.choose_unit_as_variable(text.tokens) &&
      scope.is_parameter("x"))
    source.fail(1, "x is given as a parameter, which leaves no variable; rename the parameter");
}

/// The scope of a text other than the integrand's.
Scope scope_with(const Source& source, const std::vector<std::string>& parameter_names,
                 const Variables& variables) {
  Scope scope(source, parameter_names);
  scope.adopt_variable(variables.spelled);
  if (!variables.outer.empty() && variables.outer == variables.spelled) scope.keep_spelling();
  scope.add_inner_variables(variables.inner);
  return scope;
}

/// It may use the variables that come after that of its own range.
SyntaxPtr parse_inner_limit(const InnerRange::Limit& given, std::string_view which, std::size_t range,
                            const std::vector<std::string>& parameter_names, const Variables& variables) {
  if (const auto* const traced = std::get_if<SyntaxPtr>(&given)) return *traced;
  if (SyntaxPtr number = short_decimal(std::get<std::string>(given))) return number;
  const std::string what = fmt::format("the {} limit of {}", which, abridged(variables.inner[range]));
  const Source source(std::get<std::string>(given), what);
  Scope scope = scope_with(source, parameter_names, variables);
  const Translation limit = translate_in(source, scope, std::span(variables.inner).subspan(range + 1));
  if (SyntaxPtr end = whole_infinity(limit.tokens)) return end;
  SyntaxPtr root = parse_tokens(source, limit.tokens, scope);
  refuse_other_readings(source, limit, scope, true);
  return root;
}

void check_variable_name(const Scope& scope, const std::string& name) {
  const Source source(name, "the variable's name");
  check_name(source, name);
  scope.check_variable(source, {Symbol::name, name, {}, 1});
}

}  // namespace

ParsedExpression parse_integrand(std::string_view text, const std::vector<std::string>& parameter_names,
                                 std::string_view variable, const IntegrandSetting& setting) {
  const Source source(text, "the integrand");
  Scope scope(source, parameter_names);
  if (!variable.empty()) scope.name_variable(plain_name(variable));
  for (const std::string& name : setting.enclosing) check_variable_name(scope, name);
  scope.add_inner_variables(setting.enclosing);
  const Translation translation = translate_in(source, scope, setting.enclosing, translate);
  if (translation.limits && setting.limits == IntegrandSetting::Limits::apart)
    source.fail(translation.limits->column,
                "this integral has its own limits; give it alone, or leave out its sign and limits");
  settle_variable(source, translation, scope, setting);
  ParsedExpression parsed{parse_tokens(source, translation.tokens, scope), scope.variable(),
                          scope.spelled_variable()};
  refuse_other_readings(source, translation, scope, !variable.empty() || translation.variable);
  if (translation.limits) {
    parsed.a = own_limit(source, translation.limits->a, parameter_names, scope.inner_variables());
    parsed.b = own_limit(source, translation.limits->b, parameter_names, scope.inner_variables());
  }
  return parsed;
}

void add_inner_ranges(ParsedExpression& integrand, const std::vector<InnerRange>& ranges,
                      const std::vector<std::string>& parameter_names) {
  if (ranges.empty()) return;
  Variables variables{integrand.variable, integrand.variable};
  for (const InnerRange& range : ranges) variables.inner.push_back(range.variable);
  for (std::size_t i = 0; i < ranges.size(); ++i) {
    const SyntaxPtr a = parse_inner_limit(ranges[i].a, "first", i, parameter_names, variables);
    const SyntaxPtr b = parse_inner_limit(ranges[i].b, "second", i, parameter_names, variables);
    integrand.root = make_integral(integrand.root, ranges[i].variable, a, b);
  }
}

SyntaxPtr parse_constant(std::string_view text, const std::vector<std::string>& parameter_names,
                         std::string_view what, bool allow_infinity, const Variables& variables) {
  if (SyntaxPtr number = short_decimal(text)) return number;
  const Source source(text, what);
  Scope scope = scope_with(source, parameter_names, variables);
  const Translation translation = translate_in(source, scope, variables.inner);
  const std::vector<Token>& tokens = translation.tokens;
  if (const SyntaxPtr end = whole_infinity(tokens); end && !allow_infinity)
    source.fail(end->column, "the value must be finite");
  const auto integral = std::ranges::find(tokens, Mark::integral, &Token::mark);
  if (variables.outer.empty() && integral != tokens.end())
    source.fail(integral->column, "a constant is needed here; an integral can stand only in an integrand");
  SyntaxPtr root = parse_limit(source, tokens, scope);
  const auto varies = [&](const Token& token) { return is_bound(token) || token.text == variables.spelled; };
  if (!variables.outer.empty() && std::ranges::any_of(tokens, varies))
    refuse_other_readings(source, translation, scope, true);
  return root;
}

std::string variable_in(std::string_view text, const std::vector<std::string>& parameter_names,
                        std::string_view what, const std::vector<std::string>& inner_variables) {
  const Source source(text, what);
  Scope scope = scope_with(source, parameter_names, {.inner = inner_variables});
  scope.choose_variable(translate_in(source, scope, inner_variables).tokens);
  return scope.spelled_variable();
}

std::vector<std::string> inner_variables_in(std::string_view text,
                                            const std::vector<std::string>& parameter_names,
                                            std::string_view what) {
  if (!may_have_integral(text)) return {};
  const Source source(text, what);
  Scope scope(source, parameter_names);
  translate_in(source, scope, {});
  return scope.inner_variables();
}

void check_parameter_name(std::string_view name) {
  const Source source(name, "the parameter name");
  check_name(source, name);
  if (find_constant(name))
    source.fail(1, fmt::format("'{}' is a built-in constant; choose another name", name));
}

}  // namespace certquad::detail
