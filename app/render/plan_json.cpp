#include <nlohmann/json.hpp>

#include "render/analysis_json.hpp"
#include "render/numbers.hpp"
#include "render/plan_view.hpp"

namespace certquad::app {
namespace {

/// Many readers of JSON would round a greater number, perhaps down.
Json count_json(const detail::Integer& count) {
  constexpr std::uint64_t most_exact = std::uint64_t{1} << 53U;
  return count <= most_exact ? Json(count.get_ui()) : Json(count.get_str());
}

Json derivative_json(const detail::DerivativeFacts& facts) {
  Json json{{"k", facts.k}};
  for (const auto& [key, x] : {std::pair{"range", &facts.range}, std::pair{"slope", &facts.slope}}) {
    if (*x)
      json[key] = {{"lower", lower_text((*x)->lower, json_digits)},
                   {"upper", upper_text((*x)->upper, json_digits)}};
  }
  if (!facts.range) json["reason"] = facts.obstacle;
  return json;
}

Json measures_json(const detail::RulePlan& rule) {
  Json json{{"rule", rule.rule.name}};
  if (rule.true_error) json["error"] = interval_json(*rule.true_error);
  if (rule.need) json["needed"] = {{"more_than", rule.need->more_than}};
  if (rule.need && rule.need->at_most) json["needed"]["at_most"] = *rule.need->at_most;
  return json;
}

}  // namespace

std::string json_line(const detail::Planned& planned) {
  const detail::Planning& planning = planned.planning;
  const std::string obstacle = planning.obstacle();
  Json json{{"status", to_string(planning.status())},
            {"message", obstacle.empty() ? plan_remark(planned) : obstacle}};
  if (planned.has_formula) json["integral"] = planned.integral.text;
  for (const char* key : {"plans", "not_applicable", "derivatives", "rules"}) json[key] = Json::array();
  for (const detail::RulePlan& rule : planning.rules) {
    for (const detail::BoundPlan& plan : rule.bounds) {
      json["plans"].push_back({{"rule", rule.rule.name},
                               {"k", plan.k},
                               {"bound", name(plan.bound)},
                               {"panels", count_json(plan.panels)},
                               {"subintervals", count_json(plan.subintervals)},
                               {"evaluations", count_json(plan.evaluations)},
                               {"error_bound", error_bound_text(plan)}});
    }
    for (const auto& [k, bound, reason] : rule.inapplicable)
      json["not_applicable"].push_back(
          {{"rule", rule.rule.name}, {"k", k}, {"bound", name(bound)}, {"reason", reason}});
    json["rules"].push_back(measures_json(rule));
  }
  for (const detail::DerivativeFacts& facts : planning.derivatives)
    json["derivatives"].push_back(derivative_json(facts));
  return to_line(json);
}

}  // namespace certquad::app
