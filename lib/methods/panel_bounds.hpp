#pragma once

#include "bounds/selection.hpp"
#include "methods/derivative_ranges.hpp"

namespace certquad::detail {

/// What a rule and its bounds are given on one panel, for g(u) = f(a + H·u).
struct PanelBounds {
  Panel<BigInterval> panel;
  /// g^(derivative)(node) for each of the rule's samples; empty if there is no estimate.
  std::vector<BigInterval> samples;
  std::optional<BigInterval> estimate;
  /// Of g, if it is shown to be bounded.
  std::optional<BigInterval> range;
  /// For each k of the table, from the lowest.
  std::vector<DerivativeData<BigInterval>> orders;
  /// The greatest share of a [γ, Γ] that may still be overestimate; only after refinement.
  double excess = 0;
};

/// With [γ, Γ] from one evaluation over the panel.
PanelBounds panel_bounds(const Program& program, const RuleTable& table, const PanelJets<BigInterval>& jets);

/// Brings each [γ, Γ] near the true range. The ranges must be those of the same panel.
void refine(PanelBounds& bounds, const RuleTable& table, DerivativeRanges& ranges);

/// The intersection of the rule's bounds on the remainder; nothing unless one applies and beats the range,
/// which is required.
std::optional<Selection<BigInterval>> select_by_rule(const RuleTable& table, const PanelBounds& bounds);

}  // namespace certquad::detail
