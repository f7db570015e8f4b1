#pragma once

#include "bounds/rule_table.hpp"
#include "methods/boxes/box_formula.hpp"

namespace certquad::detail {

/// A rule along every axis, for the mean of f over a box.
template <class T>
struct ProductRule {
  T estimate;
  /// One for each axis. The mean is the estimate plus all of them.
  std::vector<T> remainders;
  std::vector<Candidate> winners;
};

/// Let Q be the rule along one axis, I the mean along it, and R = I - Q. Then I₁I₂ - Q₁Q₂ = R₁I₂ + Q₁R₂, and
/// likewise for three. So each axis has the remainder of one function h of its own variable: f with the rule
/// applied along the earlier axes, and the mean taken along the later ones. A derivative of h is that of the
/// same derivative of f, and a mean lies in a range. The table's bounds compete for each h on its own.
///
/// Nothing unless one applies on every axis.
template <class T>
std::optional<ProductRule<T>> product_rule(const BoxFormula& f, const RuleTable& table);

}  // namespace certquad::detail
