#include "expression/bound_names.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "expression/dialects/translation.hpp"
#include "expression/limits.hpp"
#include "expression/vocabulary.hpp"

namespace certquad::detail {
namespace {

/// No prefix and no dialect has given it a meaning.
bool can_be_bound(const Token& token) {
  return token.symbol == Symbol::name && token.module.empty() && token.mark == Mark::none;
}

bool spells_integral(const Token& token) {
  constexpr std::string_view word = "integral";
  return token.text.size() == word.size() && token.symbol == Symbol::name && token.module.empty() &&
         lower_case(token.text) == word;
}

std::vector<std::size_t> commas_within(const std::vector<Token>& tokens,
                                       const std::vector<std::size_t>& partners, std::size_t open) {
  std::vector<std::size_t> commas;
  for (std::size_t i = open + 1; i < partners[open]; i = partners[i] + 1) {
    if (tokens[i].symbol == Symbol::comma) commas.push_back(i);
  }
  return commas;
}

}  // namespace

void mark_integrals(const Source& source, std::vector<Token>& tokens) {
  if (std::ranges::none_of(tokens, spells_integral)) return;
  const std::vector<std::size_t> partners = closing_partners(tokens);
  std::vector<std::size_t> binders;  // of the integrands around a token, each of which ends just before it
  for (std::size_t i = 0; i + 1 < tokens.size(); ++i) {
    Token& token = tokens[i];
    if (!binders.empty() && binders.back() == i) binders.pop_back();
    const auto binds_it = [&](std::size_t binder) { return tokens[binder].text == token.text; };
    const std::vector<std::size_t> commas = spells_integral(token) && opens_arguments(tokens[i + 1])
                                                ? commas_within(tokens, partners, i + 1)
                                                : std::vector<std::size_t>();
    if (commas.empty()) {
      if (can_be_bound(token) && std::ranges::any_of(binders, binds_it)) token.mark = Mark::bound;
      continue;
    }
    if (commas.size() != 3)
      source.fail(token.column,
                  "write an integral as integral(f, y, a, b), for that of f over y from a to b");
    Token& binder = tokens[commas[0] + 1];
    if (commas[1] != commas[0] + 2 || binder.symbol != Symbol::name || !binder.module.empty())
      source.fail(binder.column, "a name is needed here, as the y of integral(f, y, a, b)");
    if (binders.size() == max_nesting) source.fail(token.column, too_deeply_nested());
    token.mark = Mark::integral;
    binder.mark = Mark::binder;
    binders.push_back(commas[0] + 1);
  }
}

void mark_bound(std::vector<Token>& tokens, std::span<const std::string> names) {
  if (names.empty()) return;
  for (Token& token : tokens) {
    if (can_be_bound(token) && std::ranges::count(names, token.text) != 0) token.mark = Mark::bound;
  }
}

std::vector<std::string> binders_of(const std::vector<Token>& tokens) {
  std::vector<std::string> names;
  for (const Token& token : tokens) {
    if (token.mark == Mark::binder && std::ranges::count(names, token.text) == 0) names.push_back(token.text);
  }
  return names;
}

std::string outside_its_integral(std::string_view name) {
  return fmt::format(
      "'{}' has a value only inside the integral over it. A limit may use only the variables further out, so "
      "the order may be wrong: the innermost range comes first, as in y=0..x x=0..1",
      abridged(name));
}

}  // namespace certquad::detail
