#include "analysis/panel_study.hpp"

#include "methods/rule_panel.hpp"

namespace certquad::detail {
namespace {

/// For a panel on which f is too rough for the rule's bounds, or seems so: the estimate may exist all the
/// same.
void sample_one_by_one(const Subject& subject, const Rule& rule, PanelStudy& study) {
  BigInterval estimate;
  for (const EnclosedSample& sample : enclosed_samples(rule, WorkingPrecision::current())) {
    const std::optional<BigInterval> value =
        derivative_at(subject, study.panel, sample.node, sample.derivative);
    if (!value) return study.samples.clear();
    study.samples.push_back(*value);
    estimate = estimate + enclose<BigInterval>(sample.weight) * *value;
  }
  study.estimate = estimate;
}

std::optional<BigInterval> slope_from_ends(const Subject& subject, const Panel<BigInterval>& panel, int k) {
  const std::optional<BigInterval> start = derivative_at(subject, panel, 0, k - 1);
  const std::optional<BigInterval> end = derivative_at(subject, panel, 1, k - 1);
  return start && end ? std::optional(*end - *start) : std::nullopt;
}

Choice selected(const RuleTable& table, const PanelStudy& study) {
  const BigInterval& width = study.panel.width;
  Choice choice{.value = width * study.range.value(), .winners = {{Candidate{}, 1}}};
  if (!study.estimate) return choice;
  choice.estimate = width * *study.estimate;
  const BigInterval by_range = *study.range - *study.estimate;
  choice.remainder = width * by_range;

  Selection<BigInterval> selection = select_bounds<BigInterval>(table, study.orders);
  if (!selection.remainder()) return choice;
  offer_value_range(table, selection, by_range);
  if (!selection.is_consistent()) throw std::logic_error("certquad: two bounds contradict each other");
  if (selection.winner() == Candidate{}) return choice;
  choice.remainder = width * *selection.remainder();
  choice.value = *choice.estimate + *choice.remainder;
  choice.winners = {{selection.winner(), 1}};
  return choice;
}

Choice measured(Choice choice) {
  choice.half_width = radius(choice.remainder.value_or(choice.value));
  return choice;
}

}  // namespace

PanelStudy study_panel(const Subject& subject, const RuleTable& table, const Panel<BigInterval>& panel) {
  const RulePanel<BigInterval> computed(subject.program(), table, panel);
  PanelStudy study{.panel = panel, .estimate = computed.data.estimate, .orders = computed.data.orders};
  const Jet<BigInterval>& across = computed.jets.across();
  if (across.domain == Domain::inside && is_finite(across.series.value()))
    study.range = across.series.value();
  if (study.estimate) {
    const RuleValues<BigInterval>& values = table.values(As<BigInterval>{});
    for (const auto& term : values.terms) {
      study.samples.push_back(computed.at_nodes[term.node].coefficient(term.derivative) *
                              values.factorials[term.derivative]);
    }
  } else {
    sample_one_by_one(subject, table.rule(), study);
  }
  for (const DerivativeData<BigInterval>& order : study.orders) {
    study.obstacles.push_back(
        order.least ? "" : subject.blame(computed.jets, study.range ? "smooth enough" : "bounded"));
  }
  return study;
}

PanelStudy refined(PanelStudy study, const Subject& subject, const RuleTable& table, RangeFinder& finder) {
  const RefinedRange& values = finder.derivative(0);
  if (!values.range) {
    throw AnalysisFailure(
        Status::unresolved,
        values.obstacle +
            ", and every bound here needs a bounded integrand; move the limit away from that "
            "point, or use 'certquad integrate'");
  }
  study.range = values.range;
  for (int k = table.lowest_k(); k <= table.highest_k(); ++k) {
    DerivativeData<BigInterval>& data = study.orders[table.index_of(k)];
    const RefinedRange& found = finder.derivative(k);
    if (!data.least) study.obstacles[table.index_of(k)] = found.obstacle;
    if (!found.range) continue;
    const BigInterval range =
        data.least ? intersection(*found.range, hull(*data.least, *data.greatest)) : *found.range;
    data = {lower_end(range), upper_end(range),
            data.slope ? data.slope : slope_from_ends(subject, study.panel, k)};
    // A range that is all rounding belongs to a constant derivative, and has no share worth reporting.
    const bool is_constant =
        width(range) <= magnitude(range) * Magnitude(1, -WorkingPrecision::current() / 2);
    if (!is_constant)
      study.excess = std::clamp((found.excess / width(range)).to_double_up(), study.excess, 1.0);
  }
  return study;
}

std::vector<RangeFinder> range_finders(const Subject& subject, std::span<const Panel<BigInterval>> panels,
                                       int highest_k) {
  const int most_splits = std::clamp(512 / static_cast<int>(panels.size()), 12, 96);
  std::vector<RangeFinder> finders;
  finders.reserve(panels.size());
  for (const Panel<BigInterval>& panel : panels) finders.emplace_back(subject, panel, highest_k, most_splits);
  return finders;
}

Choice choose(const RuleTable& table, const PanelStudy& study) { return measured(selected(table, study)); }

Choice sum_of(std::span<const Choice> choices) {
  Choice sum{.estimate = BigInterval(), .remainder = BigInterval()};
  for (const Choice& choice : choices) {
    accumulate(sum.estimate, choice.estimate);
    accumulate(sum.remainder, choice.remainder);
    sum.value = sum.value + choice.value;
    for (const auto& use : choice.winners) {
      auto known = std::ranges::find(sum.winners, use.first, &std::pair<Candidate, std::size_t>::first);
      if (known == sum.winners.end()) known = sum.winners.insert(known, {use.first, 0});
      known->second += use.second;
    }
  }
  std::stable_sort(sum.winners.begin(), sum.winners.end(),
                   [](const auto& a, const auto& b) { return a.second > b.second; });
  return measured(std::move(sum));
}

BigInterval radius(const BigInterval& x) { return times_power_of_two(upper_end(x) - lower_end(x), -1); }

void accumulate(std::optional<BigInterval>& sum, const std::optional<BigInterval>& term) {
  sum = sum && term ? std::optional(*sum + *term) : std::nullopt;
}

}  // namespace certquad::detail
