#include "regions/unary_step.hpp"

#include "asymptotics/germ_functions.hpp"
#include "evaluation/jet_operations.hpp"
#include "evaluation/power_jet.hpp"

namespace certquad::detail {
namespace {

/// A logarithm is bounded by this power: for 0 < σ <= 1, -log σ <= σ^-ε/(e·ε) < 24·σ^-ε with ε = 1/64.
constexpr std::int64_t power_of_logarithm = Gauge::unit / 64;
constexpr double size_of_logarithm = 24;

/// (σ^powers)^p·factor. Where an exponent cannot be held, a lesser one leaves a factor in (0, 1].
template <class T>
Envelope<T> raised(const Powers& powers, const std::optional<Rational>& exact, const Interval& p,
                   const T& factor, double offset, const T& range) {
  if (const std::optional<Powers> product = exact ? times(powers, *exact) : std::nullopt)
    return Envelope<T>::of(*product, factor, offset, range);
  Powers lesser{};
  for (std::size_t axis = 0; axis < most_axes; ++axis) {
    const double power = std::floor((static_cast<double>(powers[axis]) * p).lower());
    if (power < -static_cast<double>(most_power)) return Envelope<T>::plain(range);
    lesser[axis] = static_cast<std::int64_t>(std::min(power, static_cast<double>(most_power)));
  }
  return Envelope<T>::of(lesser, factor * T(Interval(0, 1)), offset, range);
}

/// log θ + Σ α·log σ, for a positive factor.
template <class T>
Envelope<T> logarithm(const Envelope<T>& u) {
  Envelope<T> sum = Envelope<T>::plain(apply(Function::log, u.factor));
  for (std::size_t axis = 0; axis < most_axes; ++axis) {
    if (u.powers[axis] == 0) continue;
    Powers powers{};
    powers[axis] = -power_of_logarithm;
    const Envelope<T> of_axis{powers, T(Interval(-size_of_logarithm, 0)), 0, T(Interval(-infinity, 0))};
    sum = sum + of_axis * Envelope<T>::plain(exponent_value<T>(u.powers[axis]));
  }
  return sum;
}

/// The power of t beside which to bound a germ. Any will do; beside an exponential, this one takes half of
/// it.
template <class T>
std::int64_t power_for(const GermAlgebra<T>& algebra, const Germ<T>& germ) {
  constexpr double most = 256;
  const Factored<T> factors = algebra.factored(germ);
  if (factors.growth.empty())
    return factors.gauge.power - (factors.gauge.log_power > 0 ? power_of_logarithm : 0);
  const auto octaves = static_cast<double>(-algebra.near.reach);
  const auto count = static_cast<std::int64_t>(std::clamp(0.72 * std::exp2(octaves) / octaves, 1.0, most));
  return -algebra.trend(factors.growth, factors.gauge) * count * Gauge::unit;
}

/// Takes the germ's limit from it, if that is a double.
template <class T>
double take_limit(const GermAlgebra<T>& algebra, Germ<T>& germ) {
  if (germ.size() != 1 || !germ[0].is_plain() || germ[0].amplitude[0].gauge != Gauge{}) return 0;
  const Interval limit = to_interval(germ[0].amplitude[0].coefficient.value);
  if (!is_point(limit)) return 0;
  germ = algebra.subtract(std::move(germ), algebra.of(limit.lower()));
  return limit.lower();
}

}  // namespace

template <class T>
UnaryStep<T>::UnaryStep(Instruction step, T exponent)
    : step_(std::move(step)), exponent_(std::move(exponent)) {
  step_.a = 0;
  step_.b = 1;
}

template <class T>
UnaryStep<T>::UnaryStep(Function function)
    : UnaryStep({.code = Code::function, .function = function}, T(0.0)) {}

template <class T>
UnaryStep<T> UnaryStep<T>::reciprocal() {
  return {{.code = Code::power, .number = -1, .below_zero = -1}, T(-1.0)};
}

/// At order 0 the operand is an unknown constant, so that no point of the range is let off as isolated.
template <class T>
Jet<T> UnaryStep<T>::taylor(const T& range, std::size_t order, std::optional<Branch> branch) const {
  const std::vector<Jet<T>> operands{
      {order == 0 ? Series<T>(range) : Series<T>::variable(range, T(1.0), order)}, {Series<T>(exponent_)}};
  const bool is_decided = branch && branch->side != Branch::Side::undecided;
  return evaluate_step(step_, operands.size(), operands,
                       is_decided ? *branch : decide_branch(step_, operands, false));
}

/// Every kind of power has φ(σ^α·θ) = σ^(α·p)·φ(θ), and one domain for both.
template <class T>
std::optional<Envelope<T>> UnaryStep<T>::of_monomial(const Envelope<T>& u, const T& range) const {
  if (step_.code == Code::function && step_.function == Function::log && is_positive(u.factor))
    return logarithm(u);
  if (!is_power()) return std::nullopt;
  const Jet<T> factor = taylor(u.factor, 0);
  if (factor.domain != Domain::inside) return std::nullopt;
  return raised(u.powers, step_.code == Code::power ? std::optional(step_.number) : std::nullopt,
                to_interval(exponent_), factor.series.value(), 0, range);
}

/// φ(c + t) = φ(c) + t·φ'(ξ). It is worth having only if φ(c) is a double.
template <class T>
std::optional<Envelope<T>> UnaryStep<T>::by_mean_value(const Envelope<T>& u, const T& range) const {
  const Jet<T> across = taylor(hull(u.range, T(u.offset)), 1);
  if (across.domain != Domain::inside || across.series.order == 0 || !is_finite(across.series.coefficient(1)))
    return std::nullopt;
  const Interval limit = to_interval(taylor(T(u.offset), 0).series.value());
  if (!is_point(limit)) return Envelope<T>::plain(range);
  if (contains_zero(across.series.coefficient(1))) return std::nullopt;
  return Envelope<T>::of(u.powers, u.factor * across.series.coefficient(1), limit.lower(), range);
}

/// The operand is c ± t or ±1/t, where t is a vanishing monomial times a positive factor. If that lies in a
/// vicinity, the function's germ there is limit + t^k·J for any k, with J the range of the quotient.
template <class T>
std::optional<Envelope<T>> UnaryStep<T>::by_germ(const Envelope<T>& u, const T& range) const try {
  constexpr std::int64_t least_reach = -60;
  constexpr int order = 3;
  if (is_power() || contains_zero(u.factor) || !(vanishes(u.powers) || grows(u.powers))) return std::nullopt;
  const int direction = vanishes(u.powers) ? 1 : -1;
  const T size = direction > 0 ? abs(u.factor) : T(1.0) / abs(u.factor);
  if (!(magnitude(size) < Magnitude::power_of_two(Vicinity().reach))) return std::nullopt;
  const Ledger ledger;
  const GermFunctions<T> algebra(Vicinity{std::max(magnitude(size).exponent() + 1, least_reach), order});
  const Germ<T> operand = algebra.add(
      algebra.of(u.offset),
      algebra.of(Expansion<T>{{Tracked<T>(is_positive(u.factor) ? 1.0 : -1.0), Gauge::t(direction)}}));
  Germ<T> germ =
      step_.special ? algebra.apply(*step_.special, operand) : algebra.apply(step_.function, operand);
  const T values = intersection(range, algebra.range(germ));
  const double limit = take_limit(algebra, germ);
  if (germ.empty()) return Envelope<T>::plain(values);
  const std::int64_t k = power_for(algebra, germ);
  const T quotient = algebra.range(algebra.multiply(germ, algebra.scale({}, {-k, 0})));
  return raised(u.powers, fraction(direction * k, Gauge::unit), exponent_value<Interval>(direction * k),
                quotient * real_power(size, exponent_value<T>(k)), limit, values);
} catch (const NoExpansion&) {
  return std::nullopt;
}

template <class T>
Envelope<T> UnaryStep<T>::operator()(const Envelope<T>& u) const {
  const Jet<T> plain = taylor(u.range, 0);
  if (plain.domain == Domain::outside) return Envelope<T>::unknown(Domain::outside);
  const T range = plain.domain == Domain::inside ? plain.series.value() : entire<T>();
  std::optional<Envelope<T>> finer;
  if (u.powers != Powers{} && u.offset == 0) finer = of_monomial(as_monomial(u), range);
  if (!finer && vanishes(u.powers)) finer = by_mean_value(u, range);
  if (!finer) finer = by_germ(u, range);
  if (finer) return std::move(*finer);
  return plain.domain == Domain::inside ? Envelope<T>::plain(range) : Envelope<T>::unknown();
}

template class UnaryStep<Interval>;
template class UnaryStep<BigInterval>;

}  // namespace certquad::detail
