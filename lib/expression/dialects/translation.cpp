#include "expression/dialects/translation.hpp"

#include <algorithm>
#include <numeric>

#include "certquad/error.hpp"
#include "expression/bound_names.hpp"
#include "expression/dialects/advice.hpp"
#include "expression/dialects/latex.hpp"
#include "expression/vocabulary.hpp"

namespace certquad::detail {
namespace {

/// In a_{2} plain text has a product, if a_ is declared or stands elsewhere as the variable.
bool has_braced_subscript(std::u32string_view text, const Declared& declared) {
  constexpr std::size_t longest_name = 32;
  if (text.find(U"_{") == std::u32string_view::npos) return false;
  for (std::size_t end = 0; (end = text.find('_', end) + 1) != 0;) {
    if (end == text.size() || is_space(text[end]) ||
        std::u32string_view(U"+-*/^.,<>()[]|}").find(text[end]) != std::u32string_view::npos)
      return false;
    for (std::size_t length = 1; length <= std::min(end, longest_name); ++length) {
      if (declared(to_utf8(text.substr(end - length, length)))) return false;
    }
  }
  return true;
}

/// No plain text has these signs, but for R's head \(x).
bool is_latex(std::u32string_view text, const Declared& declared) {
  const auto* const first = std::ranges::find_if_not(text, is_space);
  if (first != text.end() && *first == '$') return true;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if ((text[i] >= U'∫' && text[i] <= U'∭') || (text[i] == '\\' && !text.substr(i + 1).starts_with('(')))
      return true;
  }
  return has_braced_subscript(text, declared);
}

}  // namespace

Translation translate(const Source& source, const Declared& declared) {
  Translation translation = is_latex(source.characters(), declared) ? LatexTranslator(source, declared).run()
                                                                    : Translation{tokenize(source)};
  remove_head(source, declared, translation);
  rewrite_program(source, declared, translation);
  mark_integrals(source, translation.tokens);
  return translation;
}

std::string plain_name(std::string_view name) {
  if (name.find_first_of("\\{") == std::string_view::npos) return std::string(name);
  const Translation text = translate(Source(name, "a name"), [](std::string_view /*name*/) { return false; });
  return text.tokens.size() == 2 && text.tokens[0].symbol == Symbol::name && !text.variable
             ? text.tokens[0].text
             : std::string(name);
}

Translation translate_formula(const Source& source, const Declared& declared) {
  Translation text = translate(source, declared);
  if (text.limits) {
    const Token end = text.tokens.back();
    text.tokens.pop_back();
    make_inner_integral(text.tokens, 0, *text.variable, *text.limits);
    text.tokens.push_back(end);
    mark_integrals(source, text.tokens);
  } else if (text.variable) {
    source.fail(text.variable->column, "only the integrand can name a variable");
  }
  if (text.label != 0) source.fail(text.label, unexpected_symbol("="));
  return {std::move(text.tokens)};
}

bool may_have_integral(std::string_view text) {
  const auto has = [lower = lower_case(text)](std::string_view part) {
    return lower.find(part) != std::string::npos;
  };
  return has("int") || has("∫") || has("∬") || has("∭");
}

bool is_whole_integral(std::string_view text) {
  if (!may_have_integral(text)) return false;
  try {
    const Source source(text, "the integral");
    if (!is_latex(source.characters(), [](std::string_view /*name*/) { return true; })) return false;
    const std::vector<TexToken> tokens = scan_tex(source);
    for (std::size_t i = 0; i + 1 < tokens.size(); ++i) {
      if (tokens[i].kind == TexToken::Kind::opening) i = tokens[i].partner;
      if (is_listed(tokens[i].text, integral_signs)) return is_listed(tokens[i + 1].text, "_ ^ ∫");
    }
    return false;
  } catch (const InputError&) {
    return true;  // so that the fault is reported, and not a lack of limits
  }
}

void make_inner_integral(std::vector<Token>& tokens, std::size_t start, const Token& variable,
                         const OwnLimits& limits) {
  const Token open{Symbol::open, "(", {}, limits.column};
  const Token close{Symbol::close, ")", {}, variable.column};
  const Token comma{Symbol::comma, ",", {}, variable.column};
  tokens.insert(tokens.begin() + static_cast<std::ptrdiff_t>(start),
                {{Symbol::name, "integral", {}, limits.column}, open, open});
  tokens.insert(tokens.end(), {close, comma, variable, comma});
  tokens.insert(tokens.end(), limits.a.begin(), limits.a.end() - 1);
  tokens.push_back(comma);
  tokens.insert(tokens.end(), limits.b.begin(), limits.b.end() - 1);
  tokens.push_back(close);
}

std::vector<std::size_t> closing_partners(std::span<const Token> tokens) {
  std::vector<std::size_t> partners(tokens.size());
  std::iota(partners.begin(), partners.end(), std::size_t{0});
  std::vector<std::size_t> open;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    if (tokens[i].symbol == Symbol::open) {
      open.push_back(i);
      partners[i] = tokens.size() - 1;
    } else if (tokens[i].symbol == Symbol::close && !open.empty()) {
      partners[open.back()] = i;
      open.pop_back();
    }
  }
  return partners;
}

}  // namespace certquad::detail
