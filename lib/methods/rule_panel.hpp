#pragma once

#include "bounds/selection.hpp"
#include "evaluation/panel_jets.hpp"
#include "methods/panel_data.hpp"

namespace certquad::detail {

/// Everything that a rule with rational nodes computes on one panel. T is Interval or BigInterval.
template <class T>
struct RulePanel {
  RulePanel(const Program& program, const RuleTable& table, const Panel<T>& panel);

  PanelJets<T> jets;
  /// At the table's nodes; empty unless f is defined there.
  std::vector<Series<T>> at_nodes;
  PanelData<T> data;
  /// Of the remainder of g; H·range(f) competes too unless the policy restricts the bounds.
  Selection<T> selection;
};

}  // namespace certquad::detail
