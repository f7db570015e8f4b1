#pragma once

// An analytic function of a germ that has a limit.
#include "arithmetic/series.hpp"
#include "asymptotics/germ.hpp"
#include "runtime/interrupt.hpp"

namespace certquad::detail {

/// limit + plain + others, where the last two tend to zero.
template <class T>
struct Convergent {
  Tracked<T> limit;
  Expansion<T> plain;
  Germ<T> others;
  /// Contains the limit, limit + plain and the whole, throughout the vicinity.
  T range;
};

/// Nothing if the germ does not evidently converge.
template <class T>
std::optional<Convergent<T>> convergent(const GermAlgebra<T>& algebra, const Germ<T>& u) {
  const T zero(0.0);
  Convergent<T> parts{Tracked<T>(0.0), {}, {}, zero};
  for (const Block<T>& block : u) {
    const Summand<T>& first = block.amplitude[0];
    if (block.is_plain() && first.gauge == Gauge{} && first.coefficient.is_constant()) {
      parts.limit = parts.limit + first.coefficient;
      parts.plain =
          sum(algebra.near, Expansion<T>(block.amplitude.begin() + 1, block.amplitude.end()), parts.plain);
    } else if (algebra.trend(block.growth, first.gauge) >= 0) {
      return std::nullopt;
    } else if (block.is_plain()) {
      parts.plain = sum(algebra.near, block.amplitude, parts.plain);
    } else {
      parts.others.push_back(block);
    }
  }
  parts.range = parts.limit.value + hull(zero, range(algebra.near, parts.plain));
  if (!parts.others.empty()) parts.range = parts.range + hull(zero, algebra.range(parts.others));
  return is_finite(parts.range) ? std::optional(std::move(parts)) : std::nullopt;
}

/// Whether the blocks are waves of one phase, so that their powers have few blocks.
template <class T>
bool is_one_wave(const Vicinity& near, const Germ<T>& blocks) {
  return !blocks.empty() && std::ranges::all_of(blocks, [&](const Block<T>& block) {
    return block.wave && block.growth.empty() && have_one_phase(near, *blocks[0].wave, *block.wave);
  });
}

/// Taylor's theorem in all of u - limit, which keeps the waves in it.
template <class T, class Taylor>
Germ<T> compose_with_waves(const GermAlgebra<T>& algebra, const Convergent<T>& u, const Taylor& taylor) {
  const auto n = static_cast<std::size_t>(std::min(algebra.near.order, 9));
  const auto at_limit = taylor(Series<Tracked<T>>::variable(u.limit, Tracked<T>(1.0), n - 1));
  const Germ<T> small = algebra.add(algebra.of(u.plain), u.others);
  Germ<T> total = algebra.within(taylor(Series<T>::variable(u.range, T(1.0), n)).coefficient(n));
  for (std::size_t j = n; j-- > 0;)
    total = algebra.add(algebra.of(at_limit.coefficient(j)), algebra.multiply(total, small));
  return total;
}

/// φ(u), where `taylor` applies φ to a Series over T or Tracked<T>. Requires φ to be analytic on u.range.
///
/// With c the limit and p the plain part, Taylor's theorem gives φ(c + p) = Σ φ_j(c)·p^j + φ_n(ξ)·pⁿ over
/// j < n, and the mean value theorem φ(u) = φ(c + p) + φ'(η)·others. Both ξ and η lie in u.range.
template <class T, class Taylor>
Germ<T> compose(const GermAlgebra<T>& algebra, const Convergent<T>& u, const Taylor& taylor) {
  const Vicinity& near = algebra.near;
  if (is_one_wave(near, u.others)) return compose_with_waves(algebra, u, taylor);
  const std::int64_t gap = u.plain.empty() ? 0 : u.plain[0].gauge.power;
  const std::int64_t wanted = near.order * Gauge::unit;
  const std::int64_t most = std::max(2 * near.order, 3);
  std::size_t n = 0;
  if (!u.plain.empty()) {
    n = static_cast<std::size_t>(gap == 0 ? most
                                          : std::clamp((wanted + gap - 1) / gap + 1, std::int64_t{3}, most));
    if (!u.plain[0].coefficient.is_constant()) n = 3;
  }
  const auto at_limit = taylor(Series<Tracked<T>>::variable(u.limit, Tracked<T>(1.0), n == 0 ? 0 : n - 1));
  Expansion<T> total;
  total.reserve(n + 2);
  total.push_back({at_limit.value(), {}});
  if (n == 0 && u.others.empty()) return algebra.of(std::move(total));

  const Series<T> across = taylor(Series<T>::variable(u.range, T(1.0), std::max<std::size_t>(n, 1)));
  const std::int64_t cut = std::max(wanted + gap, 3 * gap);
  Expansion<T> power = u.plain;
  for (std::size_t j = 1; j <= n; ++j) {
    if constexpr (std::is_same_v<T, BigInterval>) check_interrupt();
    const Tracked<T> factor = j < n ? at_limit.coefficient(j) : Tracked<T>::varying(across.coefficient(n));
    for (std::size_t i = 0; i < power.size() && !is_zero(factor.value); ++i)
      accumulate(total, {power[i].coefficient * factor, power[i].gauge});
    if (j == n) break;
    if (u.plain.size() == 1 && power.size() == 1) {
      power[0] = {power[0].coefficient * u.plain[0].coefficient, power[0].gauge * u.plain[0].gauge};
    } else {
      power = product(near, power, u.plain, cut);
    }
  }
  Germ<T> result = algebra.of(std::move(total));
  if (u.others.empty()) return result;
  return algebra.add(std::move(result), algebra.multiply(algebra.within(across.coefficient(1)), u.others));
}

}  // namespace certquad::detail
