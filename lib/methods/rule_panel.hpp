#pragma once

#include "bounds/selection.hpp"
#include "evaluation/panel_jets.hpp"
#include "methods/panel_data.hpp"

namespace certquad::detail {

/// Everything that a rule with rational nodes computes from a panel's jets. T is Interval or BigInterval.
template <class T>
struct RuleData {
  RuleData(const PanelJets<T>& jets, const RuleTable& table);

  /// At the table's nodes; empty unless f is defined there.
  std::vector<Series<T>> at_nodes;
  PanelData<T> data;
  /// Of the remainder of g; H·range(f) competes too unless the policy restricts the bounds.
  Selection<T> selection;
};

/// The order of the derivatives that a rule can use at a panel's ends. Across it, one more helps.
inline std::size_t end_order(const RuleTable& table) { return static_cast<std::size_t>(table.highest_k()); }

/// The jets that a rule needs, and its data.
template <class T>
struct RulePanel : RuleData<T> {
  RulePanel(const Program& program, const RuleTable& table, const Panel<T>& panel)
      : RulePanel(PanelJets<T>(program, panel, end_order(table) + 1, end_order(table)), table) {}
  RulePanel(PanelJets<T> made, const RuleTable& table) : RuleData<T>(made, table), jets(std::move(made)) {}

  PanelJets<T> jets;
};

}  // namespace certquad::detail
