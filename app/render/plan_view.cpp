#include "render/plan_view.hpp"

#include <fmt/format.h>

#include "render/numbers.hpp"
#include "render/statement_view.hpp"

namespace certquad::app {
namespace {

using detail::BoundPlan;
using detail::DerivativeFacts;
using detail::Planning;
using detail::RulePlan;

constexpr const char* no_entry = "-";
/// A smaller overestimate of a derivative is not worth a student's attention.
constexpr double notable_excess = 1e-4;

std::string measured_text(const RulePlan& rule) {
  if (rule.true_error) return error_text(rule.true_error);
  if (!rule.need) return no_entry;
  if (!rule.need->at_most) return fmt::format("> {}", rule.need->more_than);
  return fmt::format("{}{}", rule.need->is_exact() ? "" : "≤ ", *rule.need->at_most);
}

std::vector<std::string> plan_cells(const BoundPlan& plan) {
  return {std::to_string(plan.k), plan.panels.get_str(), plan.subintervals.get_str(),
          plan.evaluations.get_str(), upper_bound(plan.error_bound)};
}

Table plans_table(std::string caption) {
  return {
      std::move(caption), "lr", {"rule", "$k$", "panels", "subintervals", "evaluations", "error at most"}};
}

bool is_measured(const RulePlan& rule) { return rule.need || rule.true_error; }

void add_classical_plans(Document& document, const Planning& planning) {
  const bool has_measures = std::ranges::any_of(planning.rules, is_measured);
  Table table = plans_table("By the textbook's bound, from the greatest size of the $k$-th derivative:");
  if (planning.status() == Status::unresolved)
    table = {"With no bound to go by, this is what was measured:", "lr", {"rule"}};
  const std::size_t plan_columns = table.header.size() - 1;
  if (has_measures) table.header.emplace_back(planning.error ? "really needed" : "true error");
  for (const RulePlan& rule : planning.rules) {
    if (!rule.classical && !is_measured(rule)) continue;
    std::vector<std::string> row = rule.classical ? plan_cells(rule.bounds[*rule.classical])
                                                  : std::vector<std::string>(plan_columns, no_entry);
    row.insert(row.begin(), rule.rule.name);
    if (has_measures) row.push_back(measured_text(rule));
    table.rows.push_back(std::move(row));
  }
  if (table.rows.empty()) return;
  document += std::move(table);
  document += Paragraph{
      "A panel is one use of a rule: a Simpson panel is two subintervals. The evaluations count each value "
      "of $f$, "
      "and of any derivative, once."};
}

void add_rule_remarks(Document& document, const Planning& planning) {
  Facts remarks;
  for (const RulePlan& rule : planning.rules) add_rule_remark(remarks, rule.rule);
  std::string text;
  for (const auto& [name, remark] : remarks)
    text += fmt::format("{}{} ({})", text.empty() ? "" : ", ", name, remark);
  if (!text.empty()) document += Paragraph{"Rules: " + text + "."};
}

void add_need_note(Document& document, const Planning& planning) {
  std::optional<std::uint64_t> tried;
  bool has_need = false;
  bool has_open_need = false;
  for (const RulePlan& rule : planning.rules) {
    if (!rule.need) continue;
    has_need = true;
    has_open_need = has_open_need || !rule.need->at_most;
    if (rule.need->at_most && !rule.need->is_exact())
      tried = std::min(tried.value_or(rule.need->more_than), rule.need->more_than);
  }
  if (!has_need) return;
  std::string note =
      "Really needed is the fewest panels whose true error meets the goal, found by trying each count in "
      "turn. "
      "Errors can cancel by luck, so a greater count may miss the goal again.";
  if (tried) {
    note +=
        " A count after ≤ meets the goal, but was found by closing in on it, and not all smaller ones were "
        "tried";
    note += *tried == 0 ? "." : fmt::format(": those up to {} were, and miss it.", *tried);
  }
  if (has_open_need)
    note +=
        " After >, all counts up to that one miss the goal, and the search ended without finding one that "
        "meets it.";
  document += Paragraph{note};
}

/// Rules that fail for the same reason share a sentence.
void add_failures(Document& document, const Planning& planning) {
  std::vector<std::pair<std::string, std::vector<std::string>>> groups;
  for (const RulePlan& rule : planning.rules) {
    if (rule.classical) continue;
    auto group = std::ranges::find(groups, rule.why_no_plan(), &decltype(groups)::value_type::first);
    if (group == groups.end()) group = groups.insert(group, {rule.why_no_plan(), {}});
    group->second.push_back(rule.rule.name);
  }
  for (const auto& [reason, names] : groups) {
    const bool is_all = names.size() > 1 && names.size() == planning.rules.size();
    document +=
        Paragraph{fmt::format("No bound applies to {}: {}.",
                              is_all ? "any rule" : fmt::format("{}", fmt::join(names, ", ")), reason)};
  }
}

void add_best_plans(Document& document, const Planning& planning) {
  Table table = plans_table("Where another bound does better:");
  table.header.emplace_back("bound");
  table.alignment = "lrrrrrl";
  for (const RulePlan& rule : planning.rules) {
    if (rule.best == rule.classical) continue;
    std::vector<std::string>& row = table.rows.emplace_back(plan_cells(rule.bounds[*rule.best]));
    row.insert(row.begin(), rule.rule.name);
    row.emplace_back(name(rule.bounds[*rule.best].bound));
  }
  if (!table.rows.empty()) document += std::move(table);
}

void add_derivatives(Document& document, const detail::Planned& planned) {
  Table table{fmt::format("On the whole range, the $k$-th derivative {} between $γ$ and $Γ${}:",
                          planned.has_formula ? "lies" : "is given to lie",
                          planned.has_formula ? ", and its mean is $S$" : ""),
              "r",
              {"$k$", "$γ$", "$Γ$"}};
  if (planned.has_formula) table.header.emplace_back("$S$");
  std::string note;
  double excess = 0;
  for (const DerivativeFacts& facts : planned.planning.derivatives) {
    if (!facts.range && planned.has_formula && note.empty())
      note = fmt::format("Nothing is known at $k = {}$ or above: {}.", facts.k, facts.obstacle);
    if (!facts.range) continue;
    excess = std::max(excess, facts.excess);
    std::vector<std::string>& row = table.rows.emplace_back(
        std::vector{std::to_string(facts.k), lower_text(facts.range->lower, plan_digits),
                    upper_text(facts.range->upper, plan_digits)});
    if (planned.has_formula)
      row.push_back(facts.slope ? approximately(to_big_interval(*facts.slope, plan_digits), plan_digits)
                                : no_entry);
  }
  if (table.rows.empty()) return;
  document += std::move(table);
  if (!note.empty()) document += Paragraph{note};
  if (excess > notable_excess) {
    document +=
        Paragraph{fmt::format("The search for $γ$ and $Γ$ was cut short. They are true bounds, but up to {} "
                              "of their size may be overestimate.",
                              percent_above(excess))};
  }
}

void add_every_bound(Document& document, const RulePlan& rule) {
  if (rule.bounds.size() < 2) return;
  const bool counts = rule.bounds.front().solution.has_value();
  Table table{fmt::format("{}: the {} by each bound, where it applies:", rule.rule.name,
                          counts ? "panels" : "greatest error"),
              "lr",
              {"bound"}};
  std::vector<int> orders;
  for (const BoundPlan& plan : rule.bounds) {
    if (!orders.empty() && orders.back() == plan.k) continue;
    orders.push_back(plan.k);
    table.header.push_back(fmt::format("$k = {}$", plan.k));
  }
  for (const detail::Bound bound : detail::kernel_bounds) {
    if (std::ranges::count(rule.bounds, bound, &BoundPlan::bound) == 0) continue;
    std::vector<std::string>& row = table.rows.emplace_back(table.header.size(), no_entry);
    row.front() = name(bound);
    for (const BoundPlan& plan : rule.bounds) {
      const auto column = static_cast<std::size_t>(std::ranges::find(orders, plan.k) - orders.begin()) + 1;
      if (plan.bound == bound) row[column] = counts ? plan.panels.get_str() : upper_bound(plan.error_bound);
    }
  }
  document += std::move(table);
}

}  // namespace

const RulePlan& usual_focus(const Planning& planning) {
  const auto merit = [](const RulePlan& rule) {
    const bool is_usual = rule.classical && rule.bounds[*rule.classical].k == rule.rule.table->highest_k();
    return std::tuple(rule.classical.has_value(), is_usual, rule.rule.name == "simpson",
                      rule.rule.name == "trapezoid");
  };
  return *std::ranges::max_element(planning.rules, {}, merit);
}

std::string plan_remark(const detail::Planned& planned) {
  if (planned.unused.empty()) return planned.planning.shortfall;
  return fmt::format("no bound here uses derivative {}, so what was given for it is ignored",
                     fmt::join(planned.unused, " or "));
}

Document plan_document(const detail::Planned& planned, const RulePlan& focus, bool shows_all, Format format) {
  const Planning& planning = planned.planning;
  const Facts facts{{"goal", planning.error
                                 ? "an error of at most $" + planned.error + "$"
                                 : "a bound on the error of " + panels_text(planning.panels.get_ui())}};
  Document document;
  add_statement(document, planned.integral, format, facts);
  add_classical_plans(document, planning);
  add_need_note(document, planning);
  add_rule_remarks(document, planning);
  add_failures(document, planning);
  if (const std::string remark = plan_remark(planned); !remark.empty())
    document += Paragraph{"Note: " + remark + "."};
  if (planned.may_jump)
    document += Paragraph{"Note: if $f$ has an odd value at a single point inside, sample its limit there."};
  add_best_plans(document, planning);
  add_derivatives(document, planned);
  for (const RulePlan& rule : planning.rules) {
    if (shows_all || &rule == &focus) add_every_bound(document, rule);
  }
  if (focus.classical) add_plan_steps(document, planned, focus, focus.bounds[*focus.classical]);
  if (focus.best != focus.classical) add_plan_steps(document, planned, focus, focus.bounds[*focus.best]);
  return document;
}

}  // namespace certquad::app
