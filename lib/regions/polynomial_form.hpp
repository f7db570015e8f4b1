#pragma once

#include <map>

#include "evaluation/rewriter.hpp"
#include "regions/envelope.hpp"

namespace certquad::detail {

/// Exact algebra on the slots of a tape, which are written as sums of products of powers of *atoms*: the
/// slots that are no sums or products themselves, the bases of roots, and divisors.
///
/// It requires slots that are defined almost everywhere. So then are their operands; the base of a root is
/// not negative, and a divisor is not zero. That is all that the laws of powers need, and no domain is lost
/// when terms cancel.
class PolynomialForm {
 public:
  /// From each atom to its exponent, in the unit of Powers.
  using Product = std::map<Slot, std::int64_t>;
  using Sum = std::map<Product, Rational>;
  /// Any of the methods may throw it.
  struct TooLong : std::exception {};

  explicit PolynomialForm(Rewriter& tape) : tape_(tape) {}

  /// Allows a certain amount of work from now on.
  void renew() { work_ = 0; }

  const Sum& of(Slot slot) { return of(slot, 0); }
  Sum product(const Sum& a, const Sum& b);
  /// Divides the sum by the greatest monomial in the variables that it can, and gives that.
  Powers take_content(Sum& sum);
  /// Multiplies the sum by its common denominator, less the factors that cancel, and gives the reciprocal of
  /// that.
  Product take_denominator(Sum& sum);
  /// Whether each term has a variable for a factor.
  [[nodiscard]] bool lacks_constant(const Sum& sum) const;
  /// By Horner's rule, which suits intervals.
  Slot write(const Sum& sum);

 private:
  const Sum& of(Slot slot, int depth);
  Sum expand(Slot slot, int depth);
  Sum power(Slot base, const Rational& exponent, int depth);
  /// Nothing unless long division leaves no remainder.
  std::optional<Sum> quotient(Sum sum, const Sum& divisor);
  void add(Sum& sum, Product product, const Rational& coefficient);
  [[nodiscard]] bool is_variable(Slot slot) const { return tape_[slot].code == Code::variable; }

  Rewriter& tape_;
  std::map<Slot, Sum> sums_;
  std::size_t work_ = 0;
};

}  // namespace certquad::detail
