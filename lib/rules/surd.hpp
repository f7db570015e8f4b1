#pragma once

#include <map>
#include <optional>

#include "arithmetic/rational.hpp"
#include "rules/polynomial.hpp"

namespace certquad::detail {

/// A sum of rational multiples of square roots of whole numbers, such as 7/20250 + 19√19/81000.
class Surd {
 public:
  Surd() = default;
  explicit Surd(const Rational& value) { add(1, value); }
  /// Of a number that is not negative.
  static Surd square_root(const Rational& square);

  /// From each radicand to its coefficient, which is not zero. The radicand 1 has the rational part.
  [[nodiscard]] const std::map<Integer, Rational>& terms() const { return terms_; }

  friend Surd operator+(Surd left, const Surd& right);
  friend Surd operator*(const Rational& factor, const Surd& surd);
  /// Surds that compare equal are equal. The converse fails only if a radicand hides the square of a large
  /// prime.
  bool operator==(const Surd&) const = default;

  /// Nothing for zero, or if there are two irrational terms.
  [[nodiscard]] std::optional<Surd> reciprocal() const;

 private:
  void add(const Integer& radicand, const Rational& coefficient);

  std::map<Integer, Rational> terms_;
};

/// A polynomial that vanishes at the irrational root of p in `location`, where p has no other root. It is
/// quadratic whenever the root is a quadratic surd, and has no rational root.
Polynomial factor_of_root(const Polynomial& p, const RationalInterval& location);

/// p(r), for a root r of `factor`, given an enclosure of that value. Nothing unless p satisfies a quadratic
/// equation modulo the factor, as it always does if the factor is quadratic.
std::optional<Surd> surd_value(const Polynomial& p, const Polynomial& factor,
                               const RationalInterval& enclosure);

}  // namespace certquad::detail
