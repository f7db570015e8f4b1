// Comparisons, the logical operators that join them, and if(…).

#include <fmt/core.h>

#include "expression/grammar_reader.hpp"

namespace certquad::detail {

SyntaxPtr Grammar::parse_choice(const Token& name) {
  if (!at(Symbol::open)) source_.fail(name.column, "write a condition as if(x < 1, p, q)");
  return bracketed([&] {
    const SyntaxPtr condition = as_condition(parse_value());
    const SyntaxPtr where_true = parse_branch();
    return conditions_.choose(condition, where_true, parse_branch());
  });
}

SyntaxPtr Grammar::parse_branch() {
  if (!accept(Symbol::comma)) fail_unexpected("',' as in if(x < 1, p, q)");
  return parse_value();
}

/// It has just been read.
SyntaxPtr Grammar::as_condition(SyntaxPtr value) const {
  if (!conditions_.is_condition(value)) fail_unexpected("a comparison (<, <=, > or >=)");
  return value;
}

/// A sum, or a condition as 1 or 0.
SyntaxPtr Grammar::parse_value() {
  const Token* first_operator = nullptr;
  return parse_joined(Symbol::either, first_operator);
}

SyntaxPtr Grammar::parse_joined(Symbol joint, const Token*& first_operator) {
  const auto parse_part = [&] {
    return joint == Symbol::either ? parse_joined(Symbol::both, first_operator) : parse_test(first_operator);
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
void Grammar::take_logical_operator(const Token*& first) {
  const Token& next = take();
  if (first == nullptr) first = &next;
  if ((first->text.size() == 1) != (next.text.size() == 1))
    source_.fail(next.column, fmt::format("this is ambiguous; show with brackets how '{}' and '{}' group",
                                          first->text, next.text));
}

/// All the links of a chain such as `0 < x <= 1` must hold.
SyntaxPtr Grammar::parse_test(const Token*& first_operator) {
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

}  // namespace certquad::detail
