#pragma once

#include "regions/envelope.hpp"

namespace certquad::detail {

/// A function, a special function, or a power with a constant exponent, apart from any tape.
template <class T>
class UnaryStep {
 public:
  /// `exponent` is that of a power.
  UnaryStep(Instruction step, T exponent);
  explicit UnaryStep(Function function);
  static UnaryStep reciprocal();

  /// Its Taylor coefficients on a range. If they reach order 1, or none are asked for, what the jet says of
  /// the domain holds at every point.
  [[nodiscard]] Jet<T> taylor(const T& range, std::size_t order,
                              std::optional<Branch> branch = std::nullopt) const;

  /// Requires an operand that is defined.
  [[nodiscard]] Envelope<T> operator()(const Envelope<T>& u) const;

 private:
  [[nodiscard]] bool is_power() const { return step_.code == Code::power || step_.code == Code::pow; }
  [[nodiscard]] std::optional<Envelope<T>> of_monomial(const Envelope<T>& u, const T& range) const;
  [[nodiscard]] std::optional<Envelope<T>> by_mean_value(const Envelope<T>& u, const T& range) const;
  [[nodiscard]] std::optional<Envelope<T>> by_germ(const Envelope<T>& u, const T& range) const;

  Instruction step_;
  T exponent_;
};

extern template class UnaryStep<Interval>;
extern template class UnaryStep<BigInterval>;

}  // namespace certquad::detail
