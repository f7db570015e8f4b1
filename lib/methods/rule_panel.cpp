#include "methods/rule_panel.hpp"

namespace certquad::detail {

template <class T>
RuleData<T>::RuleData(const PanelJets<T>& jets, const RuleTable& table)
    : data{std::nullopt, std::vector<DerivativeData<T>>(table.index_of(table.highest_k()) + 1)} {
  if (jets.across().domain != Domain::inside || jets.across().series.order == 0) return;
  const Panel<T>& panel = jets.panel();
  const std::vector<T>& nodes = table.values(As<T>{}).nodes;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    Jet<T> jet =
        i == 0   ? jets.at_start()
        : i == 1 ? jets.at_end()
                 : jets.at(intersection(panel.at(nodes[i]), hull(panel.start, panel.end)), table.order_at(i));
    if (jet.domain != Domain::inside) {
      at_nodes.clear();
      return;
    }
    at_nodes.push_back(std::move(jet.series));
  }
  data = panel_data<T>(table, table.values(As<T>{}), jets.across().series, at_nodes);
  selection = select_bounds<T>(table, data.orders);
  if (data.estimate) offer_value_range(table, selection, jets.across().series.value() - *data.estimate);
}

template struct RuleData<Interval>;
template struct RuleData<BigInterval>;

}  // namespace certquad::detail
