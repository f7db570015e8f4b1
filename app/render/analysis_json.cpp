#include "render/analysis_json.hpp"

#include <nlohmann/json.hpp>

#include "render/comparison_view.hpp"
#include "render/numbers.hpp"

namespace certquad::app {
namespace {

using detail::Choice;
using detail::RuleComparison;

void set_if_present(Json& json, const char* key, const std::optional<BigInterval>& x) {
  if (x) json[key] = interval_json(*x);
}

Json uses(const std::string& rule, const Choice& choice) {
  Json list = Json::array();
  for (const auto& [winner, count] : choice.winners)
    list.push_back({{"rule", winner.k == 0 ? "none" : rule},
                    {"k", winner.k},
                    {"bound", name(winner.bound)},
                    {"panels", count}});
  return list;
}

/// The fields that `integrate` has.
Json result(const detail::Derivation& derivation, const std::string& rule, const std::string& shortfall) {
  Json json{{"status", to_string(shortfall.empty() ? Status::certified : Status::wide)}};
  json.update(interval_json(derivation.enclosure));
  json.update({{"message", shortfall},
               {"panels", derivation.panels.size()},
               {"precision_bits", derivation.bits},
               {"bounds_used", uses(rule, derivation.total)}});
  return json;
}

Json choice_json(const RuleComparison& rule, const detail::ChoiceSum& choice,
                 std::optional<std::size_t> winner) {
  Json json{{"enclosure", interval_json(choice.refined.value)}};
  set_if_present(json, "remainder", choice.refined.remainder);
  if (choice.unrefined) set_if_present(json, "unrefined", choice.unrefined->remainder);
  if (winner) json["winner"] = {{"k", rule.bounds[*winner].k}, {"bound", rule.bounds[*winner].name}};
  json["bounds_used"] = uses(rule.rule.name, choice.refined);
  return json;
}

Json rule_json(const RuleComparison& rule, std::size_t panels) {
  Json json{{"rule", rule.rule.name}, {"panels", panels}};
  add_rule_note(json, detail::note_on(rule.rule.table->rule()));
  set_if_present(json, "estimate", rule.all.refined.estimate);
  set_if_present(json, "error", rule.error);
  if (!rule.error) json["reason"] = rule.obstacle;
  if (rule.leading_term) json["leading_term_estimate"] = centre_text(*rule.leading_term, json_digits);
  json["range_excess"] = rule.excess;
  json["paper"] = choice_json(rule, rule.paper, rule.paper_winner);
  json["best"] = choice_json(rule, rule.all, rule.winner);
  return json;
}

Json bound_json(const RuleComparison& rule, const detail::BoundSum& sum, std::size_t panels) {
  Json json{{"rule", rule.rule.name}, {"k", sum.k}, {"bound", sum.name}, {"panels", panels}};
  if (!sum.remainder) {
    json["reason"] = sum.obstacle;
    return json;
  }
  json.update(interval_json(*sum.remainder));
  if (sum.ratio) json["ratio"] = std::min(nearby_double(*sum.ratio), std::numeric_limits<double>::max());
  set_if_present(json, "unrefined", sum.unrefined);
  return json;
}

Json order_json(const detail::OrderWork& order) {
  Json json{{"k", order.k}};
  set_if_present(json, "range", order.range);
  set_if_present(json, "slope", order.slope);
  if (!order.range) json["reason"] = order.obstacle;
  Json& bounds = json["bounds"] = Json::array();
  for (const auto& [bound, remainder, half_width] : order.bounds) {
    bounds.push_back({{"bound", name(bound)}});
    bounds.back().update(interval_json(remainder));
  }
  return json;
}

}  // namespace

Json interval_json(const BigInterval& x) {
  const auto [lower, upper] = decimal_ends(x, json_digits);
  return {{"lower", lower}, {"upper", upper}};
}

std::string json_line(const detail::Comparison& comparison) {
  const detail::Round& last = comparison.rounds.back();
  Json json = result(last.derivation, last.rules.front().rule.name, shortfall_with_advice(comparison));
  json["integral"] = interval_json(comparison.integral);
  for (const char* key : {"rules", "bounds", "not_applicable", "measured_orders"}) json[key] = Json::array();
  for (const detail::Round& round : comparison.rounds) {
    for (const RuleComparison& rule : round.rules) {
      json["rules"].push_back(rule_json(rule, round.panels));
      for (const detail::BoundSum& sum : rule.bounds)
        json[sum.remainder ? "bounds" : "not_applicable"].push_back(bound_json(rule, sum, round.panels));
    }
  }
  for (std::size_t i = 0; i < last.rules.size(); ++i) {
    if (const std::optional<double> order = comparison.measured_order(i))
      json["measured_orders"].push_back({{"rule", last.rules[i].rule.name}, {"order", *order}});
  }
  return to_line(json);
}

std::string json_line(const detail::Explained& explained) {
  const detail::Derivation& derivation = explained.derivation;
  const detail::PanelWork& work = derivation.shown;
  const Choice& choice = derivation.choices[work.index];
  Json panel{{"number", work.index + 1},
             {"a", interval_json(derivation.panels[work.index].start)},
             {"b", interval_json(derivation.panels[work.index].end)},
             {"samples", Json::array()}};
  for (const auto& [sample, place, value] : work.samples) {
    const Json node = sample.node.is_exact() ? Json(sample.node.lower.get_str())
                                             : interval_json(to_big_interval(sample.node, json_digits));
    panel["samples"].push_back({{"node", node}, {"derivative", sample.derivative}});
    panel["samples"].back().update(interval_json(value));
  }
  set_if_present(panel, "estimate", choice.estimate);
  if (choice.estimate) panel["correction"] = interval_json(work.correction);
  for (const detail::OrderWork& order : work.orders) panel["orders"].push_back(order_json(order));
  panel["winner"] = {{"k", choice.winners.front().first.k},
                     {"bound", name(choice.winners.front().first.bound)}};
  set_if_present(panel, "remainder", choice.remainder);

  Json json = result(derivation, derivation.table->rule().name, "");
  json["integral"] = explained.integral.text;
  add_rule_note(json, detail::note_on(derivation.table->rule()));
  json["rounding"] = size_text(derivation.rounding);
  json["panel"] = std::move(panel);
  return to_line(json);
}

std::string json_line(const detail::AnalysisFailure& failure, const char* integral_key) {
  Json json{{"status", to_string(failure.status)}, {"message", failure.what()}};
  if (integral_key != nullptr && !failure.integral.empty()) json[integral_key] = failure.integral;
  return to_line(json);
}

}  // namespace certquad::app
