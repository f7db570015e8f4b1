#include "coq/formula_names.hpp"

#include <algorithm>

namespace certquad::detail {
namespace {

bool is_reserved_in_coq(std::string_view name) {
  static const std::set<std::string_view> reserved{
      // Keywords of Coq, and of the libraries that the file loads.
      "Axiom", "CoFixpoint", "Definition", "Fixpoint", "Hypothesis", "Parameter", "Prop", "SProp", "Set",
      "Theorem", "Type", "Variable", "as", "at", "by", "cofix", "else", "end", "exists", "exists2", "fix",
      "for", "forall", "fun", "if", "in", "let", "match", "mod", "return", "then", "using", "where", "with",
      // What the file uses after its definitions.
      "R", "PI", "exp", "ln", "sqrt", "sin", "cos", "atan", "Rabs", "Rpower", "powerRZ", "RInt", "ex_RInt",
      "Pieces", "enclosure", "i_degree", "i_fuel", "i_prec"};
  return reserved.contains(name);
}

/// The bytes of the Latin or plain Greek letter that the text begins with, or 0.
std::size_t first_letter_size(std::string_view text) {
  const auto begins_within = [&](std::string_view least, std::string_view greatest) {
    return least <= text.substr(0, least.size()) && text.substr(0, least.size()) <= greatest;
  };
  if (begins_within("a", "z") || begins_within("A", "Z")) return 1;
  return begins_within("α", "ω") || begins_within("Α", "Ω") ? 2 : 0;
}

bool is_plain_identifier(std::string_view text) {
  if (first_letter_size(text) == 0) return false;
  while (!text.empty()) {
    const bool is_other = text[0] == '_' || (text[0] >= '0' && text[0] <= '9');
    const std::size_t size = is_other ? 1 : first_letter_size(text);
    if (size == 0) return false;
    text.remove_prefix(std::min(size, text.size()));
  }
  return true;
}

}  // namespace

std::string CoqNames::for_user(const std::string& name) {
  if (!is_plain_identifier(name)) return fresh("renamed");
  return is_reserved_in_coq(name) ? fresh(name) : name;
}

std::string CoqNames::fresh(std::string identifier) {
  while (is_reserved_in_coq(identifier) || !taken_.insert(identifier).second) identifier += '_';
  return identifier;
}

}  // namespace certquad::detail
