#include "expression/dialects/translation.hpp"

#include <algorithm>
#include <numeric>

#include "certquad/error.hpp"
#include "expression/bound_names.hpp"
#include "expression/dialects/latex.hpp"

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
    if (text[i] == U'∫' || (text[i] == '\\' && !text.substr(i + 1).starts_with('('))) return true;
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

bool is_whole_integral(std::string_view text) {
  if (text.find("\\int") == std::string_view::npos && text.find("∫") == std::string_view::npos) return false;
  try {
    const std::vector<TexToken> tokens = scan_tex(Source(text, "the integral"));
    return std::ranges::adjacent_find(tokens, [](const TexToken& sign, const TexToken& next) {
             return sign.text == "∫" && is_listed(next.text, "_ ^");
           }) != tokens.end();
  } catch (const InputError&) {
    return true;  // so that the fault is reported, and not a lack of limits
  }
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
