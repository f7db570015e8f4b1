#include "analysis/planning.hpp"

#include <fmt/core.h>

#include "runtime/interrupt.hpp"

namespace certquad::detail {
namespace {

/// Those of a table's constants.
constexpr int table_constant_bits = 64;
/// Irrational data are known to this many bits beyond a count, so that their rounding all but never raises
/// it.
constexpr int spare_count_bits = 40;
constexpr int root_decimals = 4;

/// The least N >= 0 with N^k >= x. As N^k is whole, x may be rounded up first.
Integer ceiling_of_root(const Rational& x, int k) {
  const Integer whole = -floor_of(-x);
  Integer root;
  const bool is_exact = mpz_root(root.get_mpz_t(), whole.get_mpz_t(), static_cast<unsigned long>(k)) != 0;
  return is_exact ? root : root + 1;
}

/// The plans of one rule at one k.
///
/// On a panel of width H, R lies in H^(k+1) times remainder_by for the data of f. One [γ, Γ] serves all
/// panels. As f^(k-1) is continuous, the mean of their S is the S of the whole range. Each bound is linear in
/// S, whose distance from γ and Γ keeps its sign. So the sum over N panels lies in N·H^(k+1) = (b -
/// a)^(k+1)/N^k times remainder_by for the whole range.
class OrderPlanner {
 public:
  OrderPlanner(const PlanProblem& problem, const RulePlan& rule, const KernelConstants& constants,
               const DerivativeFacts& facts)
      : problem_(&problem),
        cost_(rule.cost),
        k_(constants.k),
        kernel_(constants),
        scale_(exact_power(problem.length(), k_ + 1)),
        obstacle_(rule.obstacle.empty() ? facts.obstacle : rule.obstacle) {
    if (facts.range)
      data_ = {UnroundedInterval(facts.range->lower), UnroundedInterval(facts.range->upper), facts.slope};
    for (const Bound bound : kernel_bounds) {
      if (is_from_paper(bound) || !problem.policy.paper_only) add(bound);
    }
  }

  [[nodiscard]] const std::vector<BoundPlan>& bounds() const { return bounds_; }
  [[nodiscard]] const std::vector<Inapplicable>& inapplicable() const { return inapplicable_; }
  /// How many bits of the data the longest count needs.
  [[nodiscard]] int bits_needed() const { return bits_needed_; }

 private:
  void add(Bound bound) {
    check_interrupt();
    if (!obstacle_.empty()) return inapplicable_.push_back({k_, bound, obstacle_});
    if (const auto reason = obstacle_to(bound, kernel_.has_zero_mean, data_))
      return inapplicable_.push_back({k_, bound, std::string(*reason)});
    BoundPlan plan{k_, bound, (scale_ * remainder_by(bound, kernel_, data_).value()).size(),
                   problem_->panels};
    if (problem_->error) solve(plan, problem_->error().lower);
    static const Rational too_many = exact_power(Rational(10), most_count_digits);
    if (plan.panels >= too_many)
      return inapplicable_.push_back(
          {k_, bound, fmt::format("the count has more than {} digits", most_count_digits)});
    plan.subintervals = cost_.subintervals * plan.panels;
    plan.evaluations = cost_.evaluations.on(plan.panels);
    plan.error_bound = plan.coefficient / exact_power(Rational(plan.panels), k_);
    if (problem_->error)
      bits_needed_ = std::max(
          bits_needed_, static_cast<int>(mpz_sizeinbase(plan.panels.get_mpz_t(), 2)) + spare_count_bits);
    bounds_.push_back(std::move(plan));
  }

  void solve(BoundPlan& plan, const Rational& error) const {
    const Rational quotient = plan.coefficient / error;
    const Rational unit = exact_power(Rational(10), root_decimals);
    plan.panels = std::max<Integer>(ceiling_of_root(quotient, k_), 1);
    plan.solution = {quotient, ceiling_of_root(quotient * exact_power(unit, k_), k_) / unit};
    if (plan.panels > 1)
      plan.solution->one_fewer = plan.coefficient / exact_power(Rational(plan.panels - 1), k_);
  }

