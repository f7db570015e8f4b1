#include "analysis/composite_rule.hpp"

#include <algorithm>

namespace certquad::detail {
namespace {

bool is_at(const EnclosedSample& sample, const Rational& node) {
  return sample.node.is_exact() && sample.node.lower == node;
}

}  // namespace

std::vector<CompositeTerm> composite_terms(const Rule& rule, int bits) {
  using Place = CompositeTerm::Place;
  std::vector<CompositeTerm> terms;
  std::vector<Rational> joint_weights(static_cast<std::size_t>(lowest_order(rule)));
  for (const EnclosedSample& sample : enclosed_samples(rule, bits)) {
    const Place place = is_at(sample, 0) ? Place::first : is_at(sample, 1) ? Place::last : Place::panels;
    terms.push_back({sample, place});
    // Only a rule with rational weights has a node at an end.
    if (place != Place::panels)
      joint_weights[static_cast<std::size_t>(sample.derivative)] += sample.weight.lower;
  }
  for (std::size_t derivative = 0; derivative < joint_weights.size(); ++derivative) {
    const Rational& weight = joint_weights[derivative];
    if (weight != 0)
      terms.push_back({{{0, 0}, static_cast<int>(derivative), {weight, weight}}, Place::joints});
  }
  return terms;
}

RuleCost cost_of(const Rule& rule) {
  constexpr int any_bits = 64;
  RuleCost cost{subintervals(rule), {}, lowest_order(rule) > 1};
  for (const auto& [sample, place] : composite_terms(rule, any_bits)) {
    const bool is_repeated = place == CompositeTerm::Place::panels || place == CompositeTerm::Place::joints;
    ++(is_repeated ? cost.evaluations.per_panel : cost.evaluations.extra);
    if (place == CompositeTerm::Place::joints) --cost.evaluations.extra;
  }
  return cost;
}

}  // namespace certquad::detail
