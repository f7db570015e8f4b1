#include "api/written_names.hpp"

#include <algorithm>
#include <set>

#include "certquad/error.hpp"
#include "expression/call.hpp"
#include "expression/dialects/translation.hpp"
#include "expression/parser.hpp"
#include "expression/scope.hpp"
#include "expression/vocabulary.hpp"

namespace certquad::detail {
namespace {

std::vector<WrittenName> names_or_refusal(std::string_view expression, const Declared& has_value) {
  using enum WrittenName::Kind;
  const Translation text = translate(Source(expression, "the expression"), has_value);
  std::vector<WrittenName> names;
  std::set<std::string_view> seen;
  const auto add = [&](const Token& token, WrittenName::Kind kind) {
    if (seen.insert(token.text).second) names.push_back({token.text, kind});
  };
  const auto add_all = [&](const std::vector<Token>& tokens) {
    for (std::size_t i = 0; i + 1 < tokens.size(); ++i) {
      const Token& token = tokens[i];
      if (token.symbol != Symbol::name || !token.module.empty() || token.mark != Mark::none) continue;
      const WrittenName::Kind kind = is_free_name(token)         ? free
                                     : find_function(token.text) ? function
                                                                 : constant;
      const bool is_call = opens_arguments(tokens[i + 1]) &&
                           (kind == function || (!has_value(token.text) && is_known_call("", token.text)));
      if (!is_call) add(token, kind);
    }
  };
  if (text.variable) add(*text.variable, variable);
  for (const Token& name : text.parameters) add(name, free);
  add_all(text.tokens);
  if (text.limits) {
    add_all(text.limits->a);
    add_all(text.limits->b);
  }
  return names;
}

}  // namespace

std::vector<WrittenName> written_names(std::string_view expression,
                                       const std::function<bool(std::string_view)>& has_value) try {
  return names_or_refusal(expression, has_value);
} catch (const InputError&) {
  return {};
}

std::vector<std::string> integral_variables(std::string_view value) try {
  return inner_variables_in(value, {}, "the value");
} catch (const InputError&) {
  return {};
}

bool may_have_name(std::string_view expression, std::string_view name) try {
  const std::string plain = plain_name(name);
  const std::vector<WrittenName> names =
      names_or_refusal(expression, [&](std::string_view other) { return other == plain; });
  return std::ranges::count(names, plain, &WrittenName::text) != 0;
} catch (const InputError&) {
  return true;
}

}  // namespace certquad::detail
