#include "render/comparison_view.hpp"

#include <fmt/core.h>

#include "api/rules.hpp"
#include "render/numbers.hpp"

namespace certquad::app {
namespace {

using detail::BoundSum;
using detail::Comparison;
using detail::Round;
using detail::RuleComparison;

constexpr int most_columns = 5;

std::string against(const BigInterval& half_width, const std::optional<BigInterval>& ratio) {
  return upper_bound(half_width) + (ratio ? " " + times(ratio) : "");
}

std::string against(const BoundSum& sum) { return against(*sum.half_width, sum.ratio); }
std::string against(const detail::ChoiceSum& choice) {
  return against(choice.refined.half_width, choice.ratio);
}

std::string winner_text(const detail::Choice& choice, std::size_t panels) {
  const auto& [winner, count] = choice.winners.front();
  return describe(winner) + (count == panels ? "" : fmt::format(" ({} of {})", count, panels));
}

/// Numbered reasons why bounds do not apply.
class Footnotes {
 public:
  std::string mark(const std::string& reason) {
    const auto index = static_cast<std::size_t>(std::ranges::find(reasons_, reason) - reasons_.begin());
    if (index == reasons_.size()) reasons_.push_back(reason);
    return label(index);
  }

  [[nodiscard]] std::string text() const {
    std::string text;
    for (std::size_t i = 0; i < reasons_.size(); ++i) text += fmt::format(" {} {}.", label(i), reasons_[i]);
    return text.empty() ? "" : "Not applicable:" + text;
  }

 private:
  static std::string label(std::size_t index) { return fmt::format("({})", index + 1); }

