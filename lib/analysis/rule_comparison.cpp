#include "analysis/rule_comparison.hpp"

#include <fmt/core.h>

#include "analysis/rough_panels.hpp"
#include "runtime/interrupt.hpp"

namespace certquad::detail {
namespace {

using Family = BoundSum::Family;
using Data = DerivativeData<BigInterval>;

/// A higher degree is admissible for some rules, but costs more than it teaches.
constexpr int highest_polynomial_degree = 6;

/// One rule's bounds at one order.
class OrderSums {
 public:
  OrderSums(const Subject& subject, const RuleTable& table, const Studies& studies, int k)
      : table_(&table),
        studies_(&studies),
        k_(k),
        index_(table.index_of(k)),
        kernel_(table.values(As<BigInterval>{}).kernels[index_]),
        width_(subject.oriented(studies.refined.front().panel.width)) {}

  [[nodiscard]] BoundSum per_panel(Bound bound) const {
    return {k_,
            std::string(name(bound)),
            is_from_paper(bound) ? Family::paper : Family::signed_form,
            sum(bound, studies_->refined),
            sum(bound, studies_->unrefined),
            obstacle(bound)};
  }

  /// One γ and one Γ serve every panel. The bounds are linear in S, so the sum over N panels is N times the
  /// bound at the mean of their S; that is the paper's (f^(k-1)(b) - f^(k-1)(a))/(b - a) if f^(k-1) is
  /// continuous.
  [[nodiscard]] BoundSum composite(Bound bound) const {
    BoundSum result{k_, fmt::format("composite-{}", name(bound)), Family::composite, {}, {}, obstacle(bound)};
    if (!result.obstacle.empty()) return result;
    Data global = studies_->refined.front().orders[index_];
    for (const PanelStudy& study : std::span(studies_->refined).subspan(1)) {
      global.least = min(*global.least, *study.orders[index_].least);
      global.greatest = max(*global.greatest, *study.orders[index_].greatest);
      accumulate(global.slope, study.orders[index_].slope);
    }
    const BigInterval count(static_cast<double>(studies_->refined.size()));
    if (global.slope) global.slope = *global.slope / count;
    result.remainder = count * width_ * remainder_by(bound, kernel_, global).value();
    return result;
  }

  /// T_k is orthogonal to every p of degree up to the rule's degree of exactness less k, as p is the k-th
  /// derivative of a polynomial that the rule integrates exactly. So `range` applies to g^(k) - p.
  [[nodiscard]] BoundSum polynomial(std::span<RangeFinder> finders) const {
    BoundSum result{k_, "polynomial", Family::polynomial, {}, {}, obstacle(Bound::range)};
    const int degree = std::min(degree_of_exactness(table_->rule()) - k_, highest_polynomial_degree);
    if (result.obstacle.empty() && degree == 0) result.obstacle = "at this k it is the same as range";
    if (!result.obstacle.empty()) return result;
    BigInterval total;
    for (std::size_t i = 0; i < finders.size(); ++i) {
      check_interrupt();
      const std::optional<BigInterval> residual = finders[i].residual(k_, degree);
      const Data data =
          residual ? Data{lower_end(*residual), upper_end(*residual)} : studies_->refined[i].orders[index_];
      total = total + remainder_by(Bound::range, kernel_, data).value();
    }
    result.remainder = width_ * total;
    return result;
  }

  [[nodiscard]] std::optional<BigInterval> leading_term() const {
    std::optional<BigInterval> slopes = BigInterval();
    for (const PanelStudy& study : studies_->refined) accumulate(slopes, study.orders[index_].slope);
    if (!slopes || kernel_.has_zero_mean) return std::nullopt;
    return width_ * kernel_.integral * *slopes;
  }

 private:
  [[nodiscard]] std::optional<BigInterval> sum(Bound bound, std::span<const PanelStudy> studies) const {
    check_interrupt();
    BigInterval total;
    for (const PanelStudy& study : studies) {
      const std::optional<BigInterval> term = remainder_by(bound, kernel_, study.orders[index_]);
      if (!term) return std::nullopt;
      total = total + *term;
    }
    return width_ * total;
  }

  [[nodiscard]] std::string obstacle(Bound bound) const {
    for (const PanelStudy& study : studies_->refined) {
      if (!study.obstacles[index_].empty()) return study.obstacles[index_];
    }
    if (bound < Bound::peano && !kernel_.has_zero_mean)
      return fmt::format(
          "the kernel's integral is not zero, as the rule is not exact for degree {}, and this bound needs "
          "it to "
          "be",
          k_);
    for (const PanelStudy& study : studies_->refined) {
      if (const auto reason = obstacle_to(bound, kernel_.has_zero_mean, study.orders[index_]))
        return std::string(*reason);
    }
    return "";
  }

