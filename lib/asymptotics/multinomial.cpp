#include "asymptotics/multinomial.hpp"

#include <algorithm>

#include "runtime/interrupt.hpp"

namespace certquad::detail {
namespace {

using Exponents = Multinomial::Exponents;

constexpr std::size_t most_terms = 256;
constexpr std::size_t most_limbs = 4096;
constexpr unsigned greatest_exponent = 1U << 20U;
constexpr int most_reductions = 4096;

Exponents product(Exponents a, const Exponents& b) {
  a.resize(std::max(a.size(), b.size()));
  for (std::size_t i = 0; i < b.size(); ++i) {
    a[i] += b[i];
    if (a[i] > greatest_exponent) throw TooComplex();
  }
  return a;
}

std::optional<Exponents> quotient(const Exponents& a, const Exponents& b) {
  if (b.size() > a.size() || !std::equal(b.begin(), b.end(), a.begin(), std::less_equal()))
    return std::nullopt;
  Exponents result = a;
  for (std::size_t i = 0; i < b.size(); ++i) result[i] -= b[i];
  while (!result.empty() && result.back() == 0) result.pop_back();
  return result;
}

}  // namespace

bool Multinomial::Greater::operator()(const Exponents& a, const Exponents& b) const {
  if (a.size() != b.size()) return a.size() > b.size();
  return std::lexicographical_compare(b.rbegin(), b.rend(), a.rbegin(), a.rend());
}

Multinomial Multinomial::unknown(std::size_t index) {
  Exponents monomial(index + 1);
  monomial.back() = 1;
  return Multinomial(monomial);
}

void Multinomial::add(const Exponents& monomial, const Rational& coefficient) {
  if (coefficient == 0) return;
  const auto [term, is_new] = terms_.try_emplace(monomial, coefficient);
  if (!is_new) term->second += coefficient;
  const std::size_t limbs = mpz_size(term->second.get_num_mpz_t()) + mpz_size(term->second.get_den_mpz_t());
  if (limbs > most_limbs || terms_.size() > most_terms) throw TooComplex();
  if (limbs > most_limbs / 64) check_interrupt();
  if (term->second == 0) terms_.erase(term);
}

void Multinomial::add_multiple(const Multinomial& other, const Exponents& monomial,
                               const Rational& coefficient) {
  if (terms_.size() + other.terms_.size() > most_terms / 8) check_interrupt();
  for (const auto& [exponents, factor] : other.terms_)
    add(product(exponents, monomial), factor * coefficient);
}

std::optional<Rational> Multinomial::ratio_to(const Multinomial& other) const {
  if (other.is_zero()) return std::nullopt;
  if (is_zero()) return 0;
  const Rational ratio = terms_.begin()->second / other.terms_.begin()->second;
  const auto is_in_ratio = [&](const auto& a, const auto& b) {
    return a.first == b.first && a.second == ratio * b.second;
  };
  return std::ranges::equal(terms_, other.terms_, is_in_ratio) ? std::optional(ratio) : std::nullopt;
}

bool Multinomial::reduce_once(const Multinomial& relation) {
  const Terms::value_type& leading = *relation.terms_.begin();
  std::optional<Exponents> rest;
  const auto term = std::ranges::find_if(terms_, [&](const Terms::value_type& candidate) {
    rest = quotient(candidate.first, leading.first);
    return rest.has_value();
  });
  if (rest) add_multiple(relation, *rest, -term->second / leading.second);
  return rest.has_value();
}

Multinomial Multinomial::reduced(const std::vector<Multinomial>& relations) const {
  Multinomial result = *this;
  const auto applies = [&](const Multinomial& relation) { return result.reduce_once(relation); };
  for (int step = 0; std::any_of(relations.rbegin(), relations.rend(), applies); ++step) {
    if (step == most_reductions) throw TooComplex();
  }
  return result;
}

Multinomial operator+(Multinomial a, const Multinomial& b) {
  for (const auto& [exponents, coefficient] : b.terms_) a.add(exponents, coefficient);
  return a;
}

Multinomial operator-(Multinomial a, const Multinomial& b) {
  for (const auto& [exponents, coefficient] : b.terms_) a.add(exponents, -coefficient);
  return a;
}

Multinomial operator*(const Multinomial& a, const Multinomial& b) {
  Multinomial result;
  for (const auto& [exponents, coefficient] : a.terms_) result.add_multiple(b, exponents, coefficient);
  return result;
}

}  // namespace certquad::detail
