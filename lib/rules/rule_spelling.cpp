#include "rules/rule_spelling.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace certquad::detail {
namespace {

constexpr std::size_t kLongestName = 64;
constexpr std::string_view kBlanks = " \t";

using Replacement = std::pair<std::string_view, std::string_view>;

/// Applied in this order, anywhere in a name that has lost its separators.
constexpr std::array<Replacement, 8> kWordSynonyms{{{"trapezoidal", "trapezoid"},
                                                    {"trapezium", "trapezoid"},
                                                    {"simpsons", "simpson"},
                                                    {"modifiedsimpson", "correctedsimpson"},
                                                    {"booles", "boole"},
                                                    {"gausslegendre", "gauss"},
                                                    {"gaussian", "gauss"},
                                                    {"closednewton", "newton"}}};

constexpr std::array<Replacement, 18> kNameSynonyms{{{"automatic", "auto"},
                                                     {"trapz", "trapezoid"},
                                                     {"simpson1/3", "simpson"},
                                                     {"simpson13", "simpson"},
                                                     {"simpson38", "simpson3/8"},
                                                     {"simpson3-8", "simpson3/8"},
                                                     {"simpson3_8", "simpson3/8"},
                                                     {"3/8", "simpson3/8"},
                                                     {"threeeighths", "simpson3/8"},
                                                     {"bode", "boole"},
                                                     {"leftendpoint", "left"},
                                                     {"leftrectangle", "left"},
                                                     {"leftriemann", "left"},
                                                     {"lefthand", "left"},
                                                     {"rightendpoint", "right"},
                                                     {"rightrectangle", "right"},
                                                     {"rightriemann", "right"},
                                                     {"righthand", "right"}}};

void replace_in_name(std::string& name, std::string_view from, std::string_view to) {
  for (std::size_t at = name.find(from); at != std::string::npos; at = name.find(from, at + to.size()))
    name.replace(at, from.size(), to);
}

RuleSpelling split_at_number(std::string_view name) {
  const std::size_t digit = std::min(name.find_first_of("0123456789"), name.size());
  RuleSpelling spelling{std::string(name.substr(0, digit)), std::string(name.substr(digit))};
  std::erase_if(spelling.letters, [](char c) { return c == '-' || c == '_' || c == ' ' || c == '\''; });
  return spelling;
}

}  // namespace

bool RuleSpelling::is(std::string_view name) const {
  const RuleSpelling other = split_at_number(name);
  return letters == other.letters && number == other.number;
}

std::string_view RuleSpelling::readings() const {
  if (is("rectangle") || is("rectangular") || is("riemann")) return "left, right or midpoint";
  if (is("milne") || is("milnes")) return "boole or '(2 f(1/4) - f(1/2) + 2 f(3/4))/3'";
  return "";
}

std::optional<RuleSpelling> read_spelling(std::string_view text) {
  if (text.size() > kLongestName) return std::nullopt;
  std::string name(text);
  for (char& c : name) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  replace_in_name(name, "–", "-");
  replace_in_name(name, "’", "'");
  name.erase(name.find_last_not_of(kBlanks) + 1).erase(0, name.find_first_not_of(kBlanks));
  if (constexpr std::string_view word = "rule"; name.ends_with(word)) {
    name.resize(name.size() - word.size());
    name.erase(name.find_last_not_of(" -_") + 1);
  }
  // A number that is missing or negative is not a matter of spelling.
  if (name.empty() || name.ends_with('-') || name.find("--") != std::string::npos) return std::nullopt;

  RuleSpelling spelling = split_at_number(name);
  for (const auto& [word, usual] : kWordSynonyms) replace_in_name(spelling.letters, word, usual);
  for (const auto& [synonym, usual] : kNameSynonyms) {
    if (spelling.is(synonym)) return split_at_number(usual);
  }
  return spelling;
}

}  // namespace certquad::detail
