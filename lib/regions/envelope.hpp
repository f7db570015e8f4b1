#pragma once

#include "asymptotics/gauge.hpp"
#include "evaluation/jet.hpp"
#include "regions/box.hpp"

namespace certquad::detail {

/// Exact exponents, one for each axis, as multiples of 1/Gauge::unit. None is beyond `most_power` in size.
using Powers = PerAxis<std::int64_t>;
inline constexpr std::int64_t most_power = Gauge::unit << 16;

/// Whether the monomial is at most 1 and tends to zero at some face; or the same of its reciprocal.
bool vanishes(const Powers& powers);
bool grows(const Powers& powers);
Powers least_of(const Powers& a, const Powers& b);
/// Nothing unless the result is exact.
std::optional<Powers> times(const Powers& powers, const Rational& factor);
/// a + multiple·b, for a multiple of ±1. Nothing if that is too great.
std::optional<Powers> plus(const Powers& a, const Powers& b, int multiple = 1);

/// What is proved of a function on a box, almost everywhere, in a form that is sharp at singular faces.
///
/// On each axis where the box starts at 0, let σ run from 0 to 1 across it; the other axes have no power. If
/// the domain is `inside`, the function lies in `range`, and is offset + σ^powers·θ with θ in `factor`. The
/// offset is zero unless the monomial vanishes or the factor is zero. Otherwise both intervals are the whole
/// line. T is Interval or BigInterval.
template <class T>
struct Envelope {
  /// A function with values in the range.
  static Envelope plain(const T& range);
  static Envelope unknown(Domain domain = Domain::unknown) {
    return {{}, entire<T>(), 0, entire<T>(), domain};
  }
  /// Restores the rule on offsets, and narrows the range by the monomial.
  static Envelope of(const Powers& powers, const T& factor, double offset, const T& range);

  Powers powers{};
  T factor;
  double offset = 0;
  T range;
  Domain domain = Domain::inside;
};

/// With no offset, and with a factor that excludes zero if the range does.
template <class T>
Envelope<T> as_monomial(const Envelope<T>& e);

/// The function has the sign of some number in this.
template <class T>
T sign_of(const Envelope<T>& e);

// These require operands that are defined.
template <class T>
Envelope<T> operator-(const Envelope<T>& e);
template <class T>
Envelope<T> operator+(const Envelope<T>& a, const Envelope<T>& b);
template <class T>
Envelope<T> operator*(const Envelope<T>& a, const Envelope<T>& b);
/// Of a function that is one of the two at each point.
template <class T>
Envelope<T> one_of(const Envelope<T>& a, const Envelope<T>& b, const T& range);

/// Of the integral along one axis, as a function of the others. Its domain is `inside` only if that converges
/// absolutely.
template <class T>
Envelope<T> integrated(const Envelope<T>& e, std::size_t axis, const BoxSide& side);

/// 1 or -1 if the function is proved to have that sign and an infinite integral, and otherwise 0.
template <class T>
int infinite_sign(const Envelope<T>& e);

}  // namespace certquad::detail
