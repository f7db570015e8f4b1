#include "expression/grammar.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <utility>

#include "certquad/error.hpp"
#include "expression/call.hpp"
#include "expression/conditions.hpp"
#include "expression/decimal.hpp"
#include "expression/dialects/advice.hpp"
#include "expression/limits.hpp"
#include "expression/other_readings.hpp"
#include "expression/print.hpp"
#include "expression/vocabulary.hpp"

namespace certquad::detail {
namespace {

bool is_function(const Token& token) {
  return token.symbol == Symbol::radical || token.mark == Mark::function || token.mark == Mark::integral ||
         (token.symbol == Symbol::name && find_function(token.text));
}

bool is_atom(const Token& token) {
  return token.symbol == Symbol::number || (token.symbol == Symbol::name && !is_function(token));
}

bool is_minus_one(const Syntax& node) {
  return node.form == Form::negate && node.operands[0]->form == Form::number && node.operands[0]->value == 1;
}

std::string_view closing_bracket(std::string_view open) {
  return open == "(" ? ")" : open == "[" ? "]" : "}";
}

/// Makes a node of an operand.
using Builder = std::function<SyntaxPtr(const SyntaxPtr&)>;

/// The same node with another last operand, for a message.
Builder with_last_operand(const Syntax& node) {
  return [node](const SyntaxPtr& operand) {
    auto copy = std::make_shared<Syntax>(node);
    copy->operands.back() = operand;
    return copy;
  };
}

/// Recursive descent over
///   value   = both {"or" both}
///   both    = test {"and" test}
///   test    = "not" test | sum {comparison sum}
///   sum     = product {("+" | "-") product}
///   product = signed {("*" | "/") signed | power}
///   signed  = ("+" | "-") signed | power
///   power   = primary ["!"] ["^" signed | superscript]
///   primary = number | name | "(" value ")" | "|" sum "|" | radical primary
///           | function [subscript] ["^" exponent] arguments
///           | "integral" "(" value "," name "," limit "," limit ")"
class Parser {
 public:
  Parser(const Source& source, const std::vector<Token>& tokens, const Scope& scope)
      : source_(source), tokens_(tokens), scope_(scope) {}

  SyntaxPtr parse() {
    if (at(Symbol::end)) source_.fail(1, "the expression is empty");
    SyntaxPtr root = parse_sum();
    if (!at(Symbol::end)) fail_unexpected("an operator");
    return root;
  }

 private:
  /// Bars pair up within one pair of brackets.
  struct Bars {
    int open = 0;
    bool one_might_have_opened = false;  // a bar taken as closing stood before an operand
  };

  [[nodiscard]] const Token& peek() const { return tokens_[position_]; }
  [[nodiscard]] const Token& previous() const { return tokens_[position_ - 1]; }
  [[nodiscard]] bool at(Symbol symbol) const { return peek().symbol == symbol; }
  [[nodiscard]] bool at_exponent() const { return at(Symbol::power) || at(Symbol::superscript); }
  const Token& take() { return tokens_[position_++]; }

  bool accept(Symbol symbol) {
    if (!at(symbol)) return false;
    ++position_;
    return true;
  }

  [[nodiscard]] bool at_factor() const {
    return at(Symbol::number) || at(Symbol::name) || at(Symbol::open) || at(Symbol::radical) ||
           (at(Symbol::bar) && bars_.open == 0);
  }

  /// A function whose name could also be given to a parameter or the variable.
  [[nodiscard]] bool at_call_by_free_name() const {
    if (!at(Symbol::name) || scope_.declares(peek())) return false;
    const Token& next = tokens_[position_ + 1];
    return (opens_arguments(next) || next.symbol == Symbol::power || next.symbol == Symbol::superscript) &&
           !find_constant(peek().text) && is_known_call(peek().module, peek().text);
  }

  [[nodiscard]] bool at_function() const { return is_function(peek()) || at_call_by_free_name(); }

