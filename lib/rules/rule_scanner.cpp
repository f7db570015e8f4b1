#include "rules/rule_scanner.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "certquad/error.hpp"
#include "expression/text.hpp"
#include "rules/rule.hpp"

namespace certquad::detail {

std::size_t RuleScanner::position() {
  return position_ = std::min(text_.find_first_not_of(" \t\r\n", position_), text_.size());
}

bool RuleScanner::next_is_one_of(std::string_view symbols) {
  return !at_end() && symbols.find(text_[position_]) != std::string_view::npos;
}

bool RuleScanner::accept(std::string_view symbol) {
  if (!text_.substr(position()).starts_with(symbol)) return false;
  position_ += symbol.size();
  return true;
}

void RuleScanner::expect(std::string_view symbol) {
  if (!accept(symbol)) fail(fmt::format("expected '{}'", symbol));
}

std::optional<int> RuleScanner::sign() {
  if (accept("+")) return 1;
  if (accept("-") || accept("−")) return -1;
  return std::nullopt;
}

std::string RuleScanner::digits() {
  position();
  return adjacent_digits();
}

std::string RuleScanner::adjacent_digits() {
  const std::size_t start = position_;
  position_ = std::min(text_.find_first_not_of("0123456789", start), text_.size());
  return std::string(text_.substr(start, position_ - start));
}

Rational RuleScanner::decimal() {
  constexpr int most_numbers = 8 * kMaxRuleTerms;  // This bounds the length of their products.
  if (++numbers_ > most_numbers) fail(fmt::format("more than {} numbers", most_numbers));
  const std::size_t start = position();
  std::string all = adjacent_digits();
  const std::size_t whole = all.size();
  if (text_.substr(position_).starts_with('.')) {
    ++position_;
    all += adjacent_digits();
  }
  if (all.empty()) fail_at(start, "expected a number");
  if (std::ssize(all) > kMaxRuleDigits)
    fail_at(start, fmt::format("a number has more than {} digits", kMaxRuleDigits));
  Integer scale;
  mpz_ui_pow_ui(scale.get_mpz_t(), 10, all.size() - whole);
  return fraction(Integer(all, 10), scale);
}

void RuleScanner::fail_at(std::size_t position, std::string_view cause) const {
  const std::size_t column = character_count(text_.substr(0, position)) + 1;
  throw InputError(fmt::format("rule, column {}: {}", column, cause));
}

}  // namespace certquad::detail
