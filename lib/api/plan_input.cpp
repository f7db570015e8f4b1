#include "api/plan_input.hpp"

#include <fmt/core.h>

#include <map>

#include "api/analysis_frame.hpp"
#include "api/text.hpp"
#include "expression/print.hpp"
#include "tables/cell_value.hpp"

namespace certquad::detail {
namespace {

constexpr std::array course_rules{"left",
                                  "right",
                                  "midpoint",
                                  "trapezoid",
                                  "simpson",
                                  "simpson-3/8",
                                  "boole",
                                  "romberg-4",
                                  "gauss-2",
                                  "gauss-3",
                                  "corrected-midpoint",
                                  "corrected-trapezoid",
                                  "corrected-simpson",
                                  "corrected-simpson-8"};

ExactSource exact_source(const Constant& constant, const Integral& integral, const std::string& what) {
  const std::vector<Binding>& bindings = Access::data(integral.integrand).bindings;
  const SyntaxPtr root = Access::data(constant).parse(bindings, what, false);
  const PointPtr point = Access::data(constant).limit(bindings, what).point;
  const BigInterval value = point->precise();
  if (!is_finite(value) || !is_moderate(value))
    throw InputError(
        fmt::format("{}, {}, is too large or too small to plan with", what, abridged(to_text(*root))));
  const Instruction last = compile(root, bindings).back();
  if (last.code == Code::number) return [number = last.number] { return UnroundedInterval(number); };
  return [point, value] { return exact_ends(intersection(point->precise(), value)).value(); };
}

/// The two parts of "[lo, hi]", split at the comma that no bracket holds.
std::optional<std::pair<std::string_view, std::string_view>> bracketed_ends(std::string_view text) {
  if (!text.starts_with('[') || !text.ends_with(']')) return std::nullopt;
  const std::string_view inside = text.substr(1, text.size() - 2);
  for (std::size_t comma = inside.find(','); comma != std::string_view::npos;
       comma = inside.find(',', comma + 1)) {
    const std::string_view lower = inside.substr(0, comma);
    if (std::ranges::count(lower, '(') == std::ranges::count(lower, ')'))
      return std::pair(lower, inside.substr(comma + 1));
  }
  return std::nullopt;
}

}  // namespace

std::vector<NamedRule> rules_to_plan(const std::vector<std::string>& asked, BoundPolicy policy) {
  if (!asked.empty()) {
    check_count("the number of rules", asked.size(), most_rules);
    for (const std::string& rule : asked) table_of(rule, policy);  // which refuses a k that the rule lacks
    return named_rules(asked, {policy.paper_only});
  }
  std::vector<NamedRule> rules = named_rules({course_rules.begin(), course_rules.end()}, {policy.paper_only});
  const int k = policy.only_k;
  std::erase_if(rules, [k](const NamedRule& rule) {
    return k != 0 && (k < rule.table->lowest_k() || k > rule.table->highest_k());
  });
  if (rules.empty())
    throw InputError(fmt::format("none of the usual rules has k = {}; name a rule that has", k));
  return rules;
}

PlanProblem plan_problem(const Integral& integral, const PlanGoal& goal, BoundPolicy policy) {
  if (goal.error.has_value() == goal.panels.has_value())
    throw InputError("a plan needs one goal: an error, or a number of panels");
  const ExactSource a = exact_source(integral.a, integral, "the first limit");
  const ExactSource b = exact_source(integral.b, integral, "the second limit");
  const bool descends = (b() - a()).upper < 0;
  PlanProblem problem{.a = descends ? b : a, .b = descends ? a : b, .policy = policy};
  if (problem.length().lower <= 0) throw InputError("the limits are too close to tell apart");
  if (goal.panels) {
    check_count("the number of panels", *goal.panels, most_planned_panels);
    problem.panels = *goal.panels;
    return problem;
  }
  problem.error = exact_source(*goal.error, integral, "the error");
  if (problem.error().lower <= 0) throw InputError("the error must be positive, and above 1e-6000");
  return problem;
}

std::function<DerivativeFacts(int)> given_derivatives(const std::vector<DerivativeRange>& ranges,
                                                      const Integral& integral,
                                                      std::span<const NamedRule> rules) {
  std::map<int, std::pair<ExactSource, ExactSource>> given;
  for (const DerivativeRange& range : ranges) {
    const int k = range.k;
    const std::string what = fmt::format("bound on derivative {}", k);
    const ExactSource lower = exact_source(range.lower, integral, "the lower " + what);
    const ExactSource upper = exact_source(range.upper, integral, "the upper " + what);
    if (lower().lower > upper().upper)
      throw InputError(fmt::format("the lower {} is above the upper one", what));
    if (!given.emplace(k, std::pair(lower, upper)).second)
      throw InputError(fmt::format("the bounds on derivative {} are given twice", k));
  }
  const auto is_served = [&](const NamedRule& rule) {
    return given.lower_bound(rule.table->lowest_k()) != given.upper_bound(rule.table->highest_k());
  };
  if (std::ranges::none_of(rules, is_served)) {
    const NamedRule& widest =
        *std::ranges::max_element(rules, {}, [](const NamedRule& rule) { return rule.table->highest_k(); });
    throw InputError(
        fmt::format("no rule here has a use for the derivatives given; {} needs one from {} to {}",
                    widest.name, widest.table->lowest_k(), widest.table->highest_k()));
  }
  return [given](int k) -> DerivativeFacts {
    const auto found = given.find(k);
    if (found == given.end())
      return {.k = k, .obstacle = "no bounds are given on a derivative that the rule can use"};
    return {k, hull(found->second.first(), found->second.second())};
  };
}

DerivativeRange parse_derivative_range(std::string_view text) {
  const std::size_t equals = text.find('=');
  const std::optional<std::int64_t> k = whole_number(without_spaces(text.substr(0, equals)));
  if (equals == std::string_view::npos || !k || *k < 1 || *k > kMaxRuleOrder) {
    throw InputError(fmt::format(
        "the bounds on a derivative are written K=[lo,hi] with K from 1 to {}, such as 4=[-12,12], not '{}'",
        kMaxRuleOrder, abridged(text)));
  }
  const auto order = static_cast<int>(*k);
  const std::string_view value = without_spaces(text.substr(equals + 1));
  if (const auto ends = bracketed_ends(value)) return {order, ends->first, ends->second};
  for (const std::string_view sign : {"+/-", "±"}) {
    const std::size_t at = value.find(sign);
    if (at == std::string_view::npos) continue;
    const std::string_view centre = value.substr(0, at);
    const std::string_view reach = value.substr(at + sign.size());
    return {order, fmt::format("({}) - ({})", centre.empty() ? "0" : centre, reach),
            fmt::format("({}) + ({})", centre.empty() ? "0" : centre, reach)};
  }
  throw InputError(
      fmt::format("'{0}' does not give two bounds: write {1}=[-M,M] if the derivative is at most M in size, "
                  "or {1}=[M,M] if it equals M",
                  abridged(text), order));
}

}  // namespace certquad::detail
