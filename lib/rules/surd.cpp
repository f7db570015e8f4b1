#include "rules/surd.hpp"

#include <algorithm>

#include "rules/integer_polynomial.hpp"
#include "rules/roots.hpp"

namespace certquad::detail {
namespace {

/// Trial division goes this far. A square that it misses makes a radicand longer, but no less true.
constexpr unsigned long kLargestTrialDivisor = 1UL << 14U;

/// Above the size of every root (Cauchy).
Rational root_bound(const Polynomial& p) {
  Rational greatest;
  for (const Rational& coefficient : p.coefficients())
    greatest = std::max(greatest, Rational(abs(coefficient / p.coefficients().back())));
  return floor_of(greatest) + 2;
}

Rational nearest_multiple(const Rational& x, const Integer& denominator) {
  return fraction(floor_of(x * denominator + fraction(1, 2)), denominator);
}

long bit_length(const Integer& n) { return static_cast<long>(mpz_sizeinbase(n.get_mpz_t(), 2)); }

}  // namespace

void Surd::add(const Integer& radicand, const Rational& coefficient) {
  if ((terms_[radicand] += coefficient) == 0) terms_.erase(radicand);
}

// √(n/d) = √(n·d)/d. Throughout, the result is coefficient·√(radicand·rest).
Surd Surd::square_root(const Rational& square) {
  Surd root;
  if (square == 0) return root;
  Integer rest = square.get_num() * square.get_den();
  Rational coefficient = fraction(1, square.get_den());
  Integer radicand = 1;
  for (unsigned long divisor = 2; divisor <= kLargestTrialDivisor && rest > 1; ++divisor) {
    while (mpz_divisible_ui_p(rest.get_mpz_t(), divisor * divisor) != 0) {
      rest /= divisor * divisor;
      coefficient *= divisor;
    }
    if (mpz_divisible_ui_p(rest.get_mpz_t(), divisor) == 0) continue;
    rest /= divisor;
    radicand *= divisor;
  }
  if (mpz_perfect_square_p(rest.get_mpz_t()) != 0) {
    coefficient *= Integer(sqrt(rest));
  } else {
    radicand *= rest;
  }
  root.add(radicand, coefficient);
  return root;
}

Surd operator+(Surd left, const Surd& right) {
  for (const auto& [radicand, coefficient] : right.terms_) left.add(radicand, coefficient);
  return left;
}

Surd operator*(const Rational& factor, const Surd& surd) {
  Surd product;
  for (const auto& [radicand, coefficient] : surd.terms_) product.add(radicand, factor * coefficient);
  return product;
}

// 1/(a + b√d) = (a - b√d)/(a² - b²d).
std::optional<Surd> Surd::reciprocal() const {
  if (terms_.empty() || terms_.size() - terms_.count(1) > 1) return std::nullopt;
  Surd conjugate;
  Rational norm;
  for (const auto& [radicand, coefficient] : terms_) {
    const Rational other = radicand == 1 ? coefficient : Rational(-coefficient);
    conjugate.add(radicand, other);
    norm += coefficient * other * radicand;
  }
  return 1 / norm * conjugate;
}

// The conjugate of a real quadratic surd is another real root of p. By Gauss's lemma their sum and product
// are multiples of 1/L, for L the leading coefficient of p in whole numbers. Rounding only proposes a
// quadratic: it is accepted if it divides p and changes sign in `location`.
Polynomial factor_of_root(const Polynomial& p, const RationalInterval& location) {
  const Integer leading = abs(clear_denominators(p).back());
  const Rational bound = root_bound(p);
  const auto bits = static_cast<int>(bit_length(leading) + 2 * bit_length(bound.get_num()) + 8);
  const Roots roots = real_roots(p, -bound, bound, bits);
  for (const RationalInterval& root : roots.locations) {
    if (root.upper < location.lower || location.upper < root.lower) continue;
    for (const RationalInterval& other : roots.locations) {
      Polynomial quadratic({nearest_multiple(root.lower * other.lower, leading),
                            -nearest_multiple(root.lower + other.lower, leading), 1});
      if (quadratic(location.lower) * quadratic(location.upper) < 0 && (p % quadratic).degree() < 0)
        return quadratic;
    }
  }
  return roots.irrational_factor;
}

// If p² = a·p + b modulo the factor, then p(r) = a/2 ± √(a²/4 + b), and the enclosure tells the sign.
std::optional<Surd> surd_value(const Polynomial& p, const Polynomial& factor,
                               const RationalInterval& enclosure) {
  const Polynomial rest = p % factor;
  if (rest.degree() <= 0) return Surd(rest(0));
  Polynomial square = rest * rest % factor;
  const Rational a = square.degree() == rest.degree()
                         ? square.coefficients().back() / rest.coefficients().back()
                         : Rational();
  square -= Polynomial({a}) * rest;
  const Rational centre = a / 2;
  if (square.degree() > 0 || (enclosure.lower <= centre && centre <= enclosure.upper)) return std::nullopt;
  const Rational sign = enclosure.lower > centre ? 1 : -1;
  return Surd(centre) + sign * Surd::square_root(centre * centre + square(0));
}

}  // namespace certquad::detail
