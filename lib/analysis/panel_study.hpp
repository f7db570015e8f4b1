#pragma once

#include <span>

#include "analysis/range_finder.hpp"
#include "methods/panel_bounds.hpp"

namespace certquad::detail {

struct PanelStudy : PanelBounds {
  /// For each of the orders, why it is empty if it is.
  std::vector<std::string> obstacles{};
};

/// With [γ, Γ] as `integrate` finds them, from one evaluation over the panel. If that does not bound f,
/// bisection may.
PanelStudy study_panel(const Subject& subject, const RuleTable& table, const Panel<BigInterval>& panel);

/// The same with [γ, Γ] near the true ranges. Throws AnalysisFailure unless f is shown to be bounded.
PanelStudy refined(PanelStudy study, const RuleTable& table, RangeFinder& finder);

/// One for each panel, with fewer splits each the more panels there are.
std::vector<RangeFinder> range_finders(const Subject& subject, std::span<const Panel<BigInterval>> panels,
                                       int highest_k);

/// What the competing bounds make of one panel, or of all. These are for f: H is multiplied in.
struct Choice {
  /// Missing, with the remainder, if the rule samples a derivative that f lacks.
  std::optional<BigInterval> estimate;
  std::optional<BigInterval> remainder;
  /// Encloses the integral.
  BigInterval value;
  /// How many panels each bound won, the most first.
  std::vector<std::pair<Candidate, std::size_t>> winners;
  /// Half the width of the remainder's enclosure, or failing that of the integral's.
  BigInterval half_width;
};

/// Selects as `integrate` does. The table may have another policy than the study's, but has the same orders.
/// Requires that the study has a range.
Choice choose(const RuleTable& table, const PanelStudy& study);

Choice sum_of(std::span<const Choice> choices);

/// Half the width of a finite x.
BigInterval radius(const BigInterval& x);

/// A sum that is missing as soon as one term is.
void accumulate(std::optional<BigInterval>& sum, const std::optional<BigInterval>& term);

}  // namespace certquad::detail
