#pragma once

// Arguments that several definitions share: what follows from being monotone, odd, or of bounded slope.

#include "functions/defaults.hpp"

namespace certquad::detail {

/// The range of a function that is monotone on x, from F::at(point). At an infinite end or a pole MPFR gives
/// the limit, which is fit only for a hull with another value.
template <class F>
Interval between_ends(const Interval& x) {
  constexpr double far = 1e100;  // so that no F::at overflows in a square
  const auto at = [](double end) {
    return std::abs(end) < far ? F::at(end) : by_default(F{}, Interval(end));
  };
  const Interval left = at(x.lower());
  return is_point(x) ? left : hull(left, at(x.upper()));
}

/// An identity in which x occurs twice overestimates a range, so that of a monotone function is used at the
/// ends.
template <class F, PackOfIntervals P>
P identity_at_ends(const P& x) {
  return hull(F::identity(lower_end(x)), F::identity(upper_end(x)));
}

/// An odd function that has the sign of its argument, from `size`, which encloses its value at |point|.
inline Interval with_sign_of(double point, const Interval& size) {
  return point < 0 ? -max(size, 0.0) : max(size, 0.0);
}

/// Narrows y = f(x), where f is increasing and f(origin) = value, so that exact cases and signs stay exact.
inline Interval pinned(const Interval& y, const Interval& x, double origin, double value) {
  return {x.lower() >= origin ? std::max(y.lower(), value) : y.lower(),
          x.upper() <= origin ? std::min(y.upper(), value) : y.upper()};
}

/// The germ of an odd function that is defined everywhere, from F::far_germ, which is for a positive
/// argument.
template <class F, class G, class U>
U odd_germ(const G& g, Function function, const U& u) {
  const int side = g.unbounded_side(u);
  if (side == 0) return g.bounded(function, u);
  return side > 0 ? F::far_germ(g, u) : g.negate(F::far_germ(g, g.negate(u)));
}

// Spreads of a ball, for by_centre.

/// Where |f'| <= 2.
inline Magnitude bounded_slope(const BigBall& x, const Magnitude& /*size*/) { return x.radius() * 2; }

/// Where |f'| <= |f|: by Grönwall's inequality f moves by at most size·(exp r - 1), and exp r - 1 <= 2r for
/// r <= 1.
inline Magnitude slope_within_value(const BigBall& x, const Magnitude& size) {
  return x.radius() <= Magnitude(1) ? x.radius() * 2 * size : Magnitude::infinite();
}

/// Where |f'| <= |f| + 1.
inline Magnitude slope_within_value_plus_one(const BigBall& x, const Magnitude& size) {
  return slope_within_value(x, size + Magnitude(1));
}

/// Where |f'| <= 1/(distance to the edge of F's domain). The ball must keep half of its centre's distance.
template <class F>
Magnitude slope_within_inverse_margin(const BigBall& x, const Magnitude& /*size*/) {
  constexpr RealDomain domain = F::domain;
  MpfrNumber gap(double_bits);
  // In a domain with two ends, which are then opposite, the nearer is on the centre's side of zero.
  static_assert(domain.least && (!domain.greatest || *domain.greatest == -*domain.least));
  if (domain.greatest && (mpfr_sgn)(x.centre()) >= 0) {
    mpfr_si_sub(gap.get(), -*domain.least, x.centre(), MPFR_RNDD);
  } else {
    mpfr_sub_si(gap.get(), x.centre(), *domain.least, MPFR_RNDD);
  }
  if ((mpfr_sgn)(gap.get()) <= 0) return Magnitude::infinite();
  const Magnitude distance = to_magnitude(gap.get(), MPFR_RNDD);
  return x.radius() * 2 < distance ? x.radius() * 2 / distance : Magnitude::infinite();
}

}  // namespace certquad::detail
