#pragma once

// Several rules at several panel counts, and the orders of convergence that they show.
#include "analysis/derivation.hpp"
#include "analysis/rule_comparison.hpp"
#include "analysis/trends.hpp"

namespace certquad::detail {

/// The table of any rule with kernels; "" is the corrected Simpson rule. Throws InputError.
std::shared_ptr<const RuleTable> table_of(const std::string& rule, BoundPolicy policy);

/// Each once, under names that differ. The policy's k applies to the first, the rule in focus.
std::vector<NamedRule> named_rules(const std::vector<std::string>& rules, BoundPolicy policy);

/// The rules asked for and then the standard ones.
std::vector<NamedRule> rules_to_compare(std::vector<std::string> rules, BoundPolicy policy);

/// Every rule at one panel count.
struct Round {
  std::size_t panels = 0;
  int bits = 0;
  std::vector<RuleComparison> rules;
  /// For the rule in focus, with refined ranges.
  Derivation derivation;
  /// Simpson's bound from the greatest |f''''| over the whole range, if it applies.
  std::optional<BigInterval> classical_bound;
};

struct Comparison {
  /// From an adaptive run that is far tighter than any of the rules.
  BigInterval integral;
  /// Never empty.
  std::vector<Round> rounds;
  /// What is missing or coarse because time ran out; empty if nothing is.
  std::string shortfall;
  /// Whether some counts are missing, which more time would mend.
  bool is_cut_short = false;
  std::vector<Trend> trends;

  /// That of a rule's true error.
  [[nodiscard]] std::optional<double> measured_order(std::size_t rule) const;
};

/// `counts` ascend. Throws AnalysisFailure, or Interrupted if no round was finished.
Comparison compare(const Subject& subject, std::span<const NamedRule> rules,
                   std::span<const std::size_t> counts);

}  // namespace certquad::detail
