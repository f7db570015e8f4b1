#include "methods/boxes/product_rule.hpp"

#include "bounds/selection.hpp"
#include "evaluation/panel_jets.hpp"
#include "methods/boxes/mixed_series.hpp"
#include "methods/panel_data.hpp"

namespace certquad::detail {
namespace {

template <class T>
class AxisFunctions {
 public:
  AxisFunctions(const BoxFormula& f, const RuleTable& table)
      : f_(f),
        values_(table.values(As<T>{})),
        constants_(constant_jets(As<T>{}, *f.program)),
        sampled_(static_cast<std::size_t>(lowest_order(table.rule()) - 1)) {
    const std::size_t highest = static_cast<std::size_t>(table.highest_k()) + 1 + sampled_ * (f.axes - 1);
    const std::optional<MixedSeries<T>> whole =
        mixed_series<T>(f, constants_, std::vector<T>(f.axes, T(Interval(0, 1))), {}, highest);
    if (whole) smoothness_ = whole->smoothness;
  }

  [[nodiscard]] const RuleValues<T>& values() const { return values_; }

  /// Of the function h of that axis, on that range of shares. All of its derivatives are continuous.
  [[nodiscard]] std::optional<Series<T>> series(std::size_t axis, const T& share, std::size_t order) const {
    if (!smoothness_) return std::nullopt;
    Pass pass{axis, std::vector<T>(f_.axes, T(Interval(0, 1)))};
    std::fill_n(pass.orders.begin(), axis, sampled_);
    pass.shares[axis] = share;
    pass.orders[axis] = order;
    while (pass.orders[axis] > 0 && !smoothness_->allows(pass.orders)) --pass.orders[axis];
    if (!smoothness_->allows(pass.orders)) return std::nullopt;
    pass.sum.order = pass.orders[axis];
    pass.sum.terms.assign(pass.sum.order + 1, T(0.0));
    return add_nodes(pass, 0, {{{}, T(1.0)}}) ? std::optional(std::move(pass.sum)) : std::nullopt;
  }

 private:
  struct Pass {
    std::size_t axis;
    std::vector<T> shares;
    PerAxis<std::size_t> orders{};
    Series<T> sum{};
  };
  /// A coefficient that the rules sample at a node of the grid, and its weight.
  using Sample = std::pair<PerAxis<std::size_t>, T>;

  /// Goes through the nodes of one earlier axis after another.
  bool add_nodes(Pass& pass, std::size_t earlier, const std::vector<Sample>& samples) const {
    if (earlier == pass.axis) return add_samples(pass, samples);
    for (std::size_t node = 0; node < values_.nodes.size(); ++node) {
      std::vector<Sample> here;
      for (const auto& term : values_.terms) {
        for (std::size_t i = 0; term.node == node && i < samples.size(); ++i)
          here.emplace_back(samples[i].first, samples[i].second * term.weight).first[earlier] =
              term.derivative;
      }
      pass.shares[earlier] = values_.nodes[node];
      if (!here.empty() && !add_nodes(pass, earlier + 1, here)) return false;
    }
    return true;
  }

  bool add_samples(Pass& pass, std::vector<Sample> samples) const {
    const std::optional<MixedSeries<T>> series = mixed_series(f_, constants_, pass.shares, pass.orders, 0);
    if (!series || !series->smoothness.allows(pass.orders)) return false;
    for (auto& [index, weight] : samples) {
      for (T& term : pass.sum.terms) {
        term = term + weight * series->coefficient(index);
        ++index[pass.axis];
      }
    }
    return true;
  }

  const BoxFormula& f_;
  /// A copy, as the table's own lasts only until the next is asked for.
  RuleValues<T> values_;
  std::vector<Jet<T>> constants_;
  /// The highest derivative that the rule samples.
  std::size_t sampled_;
  /// On the whole box. A line along a kink would not show it.
  std::optional<Smoothness> smoothness_;
};

}  // namespace

template <class T>
std::optional<ProductRule<T>> product_rule(const BoxFormula& f, const RuleTable& table) {
  const AxisFunctions<T> functions(f, table);
  ProductRule<T> rule{T(0.0)};
  for (std::size_t axis = 0; axis < f.axes; ++axis) {
    const std::optional<Series<T>> across =
        functions.series(axis, T(Interval(0, 1)), static_cast<std::size_t>(table.highest_k()) + 1);
    if (!across) return std::nullopt;
    std::vector<Series<T>> at_nodes;
    for (const T& node : functions.values().nodes) {
      std::optional<Series<T>> series = functions.series(axis, node, table.order_at(at_nodes.size()));
      if (!series) return std::nullopt;
      at_nodes.push_back(std::move(*series));
    }
    const PanelData<T> data = panel_data<T>(table, functions.values(), *across, at_nodes);
    const Selection<T> selection = select_bounds<T>(table, data.orders);
    if (!selection.is_consistent()) throw std::logic_error("certquad: two bounds contradict each other");
    if (!data.estimate || !selection.remainder()) return std::nullopt;
    rule.estimate = *data.estimate;  // on the last axis, no mean is left in it
    rule.remainders.push_back(*selection.remainder());
    rule.winners.push_back(selection.winner());
  }
  return rule;
}

template std::optional<ProductRule<Interval>> product_rule(const BoxFormula&, const RuleTable&);
template std::optional<ProductRule<BigInterval>> product_rule(const BoxFormula&, const RuleTable&);

}  // namespace certquad::detail
