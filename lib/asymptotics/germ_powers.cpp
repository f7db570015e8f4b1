#include "asymptotics/germ_powers.hpp"

#include "asymptotics/composition.hpp"
#include "evaluation/power_jet.hpp"

namespace certquad::detail {
namespace {

/// Higher powers go through the binomial series.
constexpr int most_factors = 64;
/// MPFR's numbers end near exp(7·10^8).
constexpr double largest_exponent = 1e8;

/// scaled·p, if that is a whole number of moderate size.
std::optional<std::int64_t> exact_multiple(std::int64_t scaled, const Rational& p) {
  if (scaled == 0) return 0;
  if (!p.get_num().fits_slong_p() || !p.get_den().fits_slong_p() || scaled % p.get_den().get_si() != 0)
    return std::nullopt;
  std::int64_t result = 0;
  const bool overflows = __builtin_mul_overflow(scaled / p.get_den().get_si(), p.get_num().get_si(), &result);
  return overflows || result > Gauge::limit / 32 || result < -Gauge::limit / 32 ? std::nullopt
                                                                                : std::optional(result);
}

template <class T>
Series<T> series_power(const Series<T>& base, const Tracked<T>& p) {
  return power_series(base, p.value, real_power(base.value(), p.value));
}

template <class T>
Series<Tracked<T>> series_power(const Series<Tracked<T>>& base, const Tracked<T>& p) {
  const Tracked<T>& x = base.value();
  const bool is_one = is_zero(x.value - T(1.0));
  return power_series(
      base, p,
      is_one ? x : Tracked<T>(real_power(x.value, p.value), Ledger::current().power(x.entry, p.entry)));
}

}  // namespace

template <class T>
Germ<T> GermPowers<T>::natural_power(const Germ<T>& u, unsigned long n) const {
  if (n == 1) return u;
  const Germ<T> half = natural_power(u, n / 2);
  Germ<T> even = this->multiply(half, half);
  // A remainder that stands alone is one function times itself.
  if (half.size() == 1 && !half[0].wave && half[0].amplitude.size() == 1 && !even.empty())
    even[0].amplitude[0].coefficient = square(half[0].amplitude[0].coefficient);
  return n % 2 == 0 ? even : this->multiply(even, u);
}

template <class T>
Germ<T> GermPowers<T>::power_of_scale(const Factored<T>& u, const Rational& p,
                                      const Tracked<T>& value) const {
  Expansion<T> growth = u.growth;
  const std::optional<std::int64_t> of_t = exact_multiple(u.gauge.power, p);
  const std::optional<std::int64_t> of_log = exact_multiple(u.gauge.log_power, p);
  if (!of_log) return exp(this->multiply(this->of(value), log(this->scale(u.growth, u.gauge))));
  if (!of_t) growth = sum(this->near, std::move(growth), logarithm_of<T>(this->near, {u.gauge.power, 0}));
  return this->scale(scaled(this->near, std::move(growth), value), {of_t.value_or(0), *of_log});
}

template <class T>
Germ<T> GermPowers<T>::power(const Germ<T>& u, const Rational& p, const Tracked<T>& value,
                             std::optional<int> below_zero) const {
  if (u.empty()) return p > 0 ? u : throw NoExpansion(true);
  const bool is_natural = is_integer(p) && p > 0 && p <= most_factors;
  if (is_natural && below_zero == (p.get_num().get_ui() % 2 == 0 ? 1 : -1))
    return natural_power(u, p.get_num().get_ui());

  Factored<T> factors = this->factored(u);
  T size = this->range(factors.bounded);
  if (is_negative(size)) {
    if (!below_zero) throw NoExpansion(true);
    if (below_zero == 0) return {};
    const Germ<T> mirrored = power(this->negate(u), p, value, below_zero);
    return below_zero == 1 ? mirrored : this->negate(mirrored);
  }
  if (is_natural && is_nonnegative(size)) return natural_power(u, p.get_num().get_ui());

  Germ<T> bounded;
  if (const auto parts = convergent<T>(*this, factors.bounded); parts && is_positive(parts->range)) {
    bounded = compose(*this, *parts, [&](const auto& series) { return series_power(series, value); });
  } else if (is_positive(size) || (p > 0 && is_nonnegative(size))) {
    bounded = this->within(real_power(size, value.value));
  } else if (p > 0 && below_zero) {
    bounded = this->within(power_through_zero(Series<T>(size), value.value, *below_zero).value());
  } else {
    throw NoExpansion();
  }
  if (factors.growth.empty() && factors.gauge == Gauge{}) return bounded;
  return this->multiply(bounded, power_of_scale(factors, p, value));
}

template <class T>
Germ<T> GermPowers<T>::sqrt(const Germ<T>& u) const {
  static const Rational half = fraction(1, 2);
  return power(u, half, Tracked<T>(0.5), std::nullopt);
}

template <class T>
Germ<T> GermPowers<T>::divide(const Germ<T>& a, const Germ<T>& b) const {
  if (b.size() == 1 && b[0].is_plain() && b[0].amplitude.size() == 1) {
    const auto& [divisor, gauge] = b[0].amplitude[0];
    if (contains_zero(divisor.value)) throw NoExpansion();
    Germ<T> quotient = a;
    for (Block<T>& block : quotient) {
      for (Summand<T>& summand : block.amplitude)
        summand = {summand.coefficient / divisor, summand.gauge / gauge};
    }
    return divisor.is_constant() ? quotient : this->multiply(quotient, this->of(1.0));  // settles them
  }
  static const Rational minus_one(-1);
  return this->multiply(a, power(b, minus_one, Tracked<T>(-1.0), -1));
}

template <class T>
Germ<T> GermPowers<T>::log(const Germ<T>& u) const {
  if (u.empty()) throw NoExpansion(true);
  Factored<T> factors = this->factored(u);
  const T size = this->range(factors.bounded);
  if (!is_positive(size)) throw NoExpansion(is_nonpositive(size));
  const auto parts = convergent<T>(*this, factors.bounded);
  const Germ<T> bounded =
      parts && is_positive(parts->range)
          ? compose(*this, *parts, [](const auto& series) { return apply(Function::log, series); })
          : this->within(apply(Function::log, size));
  return this->add(
      this->of(sum(this->near, std::move(factors.growth), logarithm_of<T>(this->near, factors.gauge))),
      bounded);
}

template <class T>
Germ<T> GermPowers<T>::take_unbounded(Germ<T>& u) const {
  Germ<T> unbounded;
  for (Block<T>& block : u) {
    Expansion<T>& amplitude = block.amplitude;
    std::size_t count = unbounded_count(amplitude);
    if (!block.growth.empty())
      count = this->trend(block.growth, amplitude[0].gauge) < 0 ? 0 : amplitude.size();
    if (count == 0) continue;
    const auto end = amplitude.begin() + static_cast<std::ptrdiff_t>(count);
    unbounded.push_back({{amplitude.begin(), end}, block.growth, block.wave});
    amplitude.erase(amplitude.begin(), end);
  }
  std::erase_if(u, [](const Block<T>& block) { return block.amplitude.empty(); });
  return unbounded;
}

/// A growth cannot hold a growth of its own, so such a block becomes a power of t with a coefficient that is
/// bounded on one side only.
template <class T>
Expansion<T> GermPowers<T>::as_growth(Germ<T> u) const {
  if (u.size() == 1 && u[0].is_plain()) return std::move(u[0].amplitude);
  const auto [amplitude, growth, wave] = this->collapsed(std::move(u));
  const auto& [coefficient, gauge] = amplitude[0];
  if (growth.empty()) return gauge > Gauge{} ? amplitude : throw NoExpansion();
  Gauge kept = Gauge::t(-this->near.order);
  if (growth[0].gauge == Gauge::logarithm()) {
    const double least = to_interval(growth[0].coefficient.value).lower();
    if (!(std::abs(least) < 1024)) throw NoExpansion();
    kept = gauge * Gauge{-static_cast<std::int64_t>(std::floor(least * Gauge::unit)) + 1, 0};
  }
  if (!(kept > Gauge{})) throw NoExpansion();
  return {{Tracked<T>::varying(coefficient.value * this->range(growth, gauge / kept)), kept}};
}

template <class T>
Germ<T> GermPowers<T>::exp(const Germ<T>& u) const {
  Germ<T> bounded = u;
  Germ<T> unbounded = take_unbounded(bounded);
  // Beyond the range of any number, as in exp(10^10 - x), the bounded part joins the growth as its remainder.
  if (const T size = this->range(bounded); !unbounded.empty() && is_positive(size - T(largest_exponent))) {
    const Expansion<T> growth = as_growth(std::move(unbounded));
    const Gauge& last = growth.back().gauge;
    const Tracked<T> share = Tracked<T>::varying(size * detail::range<T>(this->near, last.inverse()));
    return this->scale(sum(this->near, growth, {{share, last}}), {});
  }
  const auto parts = convergent<T>(*this, bounded);
  Germ<T> factor =
      parts ? compose(*this, *parts, [](const auto& series) { return apply(Function::exp, series); })
            : this->within(apply(Function::exp, this->range(bounded)));
  if (unbounded.empty()) return factor;
  return this->multiply(factor, this->scale(as_growth(std::move(unbounded)), {}));
}

template struct GermPowers<Interval>;
template struct GermPowers<BigInterval>;

}  // namespace certquad::detail