  const RuleTable* table_;
  const Studies* studies_;
  int k_;
  std::size_t index_;
  KernelValues<BigInterval> kernel_;
  BigInterval width_;  // negative if the limits are reversed
};

std::optional<Choice> choose_all(const Subject& subject, const RuleTable& table,
                                 std::span<const PanelStudy> studies) {
  std::vector<Choice> choices;
  for (const PanelStudy& study : studies) {
    check_interrupt();
    if (!study.range) return std::nullopt;
    choices.push_back(choose(table, study));
  }
  Choice sum = sum_of(choices);
  sum.value = subject.oriented(sum.value);
  if (sum.estimate) sum.estimate = subject.oriented(*sum.estimate);
  if (sum.remainder) sum.remainder = subject.oriented(*sum.remainder);
  return sum;
}

ChoiceSum choose_both_ways(const Subject& subject, const RuleTable& table, const Studies& studies) {
  return {choose_all(subject, table, studies.refined).value(), choose_all(subject, table, studies.unrefined)};
}

/// Among the table's candidates, so that of equal bounds the one that `integrate` would name is taken.
std::optional<std::size_t> narrowest(const RuleComparison& comparison, const RuleTable& table) {
  const BoundSum* best = nullptr;
  for (const Candidate candidate : table.candidates()) {
    const BoundSum* sum = comparison.find(candidate.k, name(candidate.bound));
    if (sum->remainder && (best == nullptr || width(*sum->remainder) < width(*best->remainder))) best = sum;
  }
  if (best == nullptr) return std::nullopt;
  return static_cast<std::size_t>(best - comparison.bounds.data());
}

/// size/|of|, if `of` is resolved.
std::optional<BigInterval> ratio(const BigInterval& size, const std::optional<BigInterval>& of) {
  if (!of || !is_resolved(*of)) return std::nullopt;
  return size / abs(*of);
}

void add_partial_bounds(const Subject& subject, const Studies& studies, RuleComparison& rule) {
  Studies served;
  for (std::size_t i = 0; i < studies.refined.size(); ++i) {
    if (is_rough(studies.refined[i])) continue;
    served.unrefined.push_back(studies.unrefined[i]);
    served.refined.push_back(studies.refined[i]);
  }
  rule.served_panels = served.refined.size();
  const RuleTable& table = *rule.rule.table;
  for (int k = table.lowest_k(); k <= table.highest_k() && !served.refined.empty(); ++k) {
    const OrderSums sums(subject, table, served, k);
    for (const Bound bound : kernel_bounds) {
      if (!is_from_paper(bound) && table.policy().paper_only) continue;
      BoundSum& sum = rule.partial_bounds.emplace_back(sums.per_panel(bound));
      if (sum.remainder) sum.half_width = radius(*sum.remainder);
    }
  }
}

void add_ratios(RuleComparison& rule) {
  for (ChoiceSum* choice : {&rule.all, &rule.paper}) {
    const BigInterval& refined = choice->refined.half_width;
    choice->ratio = ratio(refined, rule.error);
    if (!choice->unrefined) continue;
    if (!is_zero(refined)) choice->overestimate = choice->unrefined->half_width / upper_end(refined);
    if (is_zero(choice->unrefined->half_width)) choice->overestimate = BigInterval(1.0);
  }
  for (std::size_t i = 0; i < rule.bounds.size(); ++i) {
    BoundSum& sum = rule.bounds[i];
    if (sum.unrefined) sum.unrefined_half_width = radius(*sum.unrefined);
    if (!sum.remainder) continue;
    sum.half_width = radius(*sum.remainder);
    sum.ratio = ratio(*sum.half_width, rule.error);
    std::optional<std::size_t>& best = rule.narrowest_composite;
    if (sum.family == Family::composite &&
        (!best || width(*sum.remainder) < width(*rule.bounds[*best].remainder)))
      best = i;
  }
}

}  // namespace

const BoundSum* RuleComparison::find(int k, std::string_view bound) const {
  const auto found =
      std::ranges::find_if(bounds, [&](const BoundSum& sum) { return sum.k == k && sum.name == bound; });
  return found == bounds.end() ? nullptr : &*found;
}

RuleComparison compare_bounds(const Subject& subject, const NamedRule& rule, const Studies& studies,
                              std::span<RangeFinder> finders, const BigInterval& integral) {
  const RuleTable& table = *rule.table;
  RuleComparison result{rule, choose_both_ways(subject, table, studies),
                        choose_both_ways(subject, *rule.paper_table, studies)};
  for (const PanelStudy& study : studies.refined) {
    result.excess = std::max(result.excess, study.excess);
    if (!study.estimate && result.obstacle.empty()) result.obstacle = study.obstacles.front();
  }
  if (const Choice& total = result.all.refined; total.estimate) {
    // The bounds are not consulted for the true error, except where they prove that the rule is exact.
    result.error = is_zero(*total.remainder) ? BigInterval() : integral - *total.estimate;
  }
  for (int k = table.lowest_k(); k <= table.highest_k(); ++k) {
    const OrderSums sums(subject, table, studies, k);
    for (const Bound bound : kernel_bounds) {
      if (is_from_paper(bound) || !table.policy().paper_only) result.bounds.push_back(sums.per_panel(bound));
      if (bound == Bound::peano) result.bounds.push_back(sums.polynomial(finders));
    }
    for (const Bound bound : kernel_bounds) {
      if (is_from_paper(bound)) result.bounds.push_back(sums.composite(bound));
    }
    result.leading_term = sums.leading_term();
  }
  result.winner = narrowest(result, table);
  result.paper_winner = narrowest(result, *rule.paper_table);
  add_ratios(result);
  if (!result.winner) add_partial_bounds(subject, studies, result);
  return result;
}

bool is_resolved(const BigInterval& x) { return !contains_zero(x) && width(x) * 1000 < mignitude(x); }

}  // namespace certquad::detail
