// Each special function at a complex argument, in terms of the primitives. On a cut it has mpmath's value.

#include "complex/formulas.hpp"
#include "complex/primitives.hpp"

namespace certquad::detail::lowered {
namespace {

Real root_of_pi() { return power(half_turn(), fraction(1, 2)); }
/// z or -conj z, whichever has a real part that is not negative. Unlike z or -z, it is continuous.
Complex rightward(const Complex& z) { return {size_of(z.re), z.im}; }
/// An odd function that is real on the axis, from its value at rightward(z).
Complex odd(const Complex& z, const Complex& right) { return choose(z.re, -conj(right), right); }

// Left of Re z = 1/2, the gamma family is taken at 1 - z (DLMF 5.5.3 and 5.5.4). So its poles are those of a
// sine.

Real beyond_half(const Complex& z) { return z.re - fraction(1, 2); }

/// z or 1 - conj z, which is continuous.
Complex beyond_poles(const Complex& z) { return {choose(beyond_half(z), 1 - z.re, z.re), z.im}; }

Complex gamma(const Complex& z) {
  if (is_real(z)) return of("gamma", {z.re});
  const Complex logarithm = right_log_gamma(beyond_poles(z));
  return choose(beyond_half(z), half_turn() * exp(-conj(logarithm)) / sin(half_turn() * z), exp(logarithm));
}

Complex rgamma(const Complex& z) {
  if (is_real(z)) return of("rgamma", {z.re});
  const Complex logarithm = right_log_gamma(beyond_poles(z));
  return choose(beyond_half(z), sin(half_turn() * z) * exp(conj(logarithm)) / half_turn(), exp(-logarithm));
}

/// Poles of a quotient of gammas cancel only where both arguments are real, and the real function knows how.
Complex unless_real(std::string_view name, const Arguments& x, const Complex& quotient) {
  return unless_zero({x[0].im, x[1].im}, quotient, of(name, {x[0].re, x[1].re}));
}

Complex beta(const Arguments& x) {
  return unless_real("beta", x, gamma(x[0]) * gamma(x[1]) * rgamma(x[0] + x[1]));
}

Complex binomial(const Arguments& x) {
  return unless_real("binomial", x, gamma(x[0] + 1) * rgamma(x[1] + 1) * rgamma(x[0] - x[1] + 1));
}

/// Above the axis, log(1 - e^(2πiw)) - log 2 - πi(w - 1/2) is a continuous logarithm of sin πw, and is zero
/// at 1/2.
Complex lgamma(const Complex& z) {
  const Complex logarithm = right_log_gamma(beyond_poles(z));
  const Complex log_of_twice_sine = by_reflection(z, CutSide::above, [](const Complex& w) {
    return log(1 - exp(turned(2 * half_turn() * w))) - turned(half_turn() * (w - Real(fraction(1, 2))));
  });
  return choose(beyond_half(z), of(Function::log, 2 * half_turn()) - log_of_twice_sine - conj(logarithm),
                logarithm);
}

Complex digamma(const Complex& z) {
  const Complex right = right_digamma(beyond_poles(z));
  return choose(beyond_half(z), conj(right) - half_turn() * cot(half_turn() * z), right);
}

// The error functions are Kummer's M near the imaginary axis, and Tricomi's U beyond (DLMF 7.11.4
// and 7.11.5), where M would cancel.

/// exp(z²)·erfc z for Re z > 0.
Complex right_erfcx(const Complex& z) { return z * tricomi(1, fraction(3, 2), z * z) / root_of_pi(); }
Complex right_erfc(const Complex& z) { return exp(-(z * z)) * right_erfcx(z); }

Complex erf(const Complex& z) {
  const Complex far = 1 - right_erfc(rightward(z));
  const Complex near = 2 * z * kummer(fraction(1, 2), fraction(3, 2), -(z * z)) / root_of_pi();
  return choose(1 - size_of(z.re), odd(z, far), near);
}

Complex erfc(const Complex& z) { return choose(1 - z.re, right_erfc(rightward(z)), 1 - erf(z)); }
Complex erfcx(const Complex& z) { return choose(1 - z.re, right_erfcx(rightward(z)), exp(z * z) * erfc(z)); }

/// (C + side·i·S)/2 (DLMF 7.5.8).
Complex half_of_spiral(int side, const Complex& z) {
  return Complex(1, side) / 4 * erf(Complex(1, -side) * (root_of_pi() / 2) * z);
}

/// DLMF 8.19.3 and 13.4.4.
Complex expint(Real n, const Complex& z) { return exp(-z) * tricomi(1, 2 - n, z); }

/// It is real on the whole axis, and jumps by 2πi across its negative half.
Complex ei(const Complex& z) {
  const Complex w = -expint(1, -z);
  return {w.re, choose(z.im, w.im - half_turn(), choose(-z.im, w.im + half_turn(), 0))};
}

/// E₁(iz) and E₁(-iz) for Re z >= 0, as limits from the right, for DLMF 6.5.5 and 6.5.6.
std::pair<Complex, Complex> turned_expints(const Complex& z) {
  return {expint(1, turned(z)), conj(expint(1, turned(conj(z))))};
}

/// Near zero, where the logarithms of E₁ would cancel, it is its series (DLMF 6.6.5).
Complex si(const Complex& z) {
  const auto [up, down] = turned_expints(rightward(z));
  const Complex far = (half_turn() + turned_back(up - down)) / 2;
  const Complex near = z * confluent({fraction(1, 2)}, {fraction(3, 2), fraction(3, 2)}, -(z * z) / 4);
  return choose(norm(z) - 16, near, odd(z, far));
}

/// DLMF 6.4.6.
Complex ci(const Complex& z) {
  const auto [up, down] = turned_expints(rightward(z));
  const Complex right = -(up + down) / 2;
  return choose(z.re, conj(right) + Complex(0, choose(z.im, -half_turn(), half_turn())), right);
}

/// J for the sign -1, and I for 1 (DLMF 10.16.9, 10.39.9, and 10.4.1 and 10.27.1 for a negative integer).
template <int sign>
Complex first_kind(Real order, const Complex& z) {
  const auto by_series = [&](Real nu) {
    return pow(z / 2, nu) * of("rgamma", {nu + 1}) * confluent({}, {nu + 1}, sign * (z * z) / 4);
  };
  if (const std::optional<int> n = whole(order); n && *n < 0)
    return (sign < 0 && *n % 2 != 0 ? -1 : 1) * by_series(-*n);
  return by_series(order);
}

/// DLMF 10.39.6 and 10.27.3.
Complex besselk(Real order, const Complex& z) {
  const Real size = size_of(order);
  return root_of_pi() * pow(2 * z, size) * exp(-z) * tricomi(size + fraction(1, 2), 2 * size + 1, 2 * z);
}

/// J + iY is Hankel's function, which above the axis is K at z/i (DLMF 10.27.8).
Complex bessely(Real order, const Complex& z) {
  return by_reflection(z, CutSide::above, [&](const Complex& w) {
    const Complex factor = exp(Complex(0, -order * half_turn() / 2)) * (2 / half_turn());
    return turned(first_kind<-1>(order, w)) - factor * besselk(order, turned_back(w));
  });
}

/// Ai for the sign -1, and Bi/√3 for 1 (DLMF 9.4.1, 9.4.3 and 9.2.3 to 9.2.6).
Complex airy_series(int sign, const Complex& z) {
  const auto solution = [&](const Rational& c, const Rational& thirds) {
    return confluent({}, {c}, z * z * z / 9) / (power(3, thirds) * of("gamma", {thirds}));
  };
  return solution(fraction(2, 3), fraction(2, 3)) + sign * z * solution(fraction(4, 3), fraction(1, 3));
}

/// On the right, where the series cancel, by DLMF 9.6.1.
Complex airyai(const Complex& z) {
  const Complex far = sqrt(z / 3) * besselk(fraction(1, 3), 2 * z * sqrt(z) / 3) / half_turn();
  return choose(1 - z.re, far, airy_series(-1, z));
}

/// K for a = 1/2, and E for a = -1/2 (DLMF 19.5.1 and 19.5.2).
Complex elliptic(const Rational& a, const Complex& m) {
  return half_turn() / 2 * gauss(a, fraction(1, 2), 1, m);
}

}  // namespace

std::span<const Formula> special_formulas() {
  using enum Formula::Cut;
  using X = const Arguments&;
  static constexpr auto table = std::to_array<Formula>({
      {"gamma", none, of_one<gamma>},
      {"rgamma", none, of_one<rgamma>},
      {"lgamma", below_zero, of_one<lgamma>},
      {"digamma", none, of_one<digamma>},
      {"factorial", none, [](X x) { return gamma(x[0] + 1); }},
      {"beta", none, beta, false},
      {"binomial", none, binomial, false},
      {"zeta", none, of_one<zeta>},
      {"polylog", above_one, of_order<polylog>},
      {"lambertw", other, of_one<lambertw>},
      {"erf", none, of_one<erf>},
      {"erfc", none, of_one<erfc>},
      {"erfcx", none, of_one<erfcx>},
      {"erfi", none, [](X x) { return turned_back(erf(turned(x[0]))); }},
      {"fresnelc", none, [](X x) { return half_of_spiral(1, x[0]) + half_of_spiral(-1, x[0]); }},
      {"fresnels", none, [](X x) { return turned_back(half_of_spiral(1, x[0]) - half_of_spiral(-1, x[0])); }},
      {"expint", below_zero, of_order<expint>},
      {"ei", none, of_one<ei>},
      {"li", below_zero, [](X x) { return unless_zero(x[0], ei(log(x[0])), 0); }},
      {"si", none, of_one<si>},
      {"ci", below_zero, of_one<ci>},
      // DLMF 8.5.3 and 8.5.1.
      {"gammainc_upper", below_zero,
       [](X x) { return exp(-x[1]) * tricomi(1 - x[0].re, 1 - x[0].re, x[1]); }},
      {"gammainc_lower", below_zero,
       [](X x) { return pow(x[1], x[0]) * kummer(x[0].re, x[0].re + 1, -x[1]) / x[0]; }},
      {"besselj", below_zero, of_order<first_kind<-1>>},
      {"besseli", below_zero, of_order<first_kind<1>>},
      {"besselk", below_zero, of_order<besselk>},
      {"bessely", below_zero, of_order<bessely>},
      {"airyai", none, of_one<airyai>},
      {"airybi", none, [](X x) { return power(3, fraction(1, 2)) * airy_series(1, x[0]); }},
      {"hyp1f1", none, [](X x) { return kummer(x[0].re, x[1].re, x[2]); }},
      {"hyp2f1", above_one, [](X x) { return gauss(x[0].re, x[1].re, x[2].re, x[3]); }},
      {"ellipk", above_one, [](X x) { return elliptic(fraction(1, 2), x[0]); }},
      {"ellipe", above_one, [](X x) { return elliptic(fraction(-1, 2), x[0]); }},
  });
  return table;
}

}  // namespace certquad::detail::lowered
