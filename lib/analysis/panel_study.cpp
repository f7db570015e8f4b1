#include "analysis/panel_study.hpp"

#include "methods/rule_panel.hpp"

namespace certquad::detail {
namespace {

Choice selected(const RuleTable& table, const PanelStudy& study) {
  const BigInterval& width = study.panel.width;
  Choice choice{.value = width * study.range.value(), .winners = {{Candidate{}, 1}}};
  if (!study.estimate) return choice;
  choice.estimate = width * *study.estimate;
  const std::optional<Selection<BigInterval>> selection = select_by_rule(table, study);
  choice.remainder = width * (selection ? *selection->remainder() : *study.range - *study.estimate);
  if (!selection) return choice;
  choice.value = *choice.estimate + *choice.remainder;
  choice.winners = {{selection->winner(), 1}};
  return choice;
}

Choice measured(Choice choice) {
  choice.half_width = radius(choice.remainder.value_or(choice.value));
  return choice;
}

}  // namespace

PanelStudy study_panel(const Subject& subject, const RuleTable& table, const Panel<BigInterval>& panel) {
  const PanelJets<BigInterval> jets(subject.program(), panel, end_order(table) + 1, end_order(table));
  PanelStudy study{panel_bounds(subject.program(), table, jets)};
  if (!study.range)
    study.range =
        DerivativeRanges(subject.program(), panel, 0, DerivativeRanges::splits_for_range).derivative(0).range;
  for (const DerivativeData<BigInterval>& order : study.orders)
    study.obstacles.push_back(order.least ? ""
                                          : subject.blame(jets, study.range ? "smooth enough" : "bounded"));
  return study;
}

PanelStudy refined(PanelStudy study, const RuleTable& table, RangeFinder& finder) {
  const RefinedRange& values = finder.derivative(0);
  if (!values.range) {
    throw AnalysisFailure(
        Status::unresolved,
        values.obstacle +
            ", and every bound here needs a bounded integrand; move the limit away from that "
            "point, or use 'certquad integrate'");
  }
  for (int k = table.lowest_k(); k <= table.highest_k(); ++k) {
    if (!study.orders[table.index_of(k)].least)
      study.obstacles[table.index_of(k)] = finder.derivative(k).obstacle;
  }
  refine(study, table, finder.ranges());
  return study;
}

std::vector<RangeFinder> range_finders(const Subject& subject, std::span<const Panel<BigInterval>> panels,
                                       int highest_k) {
  const int most_splits = DerivativeRanges::usual_splits(panels.size());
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
