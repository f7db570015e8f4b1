#pragma once

#include <functional>
#include <utility>

#include "expression/call.hpp"
#include "expression/conditions.hpp"
#include "expression/limits.hpp"
#include "expression/scope.hpp"

namespace certquad::detail {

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
class Grammar {
 public:
  Grammar(const Source& source, const std::vector<Token>& tokens, const Scope& scope)
      : source_(source), tokens_(tokens), scope_(scope) {}

  SyntaxPtr parse();

 private:
  /// Makes a node of an operand.
  using Builder = std::function<SyntaxPtr(const SyntaxPtr&)>;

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

  // grammar.cpp
  static bool is_function(const Token& token);
  static bool is_atom(const Token& token);
  static std::string_view closing_bracket(std::string_view open);
  void expect_closing(const Token& open, Symbol symbol, std::string_view spelling);
  [[noreturn]] void fail_unexpected(std::string_view wanted) const;
  SyntaxPtr parse_primary();
  SyntaxPtr parse_group();
  SyntaxPtr parse_number();
  SyntaxPtr parse_bars();
  SyntaxPtr parse_radical();

  // grammar_operators.cpp
  static Builder with_last_operand(const Syntax& node);
  [[noreturn]] void fail_factor_after(const Syntax& node);
  SyntaxPtr parse_sum();
  void refuse_in_numpy(const Token& plus) const;
  SyntaxPtr parse_product();
  void check_juxtaposition() const;
  [[noreturn]] void fail_factor_after(const SyntaxPtr& operand, const Builder& build);
  [[noreturn]] void fail_operator_after(const SyntaxPtr& argument, const Builder& call);
  SyntaxPtr parse_signed();
  SyntaxPtr parse_power();
  SyntaxPtr parse_factorial();
  [[nodiscard]] bool has_unbracketed_power(std::size_t start) const;
  [[nodiscard]] bool is_monomial_before_group(const Syntax& power) const;

  // grammar_calls.cpp
  [[nodiscard]] bool at_call_by_free_name() const;
  SyntaxPtr parse_call();
  SyntaxPtr parse_integral(int column);
  SyntaxPtr parse_limit();
  SyntaxPtr parse_function_exponent();
  [[noreturn]] void fail_inverse(const Token& name, int column) const;
  SyntaxPtr parse_arguments(const Token& name, const SyntaxPtr& index);
  CallArguments parse_list();
  SyntaxPtr parse_bare_argument(const Builder& call);

  // grammar_conditions.cpp
  SyntaxPtr parse_choice(const Token& name);
  SyntaxPtr parse_branch();
  [[nodiscard]] SyntaxPtr as_condition(SyntaxPtr value) const;
  SyntaxPtr parse_value();
  SyntaxPtr parse_joined(Symbol joint, const Token*& first_operator);
  void take_logical_operator(const Token*& first);
  SyntaxPtr parse_test(const Token*& first_operator);

  const Source& source_;
  const std::vector<Token>& tokens_;
  const Scope& scope_;
  std::size_t position_ = 0;
  std::size_t expanded_digits_ = 0;
  int nesting_ = 0;
  Bars bars_;
  Conditions conditions_{source_};
};

}  // namespace certquad::detail
