#include "expression/dialects/tex_commands.hpp"

#include <array>

#include "expression/text.hpp"

namespace certquad::detail {
namespace {

struct TexRow {
  std::string_view names;
  TexMeaning meaning;
};

constexpr TexMeaning tex_token(TexToken::Kind kind, std::string_view text) {
  return {TexEffect::token, kind, text};
}

std::optional<std::string_view> greek_letter(std::string_view name) {
  constexpr std::string_view letters =
      " alpha α beta β gamma γ delta δ epsilon ε varepsilon ε zeta ζ eta η theta θ vartheta θ iota ι kappa κ "
      "varkappa κ lambda λ mu μ nu ν xi ξ pi π rho ρ varrho ρ sigma σ tau τ upsilon υ phi φ varphi φ chi χ "
      "psi ψ "
      "omega ω Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Upsilon Υ Phi Φ Psi Ψ Omega Ω ";
  constexpr std::size_t bytes = 2;
  const std::size_t at = letters.find(" " + std::string(name) + " ");
  if (at == std::string_view::npos || name.size() < 2 || name.front() < 'A' || name.front() > 'z')
    return std::nullopt;
  return letters.substr(at + name.size() + 2, bytes);
}

}  // namespace

std::optional<TexMeaning> tex_command(std::string_view name) {
  using enum TexToken::Kind;
  static constexpr auto table = std::to_array<TexRow>({
      {"( ) [ ] ! displaystyle textstyle scriptstyle limits nolimits nonumber notag big Big bigg Bigg "
       "negthinspace mathstrut mathop",
       {TexEffect::nothing}},
      {", ; : > quad qquad thinspace medspace thickspace enspace space", {TexEffect::space}},
      {"label tag hspace", {TexEffect::label}},
      {"left mleft bigl Bigl biggl Biggl", {TexEffect::left}},
      {"right mright bigr Bigr biggr Biggr", {TexEffect::right}},
      {"mathrm mathit mathsf text textrm textit textnormal mbox", {TexEffect::font}},
      {"rm", {TexEffect::font_switch}},
      {"operatorname", {TexEffect::operator_font}},
      {"cdot times ast", tex_token(symbol, "*")},
      {"div slash", tex_token(symbol, "/")},
      {"lt", tex_token(symbol, "<")},
      {"gt", tex_token(symbol, ">")},
      {"le leq leqslant leqq", tex_token(symbol, "≤")},
      {"ge geq geqslant geqq", tex_token(symbol, "≥")},
      {"ne neq", tex_token(symbol, "≠")},
      {"coloneqq", tex_token(symbol, "=")},
      {"colon", tex_token(symbol, ":")},
      {"mapsto", tex_token(symbol, "↦")},
      {"infty", tex_token(symbol, "∞")},
      {"in", tex_token(symbol, "∈")},
      {"int", tex_token(symbol, "∫")},
      {"iint", tex_token(symbol, "∬")},
      {"iiint", tex_token(symbol, "∭")},
      {"vert", tex_token(symbol, "|")},
      {"\\ cr", tex_token(symbol, "\\\\")},
      {"{ lbrace", tex_token(opening, "\\{")},
      {"} rbrace", tex_token(closing, "\\}")},
      {"lbrack", tex_token(opening, "[")},
      {"rbrack", tex_token(closing, "]")},
      {"lvert", tex_token(opening, "|")},
      {"rvert", tex_token(closing, "|")},
      {"lfloor", tex_token(opening, "⌊")},
      {"rfloor", tex_token(closing, "⌋")},
      {"lceil", tex_token(opening, "⌈")},
      {"rceil", tex_token(closing, "⌉")},
      {"dfrac tfrac cfrac nicefrac sfrac", tex_token(command, "\\frac")},
      {"dbinom tbinom", tex_token(command, "\\binom")},
      {"land wedge", tex_token(word, "and")},
      {"lor vee", tex_token(word, "or")},
      {"hbar", tex_token(word, "hbar")},
      {"ell", tex_token(word, "ell")},
      {"Re", tex_token(operator_name, "re")},
      {"Im", tex_token(operator_name, "im")},
      {"dd diff differentialD", tex_token(letter, "d")},
      {"exponentialE", tex_token(letter, "e")},
      {"imath imaginaryI", tex_token(letter, "i")},
  });
  for (const TexRow& row : table) {
    if (is_listed(name, row.names)) return row.meaning;
  }
  const std::optional<std::string_view> greek = greek_letter(name);
  return greek ? std::optional(tex_token(letter, *greek)) : std::nullopt;
}

std::optional<std::string_view> tex_environment(std::string_view name) {
  if (name.ends_with('*')) name.remove_suffix(1);
  if (is_listed(name, "cases dcases")) return "cases";
  if (is_listed(name, "array matrix aligned")) return "array";
  if (is_listed(name, "equation displaymath math align gather")) return "";
  return std::nullopt;
}

}  // namespace certquad::detail