  const PlanProblem* problem_;
  RuleCost cost_;
  int k_;
  KernelValues<UnroundedInterval> kernel_;
  UnroundedInterval scale_;
  std::string obstacle_;
  DerivativeData<UnroundedInterval> data_;
  std::vector<BoundPlan> bounds_;
  std::vector<Inapplicable> inapplicable_;
  int bits_needed_ = 0;
};

OrderPlanner plan_order(const PlanProblem& problem, const RulePlan& rule, const DerivativeFacts& facts) {
  const RuleTable& table = *rule.rule.table;
  const KernelConstants& known = table.constants(facts.k);
  OrderPlanner first(problem, rule, known, facts);
  if (first.bits_needed() <= table_constant_bits) return first;
  const WorkingPrecision precision(WorkingPrecision::current() + first.bits_needed());
  const bool is_exact = known.absolute_area.is_exact() && known.positive_area.is_exact() &&
                        known.minimum.is_exact() && known.maximum.is_exact();
  return {problem, rule, is_exact ? known : derive_constants(table.rule(), facts.k, first.bits_needed()),
          problem.derivative(facts.k)};
}

/// Of equal bounds the classical one is named, and else the first.
void choose_bounds(RulePlan& plan) {
  for (std::size_t i = 0; i < plan.bounds.size(); ++i) {
    if (plan.bounds[i].bound == Bound::peano) plan.classical = i;
  }
  if (plan.classical) {
    const int k = plan.bounds[*plan.classical].k;
    plan.subinterval_constant = UnroundedInterval(plan.rule.table->constants(k).absolute_area) *
                                UnroundedInterval(exact_power(Rational(plan.cost.subintervals), k));
  }
  plan.best = plan.classical;
  for (std::size_t i = 0; i < plan.bounds.size(); ++i) {
    const auto demand = [&](std::size_t j) {
      return plan.bounds[j].solution ? Rational(plan.bounds[j].panels) : plan.bounds[j].error_bound;
    };
    if (!plan.best || demand(i) < demand(*plan.best)) plan.best = i;
  }
}

bool has_order(const PlanProblem& problem, const NamedRule& rule, int k) {
  return (problem.policy.only_k == 0 || problem.policy.only_k == k) && rule.table->lowest_k() <= k &&
         k <= rule.table->highest_k();
}

RulePlan plan_rule(const PlanProblem& problem, const NamedRule& rule,
                   std::span<const DerivativeFacts> derivatives) {
  RulePlan plan{rule, cost_of(rule.table->rule())};
  for (const auto& [sample, place] : composite_terms(rule.table->rule(), table_constant_bits)) {
    if (place == CompositeTerm::Place::first && plan.obstacle.empty()) plan.obstacle = problem.jumps[0];
    if (place == CompositeTerm::Place::last && plan.obstacle.empty()) plan.obstacle = problem.jumps[1];
  }
  for (const DerivativeFacts& facts : derivatives) {
    if (!has_order(problem, rule, facts.k)) continue;
    const OrderPlanner order = plan_order(problem, plan, facts);
    std::ranges::copy(order.bounds(), std::back_inserter(plan.bounds));
    std::ranges::copy(order.inapplicable(), std::back_inserter(plan.inapplicable));
  }
  choose_bounds(plan);
  return plan;
}

}  // namespace

const DerivativeFacts& Planning::derivative(int k) const {
  return *std::ranges::find(derivatives, k, &DerivativeFacts::k);
}

std::string Planning::obstacle() const {
  if (std::ranges::any_of(rules, [](const RulePlan& rule) { return !rule.bounds.empty(); })) return "";
  return "no bound applies to the whole range: " + rules.front().why_no_plan();
}

Status Planning::status() const {
  if (!obstacle().empty()) return Status::unresolved;
  return shortfall.empty() ? Status::certified : Status::wide;
}

const std::string& RulePlan::why_no_plan() const {
  return std::ranges::find(inapplicable, Bound::peano, &Inapplicable::bound)->reason;
}

Planning plan_panels(const PlanProblem& problem, std::span<const NamedRule> rules) {
  Planning planning{problem.length(), problem.error ? std::optional(problem.error()) : std::nullopt,
                    problem.panels};
  for (int k = 1; k <= kMaxRuleOrder; ++k) {
    if (std::ranges::any_of(rules, [&](const NamedRule& rule) { return has_order(problem, rule, k); }))
      planning.derivatives.push_back(problem.derivative(k));
  }
  for (const NamedRule& rule : rules)
    planning.rules.push_back(plan_rule(problem, rule, planning.derivatives));
  return planning;
}

}  // namespace certquad::detail
