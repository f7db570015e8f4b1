#pragma once

// Functions whose values, integrals and derivative bounds are known exactly, in GMP's arithmetic.
#include <gmpxx.h>

#include <algorithm>
#include <vector>

#include "support/random.hpp"

namespace certquad::test {

inline mpq_class quotient(long numerator, long denominator) { return mpq_class(numerator) / denominator; }

inline mpq_class raised(const mpq_class& x, int exponent) {
  mpq_class power = 1;
  for (int i = 0; i < exponent; ++i) power *= x;
  return power;
}

/// On [a, b], f^(k) jumps between two values at random places, as the worst function for any rule does.
class Spline {
 public:
  Spline(Random& random, int order, const mpq_class& a, const mpq_class& b) : k(order), b_(b) {
    for (int j = 0; j < k; ++j) terms_.push_back({a, j, quotient(random.integer(-20, 20), 4)});
    least = random.integer(-9, 9);
    greatest = least + (random.one_in(8) ? 0 : random.integer(1, 9));
    terms_.push_back({a, k, least});
    std::vector<int> places(static_cast<std::size_t>(random.integer(0, 6)));
    for (int& place : places) place = random.integer(0, 999);
    std::ranges::sort(places);
    int sign = -1;
    for (const int place : places)
      terms_.push_back({a + (b - a) * quotient(place, 1000), k, (sign *= -1) * (greatest - least)});
  }

  /// Order -1 gives the integral from a.
  [[nodiscard]] mpq_class at(int order, const mpq_class& x) const {
    mpq_class sum = 0;
    for (const Piece& term : terms_) sum += term.at(order, x);
    return sum;
  }

  /// At least |f^(order)| on [a, b], for an order up to k.
  [[nodiscard]] mpq_class size(int order) const {
    mpq_class sum = 0;
    for (const Piece& term : terms_) sum += abs(term.at(order, b_));
    return sum;
  }

  int k;
  mpq_class least, greatest;

 private:
  /// factor·(x - start)^degree/degree! from `start` on.
  struct Piece {
    [[nodiscard]] mpq_class at(int order, const mpq_class& x) const {
      if (order > degree || x < start) return 0;
      return factor * raised(x - start, degree - order) / mpz_class::factorial(degree - order);
    }

    mpq_class start;
    int degree;
    mpq_class factor;
  };

  mpq_class b_;
  std::vector<Piece> terms_;
};

}  // namespace certquad::test
