#include "analysis/series_derivation.hpp"

#include <fmt/core.h>

#include "certquad/error.hpp"
#include "rules/families.hpp"

namespace certquad::detail {

SeriesDerivation derive_from_series(const Rule& rule) {
  constexpr int later_terms = 2;
  SeriesDerivation derivation;
  for (const Sample& sample : rule.samples) {
    if (sample.node == 0 && sample.derivative == 0) derivation.alpha = sample.weight;
  }
  if (three_point_samples(derivation.alpha, lowest_order(rule) / 2) != rule.samples) {
    throw InputError(fmt::format(
        "the series β does not give the rule {}. It gives those on a panel's ends and midpoint with equal "
        "weights at the ends: midpoint, trapezoid, simpson and their corrected forms",
        rule.name));
  }
  // The rule is exact as far as it agrees with the series, so its error begins with the power order - 1.
  const int order = highest_order(rule);
  for (const BetaTerm& term : beta_series(order / 2 + later_terms)) {
    using Role = SeriesTerm::Role;
    const Rational value = term.at(derivation.alpha);
    Role role = term.power < order ? Role::correction : Role::later_error;
    if (term.power == order - 1) role = Role::leading_error;
    derivation.terms.push_back(
        {term, term.root(), value, term.on_unit_panel(derivation.alpha), value == 0 ? Role::vanishes : role});
  }
  return derivation;
}

}  // namespace certquad::detail
