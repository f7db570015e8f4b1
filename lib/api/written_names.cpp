#include "api/written_names.hpp"

#include <set>

#include "certquad/error.hpp"
#include "expression/scope.hpp"
#include "expression/vocabulary.hpp"

namespace certquad::detail {

std::vector<WrittenName> written_names(std::string_view expression) try {
  const std::vector<Token> tokens = tokenize(Source(expression, "the expression"));
  std::vector<WrittenName> names;
  std::set<std::string_view> seen;
  for (std::size_t i = 0; i + 1 < tokens.size(); ++i) {
    const Token& token = tokens[i];
    if (token.symbol != Symbol::name || !token.module.empty()) continue;
    using enum WrittenName::Kind;
    const WrittenName::Kind kind = is_free_name(token)         ? free
                                   : find_function(token.text) ? function
                                                               : constant;
    if (kind == function && tokens[i + 1].symbol == Symbol::open) continue;
    if (seen.insert(token.text).second) names.push_back({token.text, kind});
  }
  return names;
} catch (const InputError&) {
  return {};
}

}  // namespace certquad::detail
