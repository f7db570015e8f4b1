#include "regions/envelope.hpp"

namespace certquad::detail {
namespace {

bool is_moderate(const Powers& powers) {
  return std::ranges::all_of(powers, [](std::int64_t power) { return std::abs(power) <= most_power; });
}

template <class T>
T share() {
  return T(Interval(0, 1));
}

/// Of σ^powers.
template <class T>
T monomial_range(const Powers& powers) {
  if (powers == Powers{}) return T(1.0);
  return vanishes(powers) ? share<T>() : T(Interval(grows(powers) ? 1 : 0, infinity));
}

/// The factor beside a monomial with no greater powers.
template <class T>
T factor_beside(const Envelope<T>& e, const Powers& lower) {
  return e.powers == lower ? e.factor : e.factor * share<T>();
}

/// Of the two without their offsets, and with no range.
template <class T>
Envelope<T> sum_of_terms(const Envelope<T>& a, const Envelope<T>& b) {
  const Powers powers = is_zero(a.factor)   ? b.powers
                        : is_zero(b.factor) ? a.powers
                                            : least_of(a.powers, b.powers);
  return {powers, factor_beside(a, powers) + factor_beside(b, powers), 0, entire<T>()};
}

template <class T>
Envelope<T> without_offset(const Envelope<T>& e) {
  if (e.offset == 0) return e;
  Envelope<T> sum = sum_of_terms(e, {{}, T(e.offset), 0, e.range});
  sum.range = e.range;
  if (sum.powers == Powers{}) sum.factor = intersection(sum.factor, e.range);
  return sum;
}

/// Likewise. Where the powers are too great, the factor is the whole line.
template <class T>
Envelope<T> product_of_terms(const Envelope<T>& a, const Envelope<T>& b) {
  const std::optional<Powers> powers = plus(a.powers, b.powers);
  return {powers.value_or(Powers{}), powers ? a.factor * b.factor : entire<T>(), 0, entire<T>()};
}

}  // namespace

bool vanishes(const Powers& powers) { return std::ranges::min(powers) >= 0 && powers != Powers{}; }

bool grows(const Powers& powers) { return std::ranges::max(powers) <= 0 && powers != Powers{}; }

Powers least_of(const Powers& a, const Powers& b) {
  Powers least{};
  std::ranges::transform(a, b, least.begin(), std::ranges::min);
  return least;
}

std::optional<Powers> times(const Powers& powers, const Rational& factor) {
  Powers product{};
  for (std::size_t axis = 0; axis < most_axes; ++axis) {
    if (powers[axis] == 0) continue;
    const Rational power = factor * powers[axis];
    if (!is_integer(power) || ::abs(power) > most_power) return std::nullopt;
    product[axis] = power.get_num().get_si();
  }
  return product;
}

std::optional<Powers> plus(const Powers& a, const Powers& b, int multiple) {
  Powers sum{};
  std::ranges::transform(a, b, sum.begin(), [&](std::int64_t p, std::int64_t q) { return p + multiple * q; });
  return is_moderate(sum) ? std::optional(sum) : std::nullopt;
}

template <class T>
Envelope<T> Envelope<T>::plain(const T& range) {
  const Interval rounded = to_interval(range);
  return is_point(rounded) ? Envelope{{}, T(0.0), rounded.lower(), range} : Envelope{{}, range, 0, range};
}

template <class T>
Envelope<T> Envelope<T>::of(const Powers& powers, const T& factor, double offset, const T& range) {
  const T narrowed = intersection(range, T(offset) + factor * monomial_range<T>(powers));
  if (powers == Powers{} || is_zero(factor) || (!is_finite(factor) && is_finite(narrowed)))
    return plain(narrowed);
  const Envelope e{powers, factor, offset, narrowed};
  return vanishes(powers) ? e : without_offset(e);
}

template <class T>
Envelope<T> as_monomial(const Envelope<T>& e) {
  const Envelope<T> monomial = without_offset(e);
  return contains_zero(monomial.factor) && !contains_zero(e.range) ? Envelope<T>{{}, e.range, 0, e.range}
                                                                   : monomial;
}

template <class T>
T sign_of(const Envelope<T>& e) {
  T factor = as_monomial(e).factor;
  if (!contains_zero(factor)) return factor;
  if (is_nonnegative(e.range)) factor = max(factor, T(0.0));
  return is_nonpositive(e.range) ? min(factor, T(0.0)) : factor;
}

template <class T>
Envelope<T> operator-(const Envelope<T>& e) {
  return {e.powers, -e.factor, -e.offset, -e.range};
}

template <class T>
Envelope<T> operator+(const Envelope<T>& a, const Envelope<T>& b) {
  const Interval offset = Interval(a.offset) + b.offset;
  const Envelope<T> sum =
      is_point(offset) ? sum_of_terms(a, b) : sum_of_terms(without_offset(a), without_offset(b));
  return Envelope<T>::of(sum.powers, sum.factor, is_point(offset) ? offset.lower() : 0, a.range + b.range);
}

/// With terms s and t: (c + s)·(d + t) = c·d + c·t + s·(d + t).
template <class T>
Envelope<T> operator*(const Envelope<T>& a, const Envelope<T>& b) {
  const Interval offset = Interval(a.offset) * b.offset;
  const bool keeps_offset = is_point(offset) && !is_zero(offset);
  const Envelope<T> product = keeps_offset ? sum_of_terms({b.powers, b.factor * T(a.offset), 0, b.range},
                                                          product_of_terms(a, without_offset(b)))
                                           : product_of_terms(without_offset(a), without_offset(b));
  return Envelope<T>::of(product.powers, product.factor, keeps_offset ? offset.lower() : 0,
                         a.range * b.range);
}

template <class T>
Envelope<T> one_of(const Envelope<T>& a, const Envelope<T>& b, const T& range) {
  const Envelope<T> first = without_offset(a);
  const Envelope<T> second = without_offset(b);
  const Powers powers = sum_of_terms(first, second).powers;
  return Envelope<T>::of(powers, hull(factor_beside(first, powers), factor_beside(second, powers)), 0, range);
}

/// σ^α is positive, and has the mean 1/(1 + α). So θ leaves the integral as some number in the factor.
template <class T>
Envelope<T> integrated(const Envelope<T>& e, std::size_t axis, const BoxSide& side) {
  if (e.domain != Domain::inside) return Envelope<T>::unknown();
  const T length = T(side.to) - T(side.from);
  Envelope<T> term = without_offset(e);
  const std::int64_t power = std::exchange(term.powers.at(axis), 0);
  if (power <= -Gauge::unit || !is_finite(term.factor))
    return is_finite(e.range) ? Envelope<T>::plain(e.range * length) : Envelope<T>::unknown();
  return Envelope<T>::of(term.powers, term.factor * length / exponent_value<T>(power + Gauge::unit), 0,
                         e.range * length);
}

template <class T>
int infinite_sign(const Envelope<T>& e) {
  if (contains_zero(e.factor) || std::ranges::min(e.powers) > -Gauge::unit) return 0;
  return is_positive(e.factor) ? 1 : -1;
}

#define CERTQUAD_INSTANTIATE_ENVELOPE(T)                                            \
  template struct Envelope<T>;                                                      \
  template Envelope<T> as_monomial(const Envelope<T>&);                             \
  template T sign_of(const Envelope<T>&);                                           \
  template Envelope<T> operator-(const Envelope<T>&);                               \
  template Envelope<T> operator+(const Envelope<T>&, const Envelope<T>&);           \
  template Envelope<T> operator*(const Envelope<T>&, const Envelope<T>&);           \
  template Envelope<T> one_of(const Envelope<T>&, const Envelope<T>&, const T&);    \
  template Envelope<T> integrated(const Envelope<T>&, std::size_t, const BoxSide&); \
  template int infinite_sign(const Envelope<T>&);
CERTQUAD_INSTANTIATE_ENVELOPE(Interval)
CERTQUAD_INSTANTIATE_ENVELOPE(BigInterval)

}  // namespace certquad::detail
