// Functions and inner integrals, with their arguments in brackets or bare.

#include <fmt/core.h>

#include <algorithm>

#include "certquad/error.hpp"
#include "expression/grammar.hpp"
#include "expression/grammar_reader.hpp"
#include "expression/vocabulary.hpp"

namespace certquad::detail {
namespace {

bool is_minus_one(const Syntax& node) {
  return node.form == Form::negate && node.operands[0]->form == Form::number && node.operands[0]->value == 1;
}

}  // namespace

/// A function whose name could also be given to a parameter or the variable.
bool Grammar::at_call_by_free_name() const {
  if (!at(Symbol::name) || scope_.declares(peek())) return false;
  const Token& next = tokens_[position_ + 1];
  return (opens_arguments(next) || next.symbol == Symbol::power || next.symbol == Symbol::superscript) &&
         !find_constant(peek().text) && is_known_call(peek().module, peek().text);
}

SyntaxPtr Grammar::parse_call() {
  const Token& name = take();
  if (name.mark == Mark::integral) return bracketed([&] { return parse_integral(name.column); });
  if (find_function(name.text) == "if") return parse_choice(name);
  const SyntaxPtr index = accept(Symbol::subscript) ? parse_group() : nullptr;
  if (!at_exponent()) return parse_arguments(name, index);
  const bool is_bracketed = at(Symbol::power) && tokens_[position_ + 1].text == "(";
  const int column = take().column;
  const SyntaxPtr exponent = parse_function_exponent();
  if (is_minus_one(*exponent)) fail_inverse(name, column);
  // psi^(1)(x) is how a derivative of digamma is typed.
  if (is_bracketed && !is_function(name))
    source_.fail(column, "derivatives are not supported; for a power of a function, write f(x)^n");
  return join(Form::power, parse_arguments(name, index), exponent, column);
}

SyntaxPtr Grammar::parse_integral(int column) {
  const auto pass_comma = [&] {
    if (!accept(Symbol::comma)) fail_unexpected("',' as in integral(f, y, a, b)");
  };
  const SyntaxPtr integrand = parse_value();
  pass_comma();
  const Token& variable = take();
  scope_.check_variable(source_, variable);
  pass_comma();
  const SyntaxPtr a = parse_limit();
  pass_comma();
  const SyntaxPtr b = parse_limit();
  try {
    return make_integral(integrand, variable.text, a, b, column);
  } catch (const InputError& error) {
    source_.fail(column, error.what());
  }
}

SyntaxPtr Grammar::parse_limit() {
  const std::span rest = std::span(tokens_).subspan(position_);
  const auto after = std::ranges::find_if(rest, [](const Token& token) {
    return token.symbol == Symbol::comma || token.symbol == Symbol::close || token.symbol == Symbol::end;
  });
  SyntaxPtr end = signed_infinity({rest.begin(), after});
  if (!end) return parse_sum();
  position_ += static_cast<std::size_t>(after - rest.begin());
  return end;
}

/// The 2 of `sin^2(x)`.
SyntaxPtr Grammar::parse_function_exponent() {
  const int column = peek().column;
  const bool negative = accept(Symbol::minus);
  if (!is_atom(peek()) && !at(Symbol::open)) fail_unexpected("an exponent");
  const SyntaxPtr exponent = parse_primary();
  return negative ? located_node(source_, Form::negate, {exponent}, column) : exponent;
}

void Grammar::fail_inverse(const Token& name, int column) const {
  const std::string function(find_function(name.text).value_or(name.text));
  const std::string inverse =
      is_known_call("", "a" + function) ? "a" + function + "(x)" : "the inverse function";
  source_.fail_ambiguous(column, inverse, "1/" + function + "(x)");
}

/// A subscript, if there is one, is the first argument.
SyntaxPtr Grammar::parse_arguments(const Token& name, const SyntaxPtr& index) {
  const auto apply = [&](CallArguments arguments) {
    if (index) arguments.values.insert(arguments.values.begin(), index);
    return apply_function(source_, name, arguments);
  };
  if (opens_arguments(peek())) {
    CallArguments arguments = bracketed([&] { return parse_list(); });
    if (name.text == "log" && arguments.bracket == "[" && peek().text == "(" && !peek().follows_space)
      source_.fail_ambiguous(name.column, "log(u)/log(b) for Maple's log[b](u)", "log(b)*(u)");
    return apply(std::move(arguments));
  }
  if (at(Symbol::bar)) return apply({{parse_bars()}});
  if (at_function()) return apply({{nested([&] { return parse_primary(); })}});
  if (!is_atom(peek()) && !at(Symbol::open)) fail_unexpected(fmt::format("'(' after {}", name.text));
  return parse_bare_argument([&](const SyntaxPtr& argument) { return apply({{argument}}); });
}

CallArguments Grammar::parse_list() {
  CallArguments list{.bracket = previous().text};
  do {
    if (at(Symbol::keyword)) {
      list.keywords.resize(list.values.size());
      list.keywords.push_back(take().text);
    }
    list.values.push_back(parse_value());
  } while (accept(Symbol::comma));
  if (!list.keywords.empty()) list.keywords.resize(list.values.size());
  return list;
}

/// `sin x`, `sin 2πx` or sin before a fraction, where only a sum or another function may follow.
SyntaxPtr Grammar::parse_bare_argument(const Builder& call) {
  const bool is_fraction = at(Symbol::open);
  SyntaxPtr argument = parse_primary();
  while (!is_fraction && at(Symbol::name) && !at_function() && !peek().follows_space) {
    // The exponent in `sin πx^2` belongs to the last factor alone, and the readings must show that.
    const Symbol next = tokens_[position_ + 1].symbol;
    if (next == Symbol::power || next == Symbol::superscript) break;
    const int column = peek().column;
    argument = join(Form::multiply, argument, parse_primary(), column);
  }
  const bool at_product = at(Symbol::times) || at(Symbol::divide);
  if (at_exponent() || (at_product && !is_function(tokens_[position_ + 1])))
    fail_operator_after(argument, call);
  if (at_factor() && !at_function()) fail_factor_after(argument, call);
  return call(argument);
}

}  // namespace certquad::detail
