#pragma once

// The steps from samples to an enclosure, for f itself rather than for g, on ascending panels.
#include "analysis/rough_panels.hpp"

namespace certquad::detail {

struct SampleValue {
  EnclosedSample sample;
  BigInterval place;
  BigInterval value;
};

struct BoundAtOrder {
  Bound bound;
  BigInterval remainder;
  BigInterval half_width;
};

/// The bounds of one order on one panel.
struct OrderWork {
  int k = 0;
  std::optional<BigInterval> range;  // [γ, Γ]
  std::optional<BigInterval> slope;  // S
  BigInterval scale;                 // H^(k+1)
  /// The paper's bounds that apply, and the signed ones that can improve on them.
  std::vector<BoundAtOrder> bounds;
  /// The position there of the narrowest that competes.
  std::optional<std::size_t> narrowest;
  std::string obstacle;
};

/// One panel in full.
struct PanelWork {
  std::size_t index = 0;
  /// Empty if there is no estimate.
  std::vector<SampleValue> samples;
  /// The estimate's terms in f, and those in its derivatives.
  BigInterval weighted_sum;
  BigInterval correction;
  BigInterval range;  // of f
  std::vector<OrderWork> orders;
};

struct Derivation {
  std::shared_ptr<const RuleTable> table;
  bool is_refined = false;
  bool is_reversed = false;
  int bits = 0;
  std::vector<Panel<BigInterval>> panels;
  std::vector<Choice> choices;  // one for each panel
  /// The positions of the panels, from the widest enclosure to the narrowest.
  std::vector<std::size_t> by_width;
  PanelWork shown;
  std::optional<RoughPanels> rough;
  /// In each panel, as textbooks count them.
  int subintervals = 1;
  Choice total;
  /// The part of the enclosure's width that comes from rounding the estimates, and its share of the whole.
  Magnitude rounding;
  double rounding_share = 0;
  /// Of the integral between the limits as they were given.
  BigInterval enclosure;
};

struct DerivationRequest {
  std::shared_ptr<const RuleTable> table;
  std::size_t panels = 1;
  /// From 0; by default the one with the widest enclosure.
  std::optional<std::size_t> shown;
  bool refines = false;
};

/// Repeats what `integrate` does with these options, at the precision that it chooses. Throws
/// AnalysisFailure.
Derivation derive(const Subject& subject, const DerivationRequest& request, const Options& options);

/// From studies that all have a range, at the working precision.
Derivation derive(const Subject& subject, const DerivationRequest& request,
                  std::span<const PanelStudy> studies);

}  // namespace certquad::detail
