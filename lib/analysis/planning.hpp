#pragma once

// The composite bounds, with one [γ, Γ] for the whole range, solved for the number of equal panels.
#include "analysis/composite_rule.hpp"
#include "analysis/rule_comparison.hpp"
#include "analysis/whole_range.hpp"

namespace certquad::detail {

/// No plan has a count with more digits.
inline constexpr int most_count_digits = 1000;

/// Encloses a number at the working precision, and exactly if it is rational.
using ExactSource = std::function<UnroundedInterval()>;

struct PlanProblem {
  /// Of the lesser limit and the greater, which are told apart.
  ExactSource a;
  ExactSource b;
  /// At the working precision.
  std::function<DerivativeFacts(int k)> derivative;
  /// Why a rule cannot sample f at the start of the range, and at its end; empty if it can.
  std::array<std::string, 2> jumps{};
  /// The goal: a positive error, or if there is none a number of panels.
  ExactSource error{};
  Integer panels{};
  BoundPolicy policy{};

  [[nodiscard]] UnroundedInterval length() const { return b() - a(); }
};

/// How |R| <= coefficient/N^k is solved for N.
struct PlanSolution {
  /// The coefficient over the error, and its k-th root rounded up.
  Rational quotient;
  Rational root;
  /// The bound on one panel fewer, if that leaves any. It is above the error.
  std::optional<Rational> one_fewer{};
};

/// What one bound guarantees: |R| <= coefficient/N^k for every N.
struct BoundPlan {
  int k = 0;
  Bound bound = Bound::peano;
  Rational coefficient{};
  Integer panels{};
  Integer subintervals{};
  Integer evaluations{};
  Rational error_bound{};
  /// If the goal is an error.
  std::optional<PlanSolution> solution{};
};

struct Inapplicable {
  int k = 0;
  Bound bound = Bound::peano;
  std::string reason;
};

/// The fewest panels whose true error meets the goal are proved to be in (more_than, at_most].
struct PanelNeed {
  std::uint64_t more_than = 0;
  std::optional<std::uint64_t> at_most{};

  [[nodiscard]] bool is_exact() const { return at_most == more_than + 1; }
};

struct RulePlan {
  NamedRule rule;
  RuleCost cost;
  /// By k, and then in the order of kernel_bounds.
  std::vector<BoundPlan> bounds{};
  std::vector<Inapplicable> inapplicable{};
  /// Positions in `bounds`: of peano at the highest k that it can have, and of the bound that asks least.
  std::optional<std::size_t> classical{};
  std::optional<std::size_t> best{};
  /// The classical bound's C_k, for the width h of a subinterval in place of H.
  RationalInterval subinterval_constant{};
  /// Why f cannot be sampled as the rule asks; empty if nothing is known against it.
  std::string obstacle{};
  /// From a formula, as far as they could be found: for a goal of an error, and for one of panels.
  std::optional<PanelNeed> need{};
  std::optional<BigInterval> true_error{};

  /// For a rule without a classical bound.
  [[nodiscard]] const std::string& why_no_plan() const;
};

struct Planning {
  UnroundedInterval length;
  /// Missing if the goal is a number of panels.
  std::optional<UnroundedInterval> error{};
  Integer panels{};
  /// For each k that some rule has, ascending.
  std::vector<DerivativeFacts> derivatives{};
  std::vector<RulePlan> rules{};
  /// What is missing because time ran out; empty if nothing is.
  std::string shortfall{};

  [[nodiscard]] const DerivativeFacts& derivative(int k) const;
  /// Why there is no plan at all; empty if there is one.
  [[nodiscard]] std::string obstacle() const;
  /// `unresolved` with an obstacle, and else `wide` with a shortfall.
  [[nodiscard]] Status status() const;
};

/// Each count is the least whose bound is proved to be at most the error. Every rule must have the policy's
/// k.
Planning plan_panels(const PlanProblem& problem, std::span<const NamedRule> rules);

}  // namespace certquad::detail
