#include "analysis/true_need.hpp"

#include "analysis/composite_sum.hpp"
#include "analysis/trends.hpp"

namespace certquad::detail {
namespace {

/// For each rule, a fraction of a second: to close in on a count, and to try the counts below it.
constexpr std::uint64_t closing_budget = 3'000'000;
constexpr std::uint64_t scanning_budget = 1'500'000;
/// These are always tried one by one. Beyond the second, to try all the counts below is hopeless.
constexpr std::uint64_t first_counts = 32;
constexpr std::uint64_t most_scanned_count = 2048;
/// After so many guesses from the order of convergence, the search falls back on bisection.
constexpr int most_guesses = 10;
constexpr double most_guessed_count = 1e15;
/// How far the reference reaches below the error that matters.
constexpr int spare_reference_digits = 14;

/// Finds the fewest panels whose true error is at most a goal. The error need not fall as panels are added,
/// so a count is known to be the fewest only once all below it have been tried.
class NeedSearch {
 public:
  NeedSearch(const Subject& subject, const RulePlan& plan, BigInterval integral,
             const UnroundedInterval& goal)
      : sum_(subject, plan.rule.table->rule()),
        integral_(std::move(integral)),
        goal_(enclose<BigInterval>(goal)) {
    if (plan.best && plan.bounds[*plan.best].panels.fits_ulong_p())
      guaranteed_ = plan.bounds[*plan.best].panels.get_ui();
  }

  /// Nothing if not even one count could be judged.
  std::optional<PanelNeed> run() {
    WorkBudget scanning(scanning_budget);
    scan(first_counts, scanning);
    if (!need_.at_most && !trials_.empty()) close_in();
    if (need_.more_than + 1 == next_ && need_.at_most.value_or(0) <= most_scanned_count)
      scan(most_scanned_count, scanning);
    return need_.at_most || need_.more_than > 0 ? std::optional(need_) : std::nullopt;
  }

 private:
  enum class Verdict : std::uint8_t { meets, misses, unknown };

  Verdict judge(std::uint64_t panels, WorkBudget& budget) {
    // The bound also settles an error that equals the goal, which no enclosure can.
    if (guaranteed_ && panels >= *guaranteed_) return Verdict::meets;
    for (const auto numbers : {CompositeSum::Numbers::doubles, CompositeSum::Numbers::precise}) {
      const std::optional<BigInterval> estimate = sum_.estimate(panels, numbers, budget);
      if (!estimate) break;
      const BigInterval error = abs(integral_ - *estimate);
      const bool meets = is_nonpositive(error - goal_);
      if (!meets && !is_positive(error - goal_)) continue;
      if (is_positive(error))
        trials_.emplace_back(std::log10(static_cast<double>(panels)), rough_log10(error));
      return meets ? Verdict::meets : Verdict::misses;
    }
    return Verdict::unknown;
  }

  /// Goes on through the counts in turn.
  void scan(std::uint64_t last, WorkBudget& budget) {
    for (; next_ <= last && next_ != need_.at_most && !budget.is_spent(); ++next_) {
      const Verdict verdict = judge(next_, budget);
      if (verdict == Verdict::misses && need_.more_than + 1 == next_) need_.more_than = next_;
      if (verdict != Verdict::meets) continue;
      need_.at_most = next_;
      return;
    }
  }

  /// Where the line through the last two errors, on logarithmic axes, meets the goal.
  [[nodiscard]] std::optional<std::uint64_t> guess() const {
    if (trials_.size() < 2) return std::nullopt;
    const auto [x0, y0] = trials_[trials_.size() - 2];
    const auto [x1, y1] = trials_.back();
    const double order = (y0 - y1) / (x1 - x0);
    if (!(order > 0)) return std::nullopt;
    return std::ceil(
        std::clamp(std::pow(10.0, x1 + (y1 - rough_log10(goal_)) / order), 1.0, most_guessed_count));
  }

  /// Looks for a count that meets the goal while the one before it does not.
  void close_in() {
    WorkBudget budget(closing_budget);
    std::uint64_t low = next_ - 1;
    std::uint64_t high = guaranteed_.value_or(std::numeric_limits<std::uint64_t>::max());
    for (int step = 0; high - low > 1 && !budget.is_spent(); ++step) {
      const std::uint64_t halving = need_.at_most ? low + (high - low) / 2 : 2 * low;
      // A first guess far ahead, from two small counts, could spend all the budget in vain.
      const std::uint64_t reach = std::min(high - 1, need_.at_most ? high : low * first_counts);
      const std::uint64_t panels =
          std::clamp(step < most_guesses ? guess().value_or(halving) : halving, low + 1, reach);
      const Verdict verdict = judge(panels, budget);
      if (verdict == Verdict::unknown && budget.is_spent()) return;
      if (verdict == Verdict::meets) need_.at_most = panels;
      (verdict == Verdict::meets ? high : low) = panels;
    }
    if (high - low == 1) need_.at_most = high;
  }

  CompositeSum sum_;
  BigInterval integral_;
  BigInterval goal_;
  std::optional<std::uint64_t> guaranteed_;
  PanelNeed need_;
  std::uint64_t next_ = 1;
  /// log10 of each count and of its error.
  std::vector<std::pair<double, double>> trials_;
};

std::optional<BigInterval> error_on(const Subject& subject, const RulePlan& plan, const BigInterval& integral,
                                    std::uint64_t panels) {
  if (plan.best && plan.bounds[*plan.best].error_bound == 0) return BigInterval();
  const CompositeSum sum(subject, plan.rule.table->rule());
  std::optional<BigInterval> error;
  for (const auto numbers : {CompositeSum::Numbers::doubles, CompositeSum::Numbers::precise}) {
    WorkBudget budget(closing_budget);
    if (error && width(*error) * 1e6 <= mignitude(*error)) break;
    if (const auto estimate = sum.estimate(panels, numbers, budget))
      error = subject.oriented(integral - *estimate);
  }
  return error;
}

/// The least error that has to be told from others, or zero if there is none.
Rational least_error(const Planning& planning) {
  if (planning.error) return planning.error->lower;
  Rational least;
  for (const RulePlan& plan : planning.rules) {
    const Rational bound = plan.best ? plan.bounds[*plan.best].error_bound : 0;
    if (least == 0 || (bound != 0 && bound < least)) least = bound;
  }
  return least;
}

}  // namespace

void measure_plans(const Subject& subject, ReferenceIntegral& reference, Planning& planning) {
  const Rational least = least_error(planning);
  if (least != 0 && !is_point(reference.value())) {
    const double missing = rough_log10(radius(reference.value())) - rough_log10(enclose<BigInterval>(least)) +
                           spare_reference_digits;
    if (missing > 0) reference.tighten(static_cast<int>(std::min(missing + 1, 1.0 * most_reference_digits)));
  }
  const WorkingPrecision precision(reference.bits());
  const BigInterval integral = subject.oriented(reference.value());
  for (RulePlan& plan : planning.rules) {
    if (!plan.obstacle.empty()) continue;
    if (planning.error) {
      plan.need = NeedSearch(subject, plan, integral, *planning.error).run();
    } else {
      plan.true_error = error_on(subject, plan, integral, planning.panels.get_ui());
    }
  }
}

}  // namespace certquad::detail
