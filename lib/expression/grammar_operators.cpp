// Sums, products and powers, and the refusal of those that have two readings.

#include <algorithm>

#include "expression/grammar_reader.hpp"
#include "expression/print.hpp"
#include "expression/vocabulary.hpp"

namespace certquad::detail {

/// The same node with another last operand, for a message.
Grammar::Builder Grammar::with_last_operand(const Syntax& node) {
  return [node](const SyntaxPtr& operand) {
    auto copy = std::make_shared<Syntax>(node);
    copy->operands.back() = operand;
    return copy;
  };
}

SyntaxPtr Grammar::parse_sum() {
  SyntaxPtr sum = parse_product();
  while (at(Symbol::plus) || at(Symbol::minus)) {
    const Token& sign = take();
    const SyntaxPtr term = parse_product();
    if (sign.symbol == Symbol::plus && conditions_.is_condition(sum) && conditions_.is_condition(term))
      refuse_in_numpy(sign);
    sum = join(sign.symbol == Symbol::plus ? Form::add : Form::subtract, sum, term, sign.column);
  }
  return sum;
}

/// NumPy's sum of two comparisons is their `or`.
void Grammar::refuse_in_numpy(const Token& plus) const {
  if (std::ranges::any_of(tokens_,
                          [](const Token& token) { return token.module == "np" || token.module == "numpy"; }))
    source_.fail_ambiguous(plus.column, "1*(p) + (q) to count comparisons", "(p) | (q) for NumPy's sum");
}

SyntaxPtr Grammar::parse_product() {
  SyntaxPtr product = parse_signed();
  while (true) {
    const int column = peek().column;
    if (accept(Symbol::times)) {
      product = join(Form::multiply, product, parse_signed(), column);
    } else if (accept(Symbol::divide)) {
      product = join(Form::divide, product, parse_signed(), column);
      if (at_factor()) fail_factor_after(*product);
    } else if (at_factor()) {
      check_juxtaposition();
      product = join(Form::multiply, product, parse_power(), column);
    } else {
      return product;
    }
  }
}

void Grammar::check_juxtaposition() const {
  if (at(Symbol::number) && previous().symbol == Symbol::number) {
    source_.fail_ambiguous(peek().column, previous().text + "*" + peek().text, "one number, such as 12.5");
  }
  if (at(Symbol::number)) {
    source_.fail_ambiguous(peek().column, previous().text + "*" + peek().text,
                           previous().text + "^" + peek().text);
  }
  const bool is_raised =
      tokens_[position_ + 1].symbol == Symbol::power || tokens_[position_ + 1].symbol == Symbol::superscript;
  if (previous().symbol == Symbol::number && peek().text == "i" && !peek().follows_space && is_raised &&
      !scope_.declares(peek()))
    source_.fail_ambiguous(peek().column, "(" + previous().text + "*i)^…", previous().text + "*i^…");
  if (at(Symbol::bar) && bars_.one_might_have_opened) {
    source_.fail(peek().column,
                 "the bars are ambiguous: |a|b|c| can be abs(a)*b*abs(c) or abs(a*abs(b)*c); write abs or *");
  }
  if (at(Symbol::name) && find_function(peek().text) == "if" &&
      tokens_[position_ + 1].symbol != Symbol::open) {
    source_.fail(peek().column, "write a condition as if(x < 1, p, q)");
  }
}

/// For `1/2x`, `e^2x` and `√2x`, where the next factor may or may not belong to the last operand.
void Grammar::fail_factor_after(const Syntax& node) {
  fail_factor_after(node.operands.back(), with_last_operand(node));
}

void Grammar::fail_factor_after(const SyntaxPtr& operand, const Builder& build) {
  const int column = peek().column;
  check_juxtaposition();
  const SyntaxPtr factor = nested([&] { return parse_power(); });
  const SyntaxPtr outside =
      join(Form::multiply, make_name("(" + to_text(*build(operand)) + ")"), factor, column);
  source_.fail_ambiguous(column, to_text(*outside),
                         to_text(*build(join(Form::multiply, operand, factor, column))));
}

/// For `sin x^2` and `sin x/2`, where the operator may apply to the call or to its argument.
void Grammar::fail_operator_after(const SyntaxPtr& argument, const Builder& call) {
  const Form form = at_exponent() ? Form::power : at(Symbol::times) ? Form::multiply : Form::divide;
  const int column = take().column;
  const SyntaxPtr right = nested([&] { return parse_signed(); });
  source_.fail_ambiguous(column, to_text(*join(form, call(argument), right, column)),
                         to_text(*call(join(form, argument, right, column))));
}

SyntaxPtr Grammar::parse_signed() {
  if (!at(Symbol::plus) && !at(Symbol::minus)) return parse_power();
  const Token& sign = take();
  SyntaxPtr operand = nested([&] { return parse_signed(); });
  return sign.symbol == Symbol::plus ? operand : located_node(source_, Form::negate, {operand}, sign.column);
}

SyntaxPtr Grammar::parse_power() {
  SyntaxPtr base = parse_factorial();
  if (!at_exponent()) return base;
  const Token& raise = take();
  const std::size_t exponent_start = position_;
  const bool is_superscript = raise.symbol == Symbol::superscript;
  SyntaxPtr exponent = is_superscript ? parse_primary() : nested([&] { return parse_signed(); });
  // MATLAB, the home of `.^`, groups powers from the left.
  if (at_exponent() || (raise.text == ".^" && has_unbracketed_power(exponent_start))) {
    source_.fail_ambiguous(raise.column, "(a^b)^c", "a^(b^c)");
  }
  SyntaxPtr power = join(Form::power, base, exponent, raise.column);
  if (at_factor() && !peek().follows_space && is_atom(previous()) && !is_monomial_before_group(*power)) {
    fail_factor_after(*power);
  }
  return power;
}

SyntaxPtr Grammar::parse_factorial() {
  const std::size_t start = position_;
  SyntaxPtr operand = parse_primary();
  if (!at(Symbol::factorial)) return operand;
  // In `sin x!` and `√(x)!` it may apply to the argument.
  const bool is_whole = !is_function(tokens_[start]) ||
                        (tokens_[start].symbol == Symbol::name && opens_arguments(tokens_[start + 1]));
  const int column = take().column;
  if (!is_whole)
    source_.fail_ambiguous(column, "factorial(" + to_text(*operand) + ")", "factorial(…) in the argument");
  if (at(Symbol::factorial))
    source_.fail(column, "there is no double factorial; write (n!)! for the factorial of a factorial");
  return located_call(source_, "factorial", {operand}, column);
}

bool Grammar::has_unbracketed_power(std::size_t start) const {
  int depth = 0;
  for (std::size_t i = start; i < position_; ++i) {
    if (tokens_[i].symbol == Symbol::open) ++depth;
    if (tokens_[i].symbol == Symbol::close) --depth;
    if (tokens_[i].symbol == Symbol::power && depth == 0) return true;
  }
  return false;
}

/// Nobody reads the `(1-x)` of `x^2(1-x)`, or the rest of `x^2sin(x)` or `x^2e^x`, as part of the exponent.
bool Grammar::is_monomial_before_group(const Syntax& power) const {
  const Form base = power.operands[0]->form;
  return base != Form::e && base != Form::number && power.operands[1]->form == Form::number &&
         (!is_atom(peek()) || find_constant(peek().text) == Form::e);
}

}  // namespace certquad::detail
