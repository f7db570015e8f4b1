#include "methods/panel_bounds.hpp"

#include "methods/rule_panel.hpp"

namespace certquad::detail {
namespace {

/// For a panel on which f is too rough for the rule's bounds, or seems so: the estimate may exist all the
/// same.
void sample_one_by_one(const Program& program, const Rule& rule, PanelBounds& bounds) {
  BigInterval estimate;
  for (const EnclosedSample& sample : enclosed_samples(rule, WorkingPrecision::current())) {
    const std::optional<BigInterval> value =
        derivative_at(program, bounds.panel, sample.node, sample.derivative);
    if (!value) return bounds.samples.clear();
    bounds.samples.push_back(*value);
    estimate = estimate + enclose<BigInterval>(sample.weight) * *value;
  }
  bounds.estimate = estimate;
}

std::optional<BigInterval> slope_from_ends(const Program& program, const Panel<BigInterval>& panel, int k) {
  const std::optional<BigInterval> start = derivative_at(program, panel, {0, 0}, k - 1);
  const std::optional<BigInterval> end = derivative_at(program, panel, {1, 1}, k - 1);
  return start && end ? std::optional(*end - *start) : std::nullopt;
}

}  // namespace

PanelBounds panel_bounds(const Program& program, const RuleTable& table, const PanelJets<BigInterval>& jets) {
  const RuleData<BigInterval> computed(jets, table);
  PanelBounds bounds{
      .panel = jets.panel(), .estimate = computed.data.estimate, .orders = computed.data.orders};
  if (jets.across().domain == Domain::inside && is_finite(jets.across().series.value()))
    bounds.range = jets.across().series.value();
  if (!bounds.estimate) {
    sample_one_by_one(program, table.rule(), bounds);
    return bounds;
  }
  const RuleValues<BigInterval>& values = table.values(As<BigInterval>{});
  for (const auto& term : values.terms)
    bounds.samples.push_back(computed.at_nodes[term.node].coefficient(term.derivative) *
                             values.factorials[term.derivative]);
  return bounds;
}

void refine(PanelBounds& bounds, const RuleTable& table, DerivativeRanges& ranges) {
  if (const std::optional<BigInterval>& values = ranges.derivative(0).range) bounds.range = values;
  for (int k = table.lowest_k(); k <= table.highest_k(); ++k) {
    DerivativeData<BigInterval>& data = bounds.orders[table.index_of(k)];
    const BisectedRange& found = ranges.derivative(k);
    if (!found.range) continue;
    const BigInterval range =
        data.least ? intersection(*found.range, hull(*data.least, *data.greatest)) : *found.range;
    data = {lower_end(range), upper_end(range),
            data.slope ? data.slope : slope_from_ends(ranges.program(), bounds.panel, k)};
    // A range that is all rounding belongs to a constant derivative, and has no share worth reporting.
    const bool is_constant =
        width(range) <= magnitude(range) * Magnitude(1, -WorkingPrecision::current() / 2);
    if (!is_constant)
      bounds.excess = std::clamp((found.excess / width(range)).to_double_up(), bounds.excess, 1.0);
  }
}

std::optional<Selection<BigInterval>> select_by_rule(const RuleTable& table, const PanelBounds& bounds) {
  Selection<BigInterval> selection = select_bounds<BigInterval>(table, bounds.orders);
  if (!bounds.estimate || !selection.remainder()) return std::nullopt;
  offer_value_range(table, selection, bounds.range.value() - *bounds.estimate);
  if (!selection.is_consistent()) throw std::logic_error("certquad: two bounds contradict each other");
  return selection.winner() == Candidate{} ? std::nullopt : std::optional(std::move(selection));
}

}  // namespace certquad::detail