  std::vector<std::string> reasons_;
};

std::string cell(const RuleComparison& rule, const BoundSum& sum, Footnotes& notes) {
  if (!sum.remainder) return notes.mark(sum.obstacle);
  const auto is = [&](std::optional<std::size_t> index) { return index && &rule.bounds[*index] == &sum; };
  return against(sum) + (is(rule.paper_winner) ? "†" : "") + (is(rule.winner) ? "*" : "");
}

/// With one panel the composite bounds are the others over again, and are left out.
Table grid(const Round& round, const RuleComparison& rule, int first_k, Footnotes& notes) {
  const int last_k = std::min(first_k + most_columns - 1, rule.rule.table->highest_k());
  Table table{"", "l", {"bound"}};
  for (int k = first_k; k <= last_k; ++k) table.header.push_back(fmt::format("k = {}", k));
  for (const BoundSum& sum : rule.bounds) {
    if (sum.k != first_k || (round.panels == 1 && sum.family == BoundSum::Family::composite)) continue;
    std::vector<std::string>& row = table.rows.emplace_back(1, sum.name);
    for (int k = first_k; k <= last_k; ++k) row.push_back(cell(rule, *rule.find(k, sum.name), notes));
  }
  return table;
}

/// By how much the single evaluation of `integrate` widens the enclosure.
std::string overestimate(const detail::ChoiceSum& choice) {
  return choice.unrefined ? times(choice.overestimate) : "unbounded";
}

std::vector<std::string> slack_row(std::string label, const detail::ChoiceSum& choice) {
  const detail::Choice& refined = choice.refined;
  return {std::move(label), refined.remainder ? enclosure(*refined.remainder) : "none",
          upper_bound(refined.half_width), times(choice.ratio), overestimate(choice)};
}

std::string refinement_note(double excess) {
  const double percent = std::max(std::ceil(excess * 1e4), 1.0) / 100;
  return fmt::format(
      "Here at most {:g}% of any [γ, Γ] is overestimate. The slack of [γ, Γ] is the further factor that "
      "integrate loses by evaluating each derivative once a panel.",
      percent);
}

std::string classical_note(const Round& round) {
  if (!round.classical_bound) return "";
  return fmt::format(" Classical bound for simpson: {}.", upper_bound(*round.classical_bound));
}

Table errors_by_count(const Comparison& comparison) {
  Table table{"True error, and the order measured from it", "lr", {"panels"}};
  const std::vector<RuleComparison>& rules = comparison.rounds.front().rules;
  // Few counts read best across, and many down.
  const bool runs_across = comparison.rounds.size() <= rules.size() + 2;
  for (const RuleComparison& rule : rules) table.header.push_back(rule.rule.name);
  for (const Round& round : comparison.rounds) {
    table.rows.push_back({std::to_string(round.panels)});
    for (const RuleComparison& rule : round.rules) table.rows.back().push_back(error_text(rule.error));
  }
  table.rows.push_back({"order"});
  for (std::size_t i = 0; i < rules.size(); ++i)
    table.rows.back().push_back(order_text(comparison.measured_order(i)));
  table.rows.push_back({"if smooth"});
  for (const RuleComparison& rule : rules)
    table.rows.back().push_back(std::to_string(highest_order(rule.rule.table->rule())));
  if (!runs_across) return table;

  std::vector<std::vector<std::string>> turned;
  for (std::size_t i = 0; i < table.header.size(); ++i) {
    turned.push_back({table.header[i]});
    for (const std::vector<std::string>& row : table.rows) turned.back().push_back(row[i]);
  }
  return {table.caption, table.alignment, turned.front(), {turned.begin() + 1, turned.end()}};
}

std::string narrowest_composite(const RuleComparison& rule) {
  return rule.narrowest_composite ? against(rule.bounds[*rule.narrowest_composite]) : "none";
}

Table bounds_by_count(const Comparison& comparison) {
  Table table{
      comparison.rounds.front().rules.front().rule.name +
          ": half-width of the best enclosure of the error, and its ratio to the true error",
      "rllllr",
      {"panels", "paper, composite", "paper, per panel", "all, per panel", "most often", "slack: [γ, Γ]"}};
  for (const Round& round : comparison.rounds) {
    const RuleComparison& rule = round.rules.front();
    table.rows.push_back({std::to_string(round.panels), narrowest_composite(rule), against(rule.paper),
                          against(rule.all), describe(rule.all.refined.winners.front().first),
                          overestimate(rule.all)});
  }
  return table;
}

}  // namespace

Table rules_table(const Round& round) {
  Table table{"", "llrll", {"rule", "estimate", "true error", "half-width, ratio", "winner"}};
  for (const RuleComparison& rule : round.rules) {
    const detail::Choice& total = rule.all.refined;
    table.rows.push_back({rule.rule.name,
                          total.estimate ? approximately(*total.estimate, estimate_digits) : "none",
                          error_text(rule.error), against(rule.all), winner_text(total, round.panels)});
  }
  return table;
}

void add_bounds(Document& document, const Round& round, const RuleComparison& rule) {
  Footnotes notes;
  const detail::RuleTable& table = *rule.rule.table;
  if (!rule.winner) {
    document += Paragraph{
        fmt::format("{}: no one k serves all panels, as {}. Such a panel is bounded by the range of f.",
                    rule.rule.name, rule.bounds.front().obstacle)};
  }
  for (int k = table.lowest_k(); rule.winner && k <= table.highest_k(); k += most_columns) {
    Table part = grid(round, rule, k, notes);
    if (k == table.lowest_k())
      part.caption =
          rule.rule.name + ": half-width of each enclosure of the error, and its ratio to the true error";
    document += std::move(part);
  }
  Table slack{
      "", "llr", {"best on each panel", "error lies in", "half-width", "slack: inequality", "slack: [γ, Γ]"}};
  slack.rows.push_back(slack_row("--bounds paper", rule.paper));
  if (!table.policy().paper_only) slack.rows.push_back(slack_row("--bounds all", rule.all));
  document += std::move(slack);

  if (rule.winner)
    document +=
        Paragraph{"* is the narrowest and † the paper's narrowest; polynomial and composite do not compete."};
  if (!notes.text().empty()) document += Paragraph{notes.text()};
  if (!rule.error)
    document += Paragraph{"There is no estimate, as the rule samples a derivative that f may lack."};
  const std::string leading =
      rule.leading_term
          ? fmt::format("Leading error term (an estimate, no bound): {}.", error_text(rule.leading_term))
          : "";
  if (const std::string note = leading + classical_note(round); !note.empty()) document += Paragraph{note};
  document += Paragraph{refinement_note(rule.excess)};
}

Document comparison_document(const Comparison& comparison, const std::string& integral, bool shows_all) {
  const bool is_single = comparison.rounds.size() == 1;
  Document document;
  document += Table{
      "",
      "l",
      {},
      {{"integral", integral + (is_single ? ", on " + panels_text(comparison.rounds.front().panels) : "")},
       {"value", enclosure(comparison.integral)}}};
  for (const RuleComparison& rule : comparison.rounds.front().rules) {
    if (const std::string remark = detail::note_on(rule.rule.table->rule()).remark(); !remark.empty())
      std::get<Table>(document.blocks.front()).rows.push_back({rule.rule.name, remark});
  }
  if (!is_single) {
    document += errors_by_count(comparison);
    document += bounds_by_count(comparison);
    document += Paragraph{
        "A composite bound has one [γ, Γ] for the whole range. The last column is the further factor that "
        "integrate "
        "loses by not refining [γ, Γ]. For every bound, give one panel count, or --all."};
  }
  for (const Round& round : comparison.rounds) {
    if (!is_single && !shows_all) break;
    if (!is_single) document += Heading{panels_text(round.panels)};
    document += rules_table(round);
    for (const RuleComparison& rule : std::span(round.rules).first(shows_all ? round.rules.size() : 1))
      add_bounds(document, round, rule);
  }
  if (!comparison.shortfall.empty()) document += Paragraph{"Note: " + comparison.shortfall + "."};
  return document;
}

}  // namespace certquad::app
