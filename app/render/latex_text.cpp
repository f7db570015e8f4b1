#include <fmt/core.h>

#include <map>

#include "render/document.hpp"
#include "render/latex_math.hpp"
#include "render/notation.hpp"

namespace certquad::app {
namespace {

/// A longer word may break.
constexpr double widest_word = 20;

/// Greek capitals that look Latin are set as Latin.
const std::map<std::string_view, std::string_view>& math_symbols() {
  // clang-format off
  static const std::map<std::string_view, std::string_view> table{
      {"\\", "\\backslash "}, {"{", "\\{"}, {"}", "\\}"}, {"&", "\\&"}, {"%", "\\%"}, {"#", "\\#"}, {"$", "\\$"},
      {"_", "\\_"}, {"^", "\\hat{\\;}"}, {"~", "\\sim "}, {"*", "\\ast "}, {"×", "\\times "}, {"±", "\\pm "},
      {"†", "\\dagger "}, {"…", "\\dots "}, {"−", "-"}, {"·", "\\cdot "}, {"≤", "\\le "}, {"≥", "\\ge "},
      {"≈", "\\approx "}, {"≠", "\\ne "}, {"∈", "\\in "}, {"∫", "\\int "}, {"∑", "\\sum "}, {"∞", "\\infty "},
      {"√", "\\surd "}, {"⌈", "\\lceil "}, {"⌉", "\\rceil "}, {"′", "'"}, {"→", "\\to "}, {"‖", "\\Vert "},
      {"α", "\\alpha "}, {"β", "\\beta "}, {"γ", "\\gamma "}, {"δ", "\\delta "}, {"ε", "\\varepsilon "},
      {"ζ", "\\zeta "}, {"η", "\\eta "}, {"θ", "\\theta "}, {"ι", "\\iota "}, {"κ", "\\kappa "},
      {"λ", "\\lambda "}, {"μ", "\\mu "}, {"µ", "\\mu "}, {"ν", "\\nu "}, {"ξ", "\\xi "}, {"ο", "o"}, {"π", "\\pi "},
      {"ρ", "\\rho "}, {"ς", "\\varsigma "}, {"σ", "\\sigma "}, {"τ", "\\tau "}, {"υ", "\\upsilon "},
      {"φ", "\\varphi "}, {"ϕ", "\\phi "}, {"χ", "\\chi "}, {"ψ", "\\psi "}, {"ω", "\\omega "},
      {"ϑ", "\\vartheta "}, {"ϵ", "\\epsilon "},
      {"Γ", "\\Gamma "}, {"Δ", "\\Delta "}, {"Θ", "\\Theta "}, {"Λ", "\\Lambda "}, {"Ξ", "\\Xi "},
      {"Π", "\\Pi "}, {"Σ", "\\Sigma "}, {"Υ", "\\Upsilon "}, {"Φ", "\\Phi "}, {"Ψ", "\\Psi "},
      {"Ω", "\\Omega "}, {"Α", "A"}, {"Β", "B"}, {"Ε", "E"}, {"Ζ", "Z"}, {"Η", "H"}, {"Ι", "I"}, {"Κ", "K"},
      {"Μ", "M"}, {"Ν", "N"}, {"Ο", "O"}, {"Ρ", "P"}, {"Τ", "T"}, {"Χ", "X"},
      {"₀", "{}_0"}, {"₁", "{}_1"}, {"₂", "{}_2"}, {"₃", "{}_3"}, {"₄", "{}_4"}, {"₅", "{}_5"}, {"₆", "{}_6"},
      {"₇", "{}_7"}, {"₈", "{}_8"}, {"₉", "{}_9"}};
  // clang-format on
  return table;
}

/// What is special in text, and needs no math mode. A [ or * after \\ would be read as its argument.
const std::map<std::string_view, std::string_view>& text_symbols() {
  static const std::map<std::string_view, std::string_view> table{{"^", "\\textasciicircum{}"},
                                                                  {"_", "\\_"},
                                                                  {"%", "\\%"},
                                                                  {"[", "{[}"},
                                                                  {"*", "{*}"},
                                                                  {"…", "\\dots{}"},
                                                                  {"–", "--"},
                                                                  {"ć", "\\'c"},
                                                                  {"\"", "''"}};
  return table;
}

bool is_one_of(char c, std::string_view set) { return set.find(c) != std::string_view::npos; }
bool is_digit_character(char c) { return c >= '0' && c <= '9'; }

double upright_width(char c) {
  if (is_one_of(c, "il.,:;'![]")) return 0.28;
  if (is_one_of(c, " -fjrst()I")) return 0.4;
  if (is_one_of(c, "mMW%@")) return 1.03;
  if (is_digit_character(c) || is_one_of(c, "acegoz/*^_")) return 0.5;
  return c >= 'a' && c <= 'z' && c != 'w' ? 0.56 : 0.79;
}

double italic_width(char c) {
  if (is_one_of(c, ".,'|[]")) return 0.3;
  if (is_one_of(c, "()")) return 0.4;
  if (is_digit_character(c)) return 0.5;
  if (c >= 'a' && c <= 'z' && c != 'm' && c != 'w') return 0.6;
  return is_one_of(c, "MW") ? 1.1 : c >= 'A' ? 0.92 : 0.78;
}

/// The length of a number such as -0.5 or 1e-6 that starts the text as a word, and 0 for any other start.
/// Text has neither a minus sign nor powers of ten.
std::size_t signed_number_length(std::string_view text) {
  const std::size_t start = text.starts_with('-') ? 1 : 0;
  if (text.size() <= start || !is_digit_character(text[start])) return 0;
  std::size_t end = start;
  const auto skip_digits = [&] {
    while (end < text.size() && is_digit_character(text[end])) ++end;
  };
  const auto skip_before_digit = [&](std::string_view mark) {
    const bool is_there = text.substr(end).starts_with(mark) && end + mark.size() < text.size() &&
                          is_digit_character(text[end + mark.size()]);
    if (is_there) end += mark.size();
    skip_digits();
    return is_there;
  };
  skip_digits();
  skip_before_digit(".");
  const bool has_exponent = skip_before_digit("e-") || skip_before_digit("e");
  return start == 1 || has_exponent ? end : 0;
}

Latex text_character(std::string_view character) {
  const double width = upright_width(character.front());
  if (const auto known = text_symbols().find(character); known != text_symbols().end())
    return {std::string(known->second), character.size() == 1 ? width : 1.5};
  if (character.size() == 1 && character.front() >= ' ' && !is_one_of(character.front(), "<>|\x7f") &&
      !math_symbols().contains(character))
    return {std::string(character), width};
  const Latex symbol = latex_symbol(character);
  return {"$" + symbol.source + "$", symbol.width};
}

void add_formula(Latex& text, std::string_view formula, std::string_view style) {
  const Latex set = latex_formula(formula);
  if (set.source.empty()) return;
  text.source += fmt::format("${}{}$", set.lines > 1 ? style : "", set.source);
  text.width += set.width;
  text.lines = std::max(text.lines, set.lines);
}

void add_plain(Latex& text, std::string_view plain) {
  double word_start = text.width;
  for (char previous = ' '; !plain.empty();) {
    if (text.width - word_start > widest_word) {
      text.source += "\\allowbreak%\n";
      word_start = text.width;
    }
    const std::size_t number = is_one_of(previous, " [(") ? signed_number_length(plain) : 0;
    const std::string_view part = number != 0 ? plain.substr(0, number) : first_character(plain);
    if (number != 0) {
      add_formula(text, part, "");
    } else {
      // Two hyphens would join into a dash.
      const Latex character = text_character(part);
      text.source += (part == "-" && previous == '-' ? "{}" : "") + character.source;
      text.width += character.width;
    }
    plain.remove_prefix(part.size());
    previous = part.back();
    if (previous == ' ' || plain.starts_with(' ')) word_start = text.width;
  }
}

}  // namespace

Latex latex_symbol(std::string_view character) {
  if (const auto known = math_symbols().find(character); known != math_symbols().end())
    return {std::string(known->second), character == "·"                       ? 0.3
                                        : character == "…"                     ? 1.4
                                        : character == "×" || character == "−" ? 0.78
                                                                               : 1};
  const char c = character.front();
  if (character.size() == 1 && c >= ' ' && c != '\x7f') return {std::string(character), italic_width(c)};
  std::string bytes;
  for (const char byte : character.substr(0, 4))
    bytes += fmt::format("{:02X}", static_cast<unsigned char>(byte));
  return {fmt::format("\\mathrm{{[{}]}}", bytes), 1.0 + static_cast<double>(bytes.size())};
}

Latex latex_text(std::string_view marked, std::string_view style) {
  Latex text;
  for (const auto& [part, is_formula] : spans_of(marked)) {
    if (is_formula) {
      add_formula(text, part, style);
    } else {
      add_plain(text, part);
    }
  }
  return text;
}

}  // namespace certquad::app
