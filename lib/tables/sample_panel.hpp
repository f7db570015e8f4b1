#pragma once

#include "tables/stencil_choice.hpp"
#include "tables/stencil_rule.hpp"
#include "tables/table_total.hpp"

namespace certquad::detail {

/// What all panels of samples share.
struct SampleTask {
  /// On g^(k), in the units of the Axis; only those that compete.
  DerivativeBounds bounds;
  ExactInterval unit;
  bool is_paper_only = false;
};

/// One end of the enclosure of a panel's integral, from one rule.
struct PanelLimit {
  /// A single number.
  BigInterval value;
  /// The rule's weights at the first and the last sample, which the neighbouring panels have too.
  std::array<ForOrders<BigInterval>, 2> outer_weights;
  /// How far the uncertainty of g and of g' has moved it.
  ForOrders<Magnitude> uncertainty;
};

/// What the tried rules prove of the integral of g over one panel.
struct SamplePanel {
  PanelLimit lower;
  PanelLimit upper;
  BigInterval estimate;
  /// The rule and the bound of the narrowest single enclosure.
  std::string rule;
  Candidate winner;
  /// Those that did most of the work.
  std::vector<StencilRecipe> useful;
  /// For each k, what its narrowest rule says of the integral, not less the estimate. Ends may be infinite.
  std::vector<BoundValue> orders;
  /// The most that more precision could take from the width. If it is infinite, nothing else is set.
  Magnitude rounding;

  [[nodiscard]] BigInterval value() const { return {lower.value.lower(), upper.value.upper()}; }
};

/// Tries the recipes on rising samples in the arithmetic T, and takes the best lower and the best upper end.
/// Nothing if either is missing. `halvings` is that of the kernels' areas. Throws InputError if the bounds
/// exclude one another.
template <class T>
std::optional<SamplePanel> enclose_sample_panel(const SampleTask& task, std::span<const SamplePoint> samples,
                                                const StencilChoice& choice,
                                                std::span<const StencilRecipe> recipes, int halvings);

}  // namespace certquad::detail
