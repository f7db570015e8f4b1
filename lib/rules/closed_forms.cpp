#include "rules/closed_forms.hpp"

#include <algorithm>

#include "rules/gauss_kernel.hpp"

namespace certquad::detail {
namespace {

/// Enough to tell a value from its conjugate and from other extremes. Where it is not, no form is claimed.
constexpr int kTellingBits = 96;

const Polynomial& identity_polynomial() {
  static const Polynomial x({0, 1});
  return x;
}

/// p at one of the zeros of p'.
std::optional<Surd> critical_form(const Polynomial& p, const Roots& critical,
                                  const RationalInterval& location) {
  const RationalInterval value = critical_value(p, critical, location);
  if (value.is_exact()) return Surd(value.lower);
  return surd_value(p, factor_of_root(critical.irrational_factor, location), value);
}

/// With F' = T, each stretch adds its sign times the step of F.
std::optional<Surd> area_form(const Kernel& kernel) {
  Surd area;
  for (const KernelPiece& piece : kernel.pieces) {
    const auto [zeros, signs] = sign_pattern(piece, kTellingBits);
    const Polynomial antiderivative = piece.polynomial.antiderivative();
    area = area + Surd(signs.back() * antiderivative(piece.to) - signs.front() * antiderivative(piece.from));
    for (std::size_t i = 0; i < zeros.locations.size(); ++i) {
      if (signs[i] == signs[i + 1]) continue;
      const std::optional<Surd> value = critical_form(antiderivative, zeros, zeros.locations[i]);
      if (!value) return std::nullopt;
      area = area + Rational(2 * signs[i]) * *value;
    }
  }
  return area;
}

bool may_be_equal(const RationalInterval& a, const RationalInterval& b) {
  return a.lower <= b.upper && b.lower <= a.upper;
}

/// The forms of all the values at the ends of pieces and at the zeros of T' that may be `extreme`.
std::vector<std::optional<Surd>> forms_near(const Kernel& kernel, const RationalInterval& extreme) {
  std::vector<std::optional<Surd>> forms;
  for (const auto& [from, to, p] : kernel.pieces) {
    Roots critical = real_roots(p.derivative(), from, to, kTellingBits);
    critical.locations.insert(critical.locations.end(), {{from, from}, {to, to}});
    for (const RationalInterval& location : critical.locations) {
      if (may_be_equal(critical_value(p, critical, location), extreme))
        forms.push_back(critical_form(p, critical, location));
    }
  }
  return forms;
}

/// A number that is one of these is known if they all agree.
std::optional<Surd> common_form(const std::vector<std::optional<Surd>>& forms) {
  return !forms.empty() && std::ranges::count(forms, forms.front()) == std::ssize(forms) ? forms.front()
                                                                                         : std::nullopt;
}

Quantity extreme_quantity(const Kernel& kernel, const RationalInterval& extreme) {
  return Quantity(extreme, extreme.is_exact() ? std::nullopt : common_form(forms_near(kernel, extreme)));
}

/// B is max T or -min T.
Quantity peak_quantity(const RationalInterval& peak, const Quantity& minimum, const Quantity& maximum) {
  std::vector<std::optional<Surd>> forms;
  if (may_be_equal(peak, maximum.enclosure)) forms.push_back(maximum.closed_form);
  if (may_be_equal({-peak.upper, -peak.lower}, minimum.enclosure))
    forms.push_back(minimum.closed_form ? std::optional(Rational(-1) * *minimum.closed_form) : std::nullopt);
  return Quantity(peak, common_form(forms));
}

/// The Legendre polynomials on [0, 1] up to degree n, from (j + 1)·P_(j+1) = (2j + 1)(2x - 1)·P_j -
/// j·P_(j-1).
std::vector<Polynomial> legendre_polynomials(int n) {
  std::vector<Polynomial> all{Polynomial({Rational(1)}), Polynomial({-1, 2})};
  for (int j = 1; j < n; ++j) {
    Polynomial next = Polynomial({fraction(2 * j + 1, j + 1)}) * all[1] * all.back();
    next -= Polynomial({fraction(j, j + 1)}) * all[all.size() - 2];
    all.push_back(std::move(next));
  }
  return all;
}

}  // namespace

Quantity::Quantity(RationalInterval value, std::optional<Surd> form)
    : enclosure(std::move(value)),
      closed_form(enclosure.is_exact() ? Surd(enclosure.lower) : std::move(form)) {
  if (!closed_form || closed_form->terms().size() != 1 || !closed_form->terms().contains(1)) return;
  enclosure.lower = enclosure.upper = closed_form->terms().at(1);
}

Quantity Quantity::times(const Rational& factor) const {
  return Quantity({factor * enclosure.lower, factor * enclosure.upper},
                  closed_form ? std::optional(factor * *closed_form) : std::nullopt);
}

KernelQuantities with_closed_forms(const Kernel& kernel, const KernelConstants& constants) {
  const RationalInterval& area = constants.absolute_area;
  KernelQuantities all{.area = Quantity(area, area.is_exact() ? std::nullopt : area_form(kernel)),
                       .minimum = extreme_quantity(kernel, constants.minimum),
                       .maximum = extreme_quantity(kernel, constants.maximum)};
  all.peak = peak_quantity(constants.peak, all.minimum, all.maximum);
  return all;
}

Quantity with_closed_form(const Kernel& kernel, const RationalInterval& sign_change) {
  if (sign_change.is_exact()) return Quantity(sign_change);
  const KernelPiece& piece =
      *std::ranges::upper_bound(kernel.pieces, sign_change.lower, {}, &KernelPiece::to);
  return Quantity(sign_change, surd_value(identity_polynomial(),
                                          factor_of_root(piece.polynomial, sign_change), sign_change));
}

// The nodes are the roots of P_n, and 1/w = Σ (2j + 1)·P_j(x)² over j < n (Christoffel).
std::vector<GaussTerm> gauss_terms(int points, int bits) {
  const std::vector<Polynomial> legendre = legendre_polynomials(points);
  Polynomial inverse_weight;
  for (std::size_t j = 0; j + 1 < legendre.size(); ++j)
    inverse_weight -= Polynomial({-Rational(2 * j + 1)}) * legendre[j] * legendre[j];

  std::vector<GaussTerm> terms;
  for (const auto& [node, derivative, weight] : gauss_samples(points, bits)) {
    const Polynomial factor =
        node.is_exact() ? Polynomial({-node.lower, 1}) : factor_of_root(legendre.back(), node);
    const std::optional<Surd> inverse =
        surd_value(inverse_weight, factor, {1 / weight.upper, 1 / weight.lower});
    terms.push_back({Quantity(node, surd_value(identity_polynomial(), factor, node)),
                     Quantity(weight, inverse ? inverse->reciprocal() : std::nullopt)});
  }
  return terms;
}

}  // namespace certquad::detail
