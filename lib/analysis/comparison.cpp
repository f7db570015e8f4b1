#include "analysis/comparison.hpp"

#include <fmt/core.h>

#include "analysis/reference.hpp"
#include "runtime/interrupt.hpp"

namespace certquad::detail {
namespace {

constexpr std::array standard_rules{
    "corrected-simpson",  "corrected-simpson-8", "simpson", "corrected-trapezoid",
    "corrected-midpoint", "trapezoid",           "midpoint"};
/// How far the reference must reach below a bound, for the true error to be resolved under it.
constexpr int spare_digits = 12;

Round play_round(const Subject& subject, std::span<const NamedRule> rules, std::size_t count,
                 const ReferenceIntegral& reference) {
  const WorkingPrecision precision(reference.bits());
  int highest_k = 0;
  for (const NamedRule& rule : rules) highest_k = std::max(highest_k, highest_order(rule.table->rule()));
  const std::vector<Panel<BigInterval>> panels = subject.equal_panels(count);
  std::vector<RangeFinder> finders = range_finders(subject, panels, highest_k);
  Round round{count, reference.bits()};
  for (const NamedRule& rule : rules) {
    Studies studies;
    for (std::size_t i = 0; i < count; ++i) {
      studies.unrefined.push_back(study_panel(subject, *rule.table, panels[i]));
      studies.refined.push_back(refined(studies.unrefined.back(), *rule.table, finders[i]));
    }
    if (round.rules.empty())
      round.derivation = derive(subject, {rule.table, count, {}, true}, studies.refined);
    round.rules.push_back(compare_bounds(subject, rule, studies, finders, reference.value()));
    const BoundSum* classical =
        rule.name == "simpson" ? round.rules.back().find(4, "composite-peano") : nullptr;
    if (classical != nullptr) round.classical_bound = classical->half_width;
  }
  return round;
}

/// How many more digits would resolve the true errors. An error far below its bounds, as by symmetry, may be
/// zero, and is not pursued.
int missing_digits(const Round& round) {
  double missing = 0;
  for (const RuleComparison& rule : round.rules) {
    if (!rule.error || width(*rule.error) * 1e7 <= mignitude(*rule.error)) continue;
    const BigInterval& bound = *rule.all.refined.remainder;
    // An estimate that is wide at any precision, as with a sample on a jump, is past helping.
    if (is_zero(bound) || width(*rule.error) > magnitude(rule.all.refined.value) * 1e-12) continue;
    missing = std::max(missing, rough_log10(radius(*rule.error)) - rough_log10(bound) + spare_digits);
  }
  return static_cast<int>(std::min(missing, 1.0 * most_reference_digits));
}

}  // namespace

std::shared_ptr<const RuleTable> table_of(const std::string& rule, BoundPolicy policy) {
  return RuleTable::shared(rule.empty() ? standard_rules.front() : rule, policy);
}

std::vector<NamedRule> named_rules(const std::vector<std::string>& rules, BoundPolicy policy) {
  std::vector<NamedRule> chosen;
  int custom_rules = 0;
  for (const std::string& rule : rules) {
    NamedRule named{"", table_of(rule, policy), table_of(rule, {true, policy.only_k})};
    named.name = named.table->rule().name;
    if (named.name == "custom" && ++custom_rules > 1) named.name += fmt::format("-{}", custom_rules);
    if (std::ranges::count(chosen, named.name, &NamedRule::name) == 0) chosen.push_back(std::move(named));
    policy.only_k = 0;
  }
  return chosen;
}

std::vector<NamedRule> rules_to_compare(std::vector<std::string> rules, BoundPolicy policy) {
  rules.insert(rules.end(), standard_rules.begin(), standard_rules.end());
  return named_rules(rules, policy);
}

Comparison compare(const Subject& subject, std::span<const NamedRule> rules,
                   std::span<const std::size_t> counts) {
  ReferenceIntegral reference(subject);
  Comparison comparison;
  try {
    for (const std::size_t count : counts) {
      comparison.rounds.push_back(play_round(subject, rules, count, reference));
      while (reference.can_tighten()) {
        const int missing = missing_digits(comparison.rounds.back());
        if (missing == 0) break;
        reference.tighten(std::max(missing, reference.digits()));
        comparison.rounds.back() = play_round(subject, rules, count, reference);
      }
    }
    if (!reference.is_tight())
      comparison.shortfall =
          "the integral itself was hard to enclose, so small true errors may be unresolved";
  } catch (const Interrupted&) {
    if (comparison.rounds.empty()) throw;
    comparison.shortfall =
        fmt::format("stopped early, after {} of {} panel counts", comparison.rounds.size(), counts.size());
    comparison.is_cut_short = true;
  }
  comparison.integral = reference.value();
  comparison.trends = trends_of(comparison.rounds);
  return comparison;
}

std::optional<double> Comparison::measured_order(std::size_t rule) const {
  return std::ranges::find(trends, rule, &Trend::rule)->order;
}

}  // namespace certquad::detail