  [[nodiscard]] SyntaxPtr join(Form form, SyntaxPtr left, SyntaxPtr right, int column) const {
    return located_node(source_, form, {std::move(left), std::move(right)}, column);
  }

  /// Every recursion passes through here, which bounds the stack.
  template <class Parse>
  auto nested(Parse parse_inner) {
    if (++nesting_ > max_nesting) source_.fail(previous().column, too_deeply_nested());
    auto result = parse_inner();
    --nesting_;
    return result;
  }

  template <class Parse>
  auto bracketed(Parse parse_inner) {
    const Token& open = take();
    const Bars outer = std::exchange(bars_, {});
    auto result = nested(parse_inner);
    bars_ = outer;
    expect_closing(open, Symbol::close, closing_bracket(open.text));
    return result;
  }

  void expect_closing(const Token& open, Symbol symbol, std::string_view spelling) {
    if (at(Symbol::end)) source_.fail(open.column, fmt::format("this '{}' is never closed", open.text));
    if (!at(symbol) || (symbol == Symbol::close && peek().text != spelling)) {
      fail_unexpected(fmt::format("'{}'", spelling));
    }
    take();
  }

  [[noreturn]] void fail_unexpected(std::string_view wanted) const {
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

  SyntaxPtr parse_sum() {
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
  void refuse_in_numpy(const Token& plus) const {
    if (std::ranges::any_of(
            tokens_, [](const Token& token) { return token.module == "np" || token.module == "numpy"; }))
      source_.fail_ambiguous(plus.column, "1*(p) + (q) to count comparisons", "(p) | (q) for NumPy's sum");
  }

  SyntaxPtr parse_product() {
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

  void check_juxtaposition() const {
    if (at(Symbol::number) && previous().symbol == Symbol::number) {
      source_.fail_ambiguous(peek().column, previous().text + "*" + peek().text, "one number, such as 12.5");
    }
    if (at(Symbol::number)) {
      source_.fail_ambiguous(peek().column, previous().text + "*" + peek().text,
                             previous().text + "^" + peek().text);
    }
    const bool is_raised = tokens_[position_ + 1].symbol == Symbol::power ||
                           tokens_[position_ + 1].symbol == Symbol::superscript;
    if (previous().symbol == Symbol::number && peek().text == "i" && !peek().follows_space && is_raised &&
        !scope_.declares(peek()))
      source_.fail_ambiguous(peek().column, "(" + previous().text + "*i)^…", previous().text + "*i^…");
    if (at(Symbol::bar) && bars_.one_might_have_opened) {
      source_.fail(
          peek().column,
          "the bars are ambiguous: |a|b|c| can be abs(a)*b*abs(c) or abs(a*abs(b)*c); write abs or *");
    }
    if (at(Symbol::name) && find_function(peek().text) == "if" &&
        tokens_[position_ + 1].symbol != Symbol::open) {
      source_.fail(peek().column, "write a condition as if(x < 1, p, q)");
    }
  }

  /// For `1/2x`, `e^2x` and `√2x`, where the next factor may or may not belong to the last operand.
  [[noreturn]] void fail_factor_after(const Syntax& node) {
    fail_factor_after(node.operands.back(), with_last_operand(node));
  }

  [[noreturn]] void fail_factor_after(const SyntaxPtr& operand, const Builder& build) {
    const int column = peek().column;
    check_juxtaposition();
    const SyntaxPtr factor = nested([&] { return parse_power(); });
    const SyntaxPtr outside =
        join(Form::multiply, make_name("(" + to_text(*build(operand)) + ")"), factor, column);
    source_.fail_ambiguous(column, to_text(*outside),
                           to_text(*build(join(Form::multiply, operand, factor, column))));
  }

  SyntaxPtr parse_signed() {
    if (!at(Symbol::plus) && !at(Symbol::minus)) return parse_power();
    const Token& sign = take();
    SyntaxPtr operand = nested([&] { return parse_signed(); });
    return sign.symbol == Symbol::plus ? operand
                                       : located_node(source_, Form::negate, {operand}, sign.column);
  }

  SyntaxPtr parse_power() {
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

  SyntaxPtr parse_factorial() {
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

  [[nodiscard]] bool has_unbracketed_power(std::size_t start) const {
    int depth = 0;
    for (std::size_t i = start; i < position_; ++i) {
      if (tokens_[i].symbol == Symbol::open) ++depth;
      if (tokens_[i].symbol == Symbol::close) --depth;
      if (tokens_[i].symbol == Symbol::power && depth == 0) return true;
    }
    return false;
  }

  /// Nobody reads the `(1-x)` of `x^2(1-x)`, or the rest of `x^2sin(x)` or `x^2e^x`, as part of the exponent.
  [[nodiscard]] bool is_monomial_before_group(const Syntax& power) const {
    const Form base = power.operands[0]->form;
    return base != Form::e && base != Form::number && power.operands[1]->form == Form::number &&
           (!is_atom(peek()) || find_constant(peek().text) == Form::e);
  }

  SyntaxPtr parse_primary() {
    if (at(Symbol::open)) return parse_group();
    if (at(Symbol::bar)) return parse_bars();
    if (at(Symbol::number)) return parse_number();
    if (at(Symbol::radical)) return parse_radical();
    if (at_function()) return parse_call();
    if (!at(Symbol::name)) fail_unexpected("a number, a name or '('");
    const Token& name = take();
    return scope_.resolve(name, peek());
  }

  SyntaxPtr parse_group() {
    const std::size_t open = position_;
    SyntaxPtr inner = bracketed([&] { return parse_value(); });
    if (!conditions_.is_condition(inner))
      refuse_as_floor(source_, tokens_, open, position_ - 1, *inner, scope_.spelled_variable());
    return inner;
  }

  SyntaxPtr parse_number() {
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

  SyntaxPtr parse_bars() {
    const Token& open = take();
    ++bars_.open;
    SyntaxPtr inner = nested([&] { return parse_sum(); });
    expect_closing(open, Symbol::bar, "|");
    --bars_.open;
    if (at_factor() && !at(Symbol::bar)) bars_.one_might_have_opened = true;
    return located_call(source_, "abs", {inner}, open.column);
  }

  SyntaxPtr parse_radical() {
    const Token& radical = take();
    const SyntaxPtr radicand = nested([&] { return parse_primary(); });
    SyntaxPtr root = located_call(source_, radical.text == "√" ? "sqrt" : "cbrt", {radicand}, radical.column);
    if (!is_atom(previous())) return root;
    if (at_exponent()) fail_operator_after(radicand, with_last_operand(*root));
    if (at_factor() && !peek().follows_space && !is_function(peek())) fail_factor_after(*root);
    return root;
  }

  SyntaxPtr parse_call() {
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

  SyntaxPtr parse_integral(int column) {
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

  SyntaxPtr parse_limit() {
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
  SyntaxPtr parse_function_exponent() {
    const int column = peek().column;
    const bool negative = accept(Symbol::minus);
    if (!is_atom(peek()) && !at(Symbol::open)) fail_unexpected("an exponent");
    const SyntaxPtr exponent = parse_primary();
    return negative ? located_node(source_, Form::negate, {exponent}, column) : exponent;
  }

  [[noreturn]] void fail_inverse(const Token& name, int column) const {
    const std::string function(find_function(name.text).value_or(name.text));
    const std::string inverse =
        is_known_call("", "a" + function) ? "a" + function + "(x)" : "the inverse function";
    source_.fail_ambiguous(column, inverse, "1/" + function + "(x)");
  }

  /// A subscript, if there is one, is the first argument.
  SyntaxPtr parse_arguments(const Token& name, const SyntaxPtr& index) {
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

  CallArguments parse_list() {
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
  SyntaxPtr parse_bare_argument(const Builder& call) {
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

  /// For `sin x^2` and `sin x/2`, where the operator may apply to the call or to its argument.
  [[noreturn]] void fail_operator_after(const SyntaxPtr& argument, const Builder& call) {
    const Form form = at_exponent() ? Form::power : at(Symbol::times) ? Form::multiply : Form::divide;
    const int column = take().column;
    const SyntaxPtr right = nested([&] { return parse_signed(); });
    source_.fail_ambiguous(column, to_text(*join(form, call(argument), right, column)),
                           to_text(*call(join(form, argument, right, column))));
  }

  SyntaxPtr parse_choice(const Token& name) {
    if (!at(Symbol::open)) source_.fail(name.column, "write a condition as if(x < 1, p, q)");
    return bracketed([&] {
      const SyntaxPtr condition = as_condition(parse_value());
      const SyntaxPtr where_true = parse_branch();
      return conditions_.choose(condition, where_true, parse_branch());
    });
  }

  SyntaxPtr parse_branch() {
    if (!accept(Symbol::comma)) fail_unexpected("',' as in if(x < 1, p, q)");
    return parse_value();
  }

  /// It has just been read.
  [[nodiscard]] SyntaxPtr as_condition(SyntaxPtr value) const {
    if (!conditions_.is_condition(value)) fail_unexpected("a comparison (<, <=, > or >=)");
    return value;
  }

  /// A sum, or a condition as 1 or 0.
  SyntaxPtr parse_value() {
    const Token* first_operator = nullptr;
    return parse_joined(Symbol::either, first_operator);
  }

  SyntaxPtr parse_joined(Symbol joint, const Token*& first_operator) {
    const auto parse_part = [&] {
      return joint == Symbol::either ? parse_joined(Symbol::both, first_operator)
                                     : parse_test(first_operator);
    };
    SyntaxPtr first = parse_part();
    if (!at(joint)) return first;
    std::vector<SyntaxPtr> parts{as_condition(first)};
    while (at(joint)) {
      take_logical_operator(first_operator);
      parts.push_back(as_condition(parse_part()));
    }
    return joint == Symbol::either ? conditions_.any(parts) : conditions_.all(parts);
  }

  /// Languages differ on how & and | rank among the longer operators.
  void take_logical_operator(const Token*& first) {
    const Token& next = take();
    if (first == nullptr) first = &next;
    if ((first->text.size() == 1) != (next.text.size() == 1))
      source_.fail(next.column, fmt::format("this is ambiguous; show with brackets how '{}' and '{}' group",
                                            first->text, next.text));
  }

  /// All the links of a chain such as `0 < x <= 1` must hold.
  SyntaxPtr parse_test(const Token*& first_operator) {
    if (at(Symbol::negation)) {
      take_logical_operator(first_operator);
      return conditions_.negated(as_condition(nested([&] { return parse_test(first_operator); })));
    }
    SyntaxPtr left = parse_sum();
    std::vector<SyntaxPtr> links;
    while (is_comparison(peek().symbol)) {
      const Token& relation = take();
      SyntaxPtr right = parse_sum();
      links.push_back(conditions_.compare(left, relation, right));
      left = std::move(right);
    }
    return links.empty() ? left : conditions_.all(links);
  }

  const Source& source_;
  const std::vector<Token>& tokens_;
  const Scope& scope_;
  std::size_t position_ = 0;
  std::size_t expanded_digits_ = 0;
  int nesting_ = 0;
  Bars bars_;
  Conditions conditions_{source_};
};

}  // namespace

SyntaxPtr signed_infinity(std::span<const Token> tokens) {
  if (tokens.empty()) return nullptr;
  const Token& first = tokens.front();
  const std::size_t signs = first.symbol == Symbol::plus || first.symbol == Symbol::minus ? 1 : 0;
  if (tokens.size() != signs + 1 || find_constant(tokens[signs].text) != Form::infinite) return nullptr;
  SyntaxPtr end = make_node(Form::infinite, {}, tokens[signs].column);
  return first.symbol == Symbol::minus ? make_node(Form::negate, {end}, first.column) : end;
}

SyntaxPtr apply_grammar(const Source& source, const std::vector<Token>& tokens, const Scope& scope) {
  return Parser(source, tokens, scope).parse();
}

}  // namespace certquad::detail
