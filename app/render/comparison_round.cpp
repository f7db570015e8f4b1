#include <fmt/format.h>

#include "render/comparison_view.hpp"
#include "render/derivation_view.hpp"
#include "render/numbers.hpp"

namespace certquad::app {
namespace {

using detail::BoundSum;
using detail::Round;
using detail::RuleComparison;

constexpr int most_columns = 5;

std::string with_ratio(const BigInterval& half_width, const std::optional<BigInterval>& ratio) {
  return upper_bound(half_width) + (ratio ? " " + times(ratio) : "");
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
    return text.empty() ? "" : "No bound where marked:" + text;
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

/// A row for each bound and a column for each k, in as many tables as that takes. With one panel the
/// composite bounds are the others over again, and are left out.
void add_grids(Document& document, const Round& round, const RuleComparison& rule, Footnotes& notes) {
  const std::vector<BoundSum>& sums = rule.winner ? rule.bounds : rule.partial_bounds;
  std::string caption =
      rule.winner ? rule.rule.name + ": half-width of each bound, and how many times the true error that is"
                  : fmt::format("{}: half-width of each bound on the other {} alone", rule.rule.name,
                                rule.served_panels == 1 ? "panel" : panels_text(rule.served_panels));
  const int highest_k = rule.rule.table->highest_k();
  for (int first_k = rule.rule.table->lowest_k(); first_k <= highest_k && !sums.empty();
       first_k += most_columns) {
    const int last_k = std::min(first_k + most_columns - 1, highest_k);
    Table table{std::exchange(caption, ""), "l", {"bound"}};
    for (int k = first_k; k <= last_k; ++k) table.header.push_back(fmt::format("$k = {}$", k));
    for (const BoundSum& first : sums) {
      if (first.k != first_k || (round.panels == 1 && first.family == BoundSum::Family::composite)) continue;
      std::vector<std::string>& row = table.rows.emplace_back(1, first.name);
      for (const BoundSum& sum : sums) {
        if (sum.name == first.name && sum.k >= first_k && sum.k <= last_k)
          row.push_back(cell(rule, sum, notes));
      }
    }
    document += std::move(table);
  }
}

/// Without an estimate there is no error, but the integral is enclosed all the same.
Table best_bounds_table(const RuleComparison& rule) {
  Table table{
      "", "llr", {"best on each panel", rule.error ? "error lies in" : "integral lies in", "half-width"}};
  if (rule.error) table.header.emplace_back("over true error");
  table.header.emplace_back("quick-range loss");
  const auto add = [&](const char* label, const detail::ChoiceSum& choice) {
    const detail::Choice& total = choice.refined;
    std::vector<std::string>& row = table.rows.emplace_back(std::vector<std::string>{
        label, enclosure(total.remainder.value_or(total.value)), upper_bound(total.half_width)});
    if (rule.error) row.push_back(times(choice.ratio));
    row.push_back(quick_loss(choice));
  };
  add("of the paper's", rule.paper);
  if (!rule.rule.table->policy().paper_only) add("of all bounds", rule.all);
  return table;
}

std::string unserved_note(const Round& round, const RuleComparison& rule) {
  if (&rule == &round.rules.front() && round.derivation.rough) return rough_note(round.derivation);
  return fmt::format(
      "{}: no $k$ applies on {} of {}, as {}. There the integral is enclosed by the panel's width times the "
      "range of $f$.",
      rule.rule.name, round.panels - rule.served_panels, panels_text(round.panels),
      rule.bounds.front().obstacle);
}

std::string expectations_note(const Round& round, const RuleComparison& rule) {
  std::vector<std::string> sentences;
  if (rule.leading_term)
    sentences.push_back(
        fmt::format("First term of the error's series (no bound): {}.", error_text(rule.leading_term)));
  if (round.classical_bound)
    sentences.push_back(fmt::format("Textbook bound for simpson: {}.", upper_bound(*round.classical_bound)));
  return fmt::format("{}", fmt::join(sentences, " "));
}

}  // namespace

std::string against(const BoundSum& sum) { return with_ratio(sum.half_width.value(), sum.ratio); }
std::string against(const detail::ChoiceSum& choice) {
  return with_ratio(choice.refined.half_width, choice.ratio);
}

std::string quick_loss(const detail::ChoiceSum& choice) {
  return choice.unrefined ? times(choice.overestimate) : "unbounded";
}

Table rules_table(const Round& round) {
  Table table{"", "llrll", {"rule", "estimate", "true error", "best half-width", "which"}};
  for (const RuleComparison& rule : round.rules) {
    const detail::Choice& total = rule.all.refined;
    table.rows.push_back(
        {rule.rule.name,
         total.estimate ? approximately(*total.estimate, estimate_digits) : "lacks a derivative",
         rule.error ? error_text(rule.error) : "", against(rule.all), winner_text(total, round.panels)});
  }
  return table;
}

std::string missing_estimates_note(const Round& round) {
  std::vector<std::string> names;
  std::string reason;
  for (const RuleComparison& rule : round.rules) {
    if (rule.error) continue;
    names.push_back(rule.rule.name);
    if (reason.empty()) reason = rule.obstacle;
  }
  if (names.empty()) return "";
  return fmt::format(
      "There is no estimate from {}: a value or derivative of $f$ that is sampled may not exist, as {}.",
      fmt::join(names, ", "), reason);
}

void add_bounds(Document& document, const Round& round, const RuleComparison& rule) {
  const auto say = [&](std::string text) {
    if (!text.empty()) document += Paragraph{std::move(text)};
  };
  Footnotes notes;
  if (!rule.winner) say(unserved_note(round, rule));
  add_grids(document, round, rule, notes);
  document += best_bounds_table(rule);
  say(std::string(
          "A panel is one use of a rule: a Simpson panel is two subintervals. A bound traps the error in an "
          "interval, using the $k$-th derivative of $f$.") +
      (rule.winner ? " * marks the narrowest and † the narrowest of the paper's four, range to peano; "
                     "polynomial and composite are only for comparison. A ratio below 1 is possible, as a "
                     "signed bound's interval need not be centred on 0."
                   : ""));
  say(notes.text());
  say(expectations_note(round, rule));
  say(fmt::format(
      "The least and greatest value of each derivative were searched out, to within {}. Taking them quickly, "
      "in one pass over each panel, widens the bound by the quick-range loss.",
      percent_above(rule.excess)));
}

}  // namespace certquad::app
