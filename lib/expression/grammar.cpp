#include "expression/grammar.hpp"

#include <fmt/core.h>

#include "certquad/error.hpp"
#include "expression/decimal.hpp"
#include "expression/dialects/advice.hpp"
#include "expression/grammar_reader.hpp"
#include "expression/other_readings.hpp"
#include "expression/vocabulary.hpp"

namespace certquad::detail {

bool Grammar::is_function(const Token& token) {
  return token.symbol == Symbol::radical || token.mark == Mark::function || token.mark == Mark::integral ||
         (token.symbol == Symbol::name && find_function(token.text));
}

bool Grammar::is_atom(const Token& token) {
  return token.symbol == Symbol::number || (token.symbol == Symbol::name && !is_function(token));
}

std::string_view Grammar::closing_bracket(std::string_view open) {
  return open == "(" ? ")" : open == "[" ? "]" : "}";
}

SyntaxPtr Grammar::parse() {
  if (at(Symbol::end)) source_.fail(1, "the expression is empty");
  SyntaxPtr root = parse_sum();
  if (!at(Symbol::end)) fail_unexpected("an operator");
  return root;
}

void Grammar::expect_closing(const Token& open, Symbol symbol, std::string_view spelling) {
  if (at(Symbol::end)) source_.fail(open.column, fmt::format("this '{}' is never closed", open.text));
  if (!at(symbol) || (symbol == Symbol::close && peek().text != spelling)) {
    fail_unexpected(fmt::format("'{}'", spelling));
  }
  take();
}

void Grammar::fail_unexpected(std::string_view wanted) const {
  const Token& found = peek();
  if (at(Symbol::foreign)) source_.fail(found.column, unexpected_symbol(found.text));
  if (is_comparison(found.symbol)) {
    source_.fail(found.column,
                 "a comparison can only be a condition, as in if(x < 1, p, q), or a factor in brackets, as "
                 "in (x < 1)*p");
  }
  if (at(Symbol::comma) && position_ > 0 && previous().symbol == Symbol::number &&
      tokens_[position_ + 1].symbol == Symbol::number) {
    source_.fail(found.column,
                 fmt::format("unexpected ','; write {0}.{1} for a decimal, or {0}{1} for thousands",
                             abridged(previous().text), abridged(tokens_[position_ + 1].text)));
  }
  // A dialect's own bracket stands for what was typed there.
  const std::string typed =
      at(Symbol::close) || at(Symbol::comma) ? source_.word_at(found.column) : abridged(found.text);
  const std::string shown =
      at(Symbol::end) || typed.empty() ? "the end of the text" : fmt::format("'{}'", typed);
  source_.fail(found.column, fmt::format("expected {} but found {}", wanted, shown));
}

SyntaxPtr Grammar::parse_primary() {
  if (at(Symbol::open)) return parse_group();
  if (at(Symbol::bar)) return parse_bars();
  if (at(Symbol::number)) return parse_number();
  if (at(Symbol::radical)) return parse_radical();
  if (at_function()) return parse_call();
  if (!at(Symbol::name)) fail_unexpected("a number, a name or '('");
  const Token& name = take();
  return scope_.resolve(name, peek());
}

SyntaxPtr Grammar::parse_group() {
  const std::size_t open = position_;
  SyntaxPtr inner = bracketed([&] { return parse_value(); });
  if (!conditions_.is_condition(inner))
    refuse_as_floor(source_, tokens_, open, position_ - 1, *inner, scope_.spelled_variable());
  return inner;
}

SyntaxPtr Grammar::parse_number() {
  const Token& number = take();
  SyntaxPtr node;
  try {
    node = make_number(parse_decimal(number.text).value(), number.text, number.column);
  } catch (const InputError& error) {
    source_.fail(number.column, error.what());
  }
  const Rational& value = *node->value;
  expanded_digits_ += mpz_sizeinbase(value.get_num_mpz_t(), 10) + mpz_sizeinbase(value.get_den_mpz_t(), 10);
  if (expanded_digits_ > max_expanded_digits) {
    source_.fail(number.column,
                 fmt::format("the numbers expand to more than {} digits", max_expanded_digits));
  }
  // As in Python, 2j is one number.
  if (!is_imaginary_suffix(tokens_, position_) || scope_.declares(peek())) return node;
  return join(Form::multiply, node, make_unit("j", take().column), number.column);
}

SyntaxPtr Grammar::parse_bars() {
  const Token& open = take();
  ++bars_.open;
  SyntaxPtr inner = nested([&] { return parse_sum(); });
  expect_closing(open, Symbol::bar, "|");
  --bars_.open;
  if (at_factor() && !at(Symbol::bar)) bars_.one_might_have_opened = true;
  return located_call(source_, "abs", {inner}, open.column);
}

SyntaxPtr Grammar::parse_radical() {
  const Token& radical = take();
  const SyntaxPtr radicand = nested([&] { return parse_primary(); });
  SyntaxPtr root = located_call(source_, radical.text == "√" ? "sqrt" : "cbrt", {radicand}, radical.column);
  if (!is_atom(previous())) return root;
  if (at_exponent()) fail_operator_after(radicand, with_last_operand(*root));
  if (at_factor() && !peek().follows_space && !is_function(peek())) fail_factor_after(*root);
  return root;
}

SyntaxPtr signed_infinity(std::span<const Token> tokens) {
  if (tokens.empty()) return nullptr;
  const Token& first = tokens.front();
  const std::size_t signs = first.symbol == Symbol::plus || first.symbol == Symbol::minus ? 1 : 0;
  if (tokens.size() != signs + 1 || find_constant(tokens[signs].text) != Form::infinite) return nullptr;
  SyntaxPtr end = make_node(Form::infinite, {}, tokens[signs].column);
  return first.symbol == Symbol::minus ? make_node(Form::negate, {end}, first.column) : end;
}

SyntaxPtr apply_grammar(const Source& source, const std::vector<Token>& tokens, const Scope& scope) {
  return Grammar(source, tokens, scope).parse();
}

}  // namespace certquad::detail
