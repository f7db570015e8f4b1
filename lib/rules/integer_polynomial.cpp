#include "rules/integer_polynomial.hpp"

#include <utility>

#include "runtime/interrupt.hpp"

namespace certquad::detail {
namespace {

void divide_exactly(Integer& value, const Integer& divisor) {
  mpz_divexact(value.get_mpz_t(), value.get_mpz_t(), divisor.get_mpz_t());
}

IntegerPolynomial primitive_part(IntegerPolynomial p) {
  Integer content;
  for (const Integer& coefficient : p) content = gcd(content, coefficient);
  for (Integer& coefficient : p) divide_exactly(coefficient, content);
  return p;
}

/// Turns p(x) into denominator^degree · p(x · numerator / denominator).
void scale_argument(IntegerPolynomial& p, const Integer& numerator, const Integer& denominator) {
  Integer rising = 1;
  Integer falling = 1;
  for (std::size_t i = 1; i < p.size(); ++i) {
    p[i] *= rising *= numerator;
    p[p.size() - 1 - i] *= falling *= denominator;
  }
}

/// The divisor is primitive and divides the dividend, so by Gauss's lemma the quotient is integral.
IntegerPolynomial exact_quotient(IntegerPolynomial dividend, const IntegerPolynomial& divisor) {
  IntegerPolynomial quotient(dividend.size() - divisor.size() + 1);
  for (std::size_t i = quotient.size(); i-- > 0; dividend.pop_back()) {
    quotient[i].swap(dividend.back());
    divide_exactly(quotient[i], divisor.back());
    for (std::size_t j = 0; j + 1 < divisor.size(); ++j) dividend[i + j] -= quotient[i] * divisor[j];
  }
  return quotient;
}

/// The remainder up to a non-zero factor; empty if it is zero.
IntegerPolynomial pseudo_remainder(IntegerPolynomial rest, const IntegerPolynomial& divisor) {
  while (rest.size() >= divisor.size()) {
    const Integer factor = rest.back();
    const std::size_t shift = rest.size() - divisor.size();
    for (Integer& coefficient : rest) coefficient *= divisor.back();
    for (std::size_t i = 0; i < divisor.size(); ++i) rest[shift + i] -= factor * divisor[i];
    while (!rest.empty() && rest.back() == 0) rest.pop_back();
  }
  return rest;
}

IntegerPolynomial greatest_common_divisor(IntegerPolynomial a, IntegerPolynomial b) {
  while (!b.empty()) {
    check_interrupt();
    a = primitive_part(pseudo_remainder(std::move(a), b));
    a.swap(b);
  }
  return primitive_part(std::move(a));
}

}  // namespace

IntegerPolynomial clear_denominators(const Polynomial& p) {
  Integer common = 1;
  for (const Rational& coefficient : p.coefficients()) common = lcm(common, coefficient.get_den());
  IntegerPolynomial result;
  result.reserve(p.coefficients().size());
  for (const Rational& coefficient : p.coefficients()) {
    result.emplace_back(common / coefficient.get_den() * coefficient.get_num());
  }
  return result;
}

// With offset = n/d, the argument is (n + d·slope·x) / d: a scaling, an integer shift, and another scaling.
IntegerPolynomial substitute(IntegerPolynomial p, const Rational& offset, const Rational& slope) {
  if (offset != 0) {
    scale_argument(p, 1, offset.get_den());
    p = shifted(std::move(p), offset.get_num());
  }
  const Rational stretch = slope * offset.get_den();
  if (stretch != 1) scale_argument(p, stretch.get_num(), stretch.get_den());
  return primitive_part(std::move(p));
}

IntegerPolynomial shifted(IntegerPolynomial p, const Integer& offset) {
  for (std::size_t done = 0; done + 1 < p.size(); ++done) {
    for (std::size_t i = p.size() - 1; i > done; --i) {
      mpz_addmul(p[i - 1].get_mpz_t(), p[i].get_mpz_t(), offset.get_mpz_t());
    }
  }
  return p;
}

Integer scaled_value(const IntegerPolynomial& p, const Integer& numerator, const Integer& denominator) {
  Integer value = p.back();
  Integer power = 1;
  for (std::size_t i = p.size() - 1; i-- > 0;) {
    value *= numerator;
    power *= denominator;
    mpz_addmul(value.get_mpz_t(), p[i].get_mpz_t(), power.get_mpz_t());
  }
  return value;
}

bool vanishes_at(const IntegerPolynomial& p, const Rational& x) {
  return scaled_value(p, x.get_num(), x.get_den()) == 0;
}

void divide_out_root(IntegerPolynomial& p, const Rational& x) {
  while (vanishes_at(p, x)) p = exact_quotient(std::move(p), {-x.get_num(), x.get_den()});
}

IntegerPolynomial square_free_part(const IntegerPolynomial& p) {
  IntegerPolynomial derivative;
  for (std::size_t i = 1; i < p.size(); ++i) derivative.emplace_back(p[i] * i);
  return exact_quotient(p, greatest_common_divisor(p, std::move(derivative)));
}

}  // namespace certquad::detail
