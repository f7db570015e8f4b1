#include "render/comparison_view.hpp"

#include <fmt/core.h>

#include "render/derivation_view.hpp"
#include "render/numbers.hpp"
#include "render/statement_view.hpp"

namespace certquad::app {
namespace {

using detail::Comparison;
using detail::Round;
using detail::RuleComparison;

Table transposed(const Table& table) {
  std::vector<std::vector<std::string>> turned;
  for (std::size_t i = 0; i < table.header.size(); ++i) {
    turned.push_back({table.header[i]});
    for (const std::vector<std::string>& row : table.rows) turned.back().push_back(row[i]);
  }
  return {table.caption, table.alignment, turned.front(), {turned.begin() + 1, turned.end()}};
}

/// A rule that never has an estimate is left out.
Table errors_by_count(const Comparison& comparison) {
  Table table{"True error, and the order measured from it", "lr", {"panels"}};
  for (const Round& round : comparison.rounds) table.header.push_back(std::to_string(round.panels));
  table.header.insert(table.header.end(), {"order", "if smooth"});
  const std::vector<RuleComparison>& rules = comparison.rounds.front().rules;
  for (std::size_t i = 0; i < rules.size(); ++i) {
    if (std::ranges::none_of(comparison.rounds,
                             [i](const Round& round) { return round.rules[i].error.has_value(); }))
      continue;
    std::vector<std::string>& row = table.rows.emplace_back(1, rules[i].rule.name);
    for (const Round& round : comparison.rounds) row.push_back(error_text(round.rules[i].error));
    row.push_back(order_text(comparison.measured_order(i)));
    row.push_back(std::to_string(highest_order(rules[i].rule.table->rule())));
  }
  // Few counts read best across, and many down.
  return comparison.rounds.size() <= rules.size() + 2 ? table : transposed(table);
}

std::string trend_order(const Comparison& comparison, detail::Trend::Kind kind) {
  const auto trend = std::ranges::find(comparison.trends, kind, &detail::Trend::kind);
  return trend == comparison.trends.end() ? "" : order_text(trend->order);
}

void add_bounds_by_count(Document& document, const Comparison& comparison) {
  const RuleComparison& first = comparison.rounds.front().rules.front();
  Table table{
      first.rule.name + ": half-width of the best bound" +
          (first.error ? ", and how many times the true error that is" : ""),
      "rllllr",
      {"panels", "paper, composite", "paper, per panel", "all, per panel", "most often", "quick-range loss"}};
  bool has_composite = false;
  for (const Round& round : comparison.rounds) {
    const RuleComparison& rule = round.rules.front();
    has_composite = has_composite || rule.narrowest_composite;
    table.rows.push_back({std::to_string(round.panels),
                          rule.narrowest_composite ? against(rule.bounds[*rule.narrowest_composite]) : "none",
                          against(rule.paper), against(rule.all),
                          describe(rule.all.refined.winners.front().first), quick_loss(rule.all)});
  }
  table.rows.push_back({"order", "", trend_order(comparison, detail::Trend::Kind::paper_bound),
                        trend_order(comparison, detail::Trend::Kind::all_bounds), "", ""});
  if (!has_composite) {
    table.alignment.erase(1, 1);
    table.header.erase(table.header.begin() + 1);
    for (std::vector<std::string>& row : table.rows) row.erase(row.begin() + 1);
  }
  document += std::move(table);
  if (const detail::Derivation& last = comparison.rounds.back().derivation; last.rough)
    document += Paragraph{fmt::format("With {}: {}", panels_text(last.panels.size()), rough_note(last))};
  document += Paragraph{
      "A panel is one use of a rule: a Simpson panel is two subintervals. Order $p$ means that twice the "
      "panels give "
      "$1/2^p$ of the error."};
  document +=
      Paragraph{fmt::format("A bound traps the error in an interval, using the least and greatest value of a "
                            "derivative of $f$: {}on each "
                            "panel. Those were searched out. Taking them quickly, in one pass over each "
                            "panel, widens the bound by the "
                            "quick-range loss.",
                            has_composite ? "on the whole range for a composite bound, or else " : "here ")};
}

void add_missing_estimates(Document& document, const Round& round) {
  if (std::string note = missing_estimates_note(round); !note.empty()) document += Paragraph{std::move(note)};
}

}  // namespace

Document comparison_document(const detail::Compared& compared, bool shows_all, Format format) {
  const Comparison& comparison = compared.comparison;
  const bool is_single = comparison.rounds.size() == 1;
  const std::string panels = panels_text(comparison.rounds.front().panels);
  detail::Statement integral = compared.integral;
  if (is_single) integral.text += ", on " + panels;
  Facts facts{{"value", enclosure(comparison.integral)}};
  for (const RuleComparison& rule : comparison.rounds.front().rules) add_rule_remark(facts, rule.rule);
  Document document;
  add_statement(document, integral, format, facts);
  if (!is_single) {
    document += errors_by_count(comparison);
    add_missing_estimates(document, comparison.rounds.back());
    add_bounds_by_count(document, comparison);
    if (format == Format::text && !shows_all)
      document += Paragraph{"For every bound, give one panel count, or --all."};
  }
  for (const Round& round : comparison.rounds) {
    if (!is_single && !shows_all) break;
    if (!is_single || format != Format::text) document += Heading{panels_text(round.panels)};
    document += rules_table(round);
    if (is_single) add_missing_estimates(document, round);
    for (const RuleComparison& rule : std::span(round.rules).first(shows_all ? round.rules.size() : 1))
      add_bounds(document, round, rule);
  }
  if (!comparison.shortfall.empty())
    document += Paragraph{
        "Note: " + (format == Format::text ? shortfall_with_advice(comparison) : comparison.shortfall) + "."};
  return document;
}

std::string shortfall_with_advice(const Comparison& comparison) {
  return comparison.shortfall + (comparison.is_cut_short ? "; try a longer --timeout" : "");
}

}  // namespace certquad::app
