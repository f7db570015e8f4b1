#include "tables/sample_panel.hpp"

#include <fmt/core.h>

#include <deque>

#include "certquad/error.hpp"
#include "runtime/interrupt.hpp"

namespace certquad::detail {
namespace {

/// What one rule proves at one order. Each end encloses a number that bounds the integral.
template <class T>
struct Claim {
  StencilRecipe recipe;
  const StencilRule<T>* rule;
  Candidate candidate;
  std::optional<T> lower;
  std::optional<T> upper;
};

/// The remainder is R = ∫ K_k·g^(k), with γ <= g^(k) <= Γ.
template <class T>
Claim<T> claim_of(const SampleTask& task, const StencilRecipe& recipe, const StencilRule<T>& rule,
                  std::size_t k, int halvings) {
  auto [least, greatest] = task.bounds.at(k);
  const bool has_zero_mean = k < rule.order();
  Claim<T> claim{recipe, &rule, {static_cast<int>(k), has_zero_mean ? Bound::range : Bound::signed_range}};
  if (k == 0) claim.candidate.bound = Bound::value_range;
  if (task.is_paper_only && k > 0 && !has_zero_mean) {
    if (!least || !greatest) return claim;
    claim.candidate.bound = Bound::peano;
    greatest = std::max(abs(*least), abs(*greatest));
    least = -*greatest;
  }
  if (!has_zero_mean && rule.kernel_sign() != 0) {
    // R is ∫ K_k times a mean of g^(k), so each bound gives one end.
    if (rule.kernel_sign() < 0) std::swap(least, greatest);
    if (least) claim.lower = rule.kernel_integral() * enclose<T>(*least);
    if (greatest) claim.upper = rule.kernel_integral() * enclose<T>(*greatest);
  } else if (least && greatest) {
    // R = c·∫ K_k + ∫ K_k·(g^(k) - c), where c = (γ + Γ)/2, so that |g^(k) - c| <= (Γ - γ)/2.
    const T centre = has_zero_mean ? T() : rule.kernel_integral() * enclose<T>(half(*least + *greatest));
    const T radius = rule.kernel_area(k, halvings) * enclose<T>(half(*greatest - *least));
    claim.lower = centre - radius;
    claim.upper = centre + radius;
  }
  const T uncertainty = rule.uncertainty()[0] + rule.uncertainty()[1];
  if (claim.lower) claim.lower = rule.centre() + (*claim.lower - uncertainty);
  if (claim.upper) claim.upper = rule.centre() + (*claim.upper + uncertainty);
  return claim;
}

/// A rule with no knots has no weight for the offset, so the bounds on g itself are moved instead.
SampleTask less_offset(SampleTask task, const Exact& offset) {
  for (std::optional<Exact>* bound : {&task.bounds[0].least, &task.bounds[0].greatest}) {
    if (*bound) *bound = **bound - offset;
  }
  return task;
}

bool is_below(const Interval& a, const Interval& b) { return a.lower() < b.lower(); }
bool is_below(const BigInterval& a, const BigInterval& b) { return mpfr_less_p(a.lower(), b.lower()) != 0; }

/// The claims with the best ends among those offered, and what each end would be without rounding.
template <class T>
struct BestEnds {
  void offer(const Claim<T>& claim) {
    if (claim.lower) {
      if (!lower || is_below(*lower, *claim.lower)) of_lower = &claim;
      lower = lower ? max(*lower, *claim.lower) : *claim.lower;
    }
    if (claim.upper) {
      if (!upper || is_below(-*upper, -*claim.upper)) of_upper = &claim;
      upper = upper ? min(*upper, *claim.upper) : *claim.upper;
    }
  }

  [[nodiscard]] BigInterval range() const {
    const BigInterval both(lower && upper ? hull(*lower, *upper) : lower ? *lower : upper.value());
    const auto all = entire<BigInterval>();
    return {(lower ? both : all).lower(), (upper ? both : all).upper()};
  }
  [[nodiscard]] Magnitude extent() const {
    return lower && upper ? width(hull(*lower, *upper)) : Magnitude::infinite();
  }

  std::optional<T> lower, upper;
  const Claim<T>* of_lower = nullptr;
  const Claim<T>* of_upper = nullptr;
};

template <class T>
PanelLimit limit_of(const Claim<T>& claim, BigInterval value, std::size_t last) {
  PanelLimit limit;
  limit.value = std::move(value);
  for (std::size_t r = 0; r < 2; ++r) {
    limit.outer_weights[0].at(r) = BigInterval(claim.rule->weights(0).at(r));
    limit.outer_weights[1].at(r) = BigInterval(claim.rule->weights(last).at(r));
    limit.uncertainty.at(r) = magnitude(claim.rule->uncertainty().at(r));
  }
  return limit;
}

/// Where uncertainty is most of the width, the ends of different rules differ by the luck of the errors, and
/// may come out closer than the samples are known. The narrowest single rule is then taken alone, if true is
/// returned.
template <class T>
bool keep_one_rule_if_uncertain(const std::vector<Claim<T>>& claims, BestEnds<T>& best) {
  BestEnds<T> narrowest;
  for (const Claim<T>& claim : claims) {
    BestEnds<T> alone;
    alone.offer(claim);
    if (alone.extent() < narrowest.extent()) narrowest = alone;
  }
  if (!narrowest.lower) return false;
  const Magnitude uncertainty = magnitude(narrowest.of_lower->rule->uncertainty()[0]) * 2;
  if (uncertainty < best.extent() || uncertainty * 2 < narrowest.extent()) return false;
  best = narrowest;
  return true;
}

/// Only the report and the next choice of recipes depend on this. The brackets of one order count as one
/// rule.
template <class T>
void name_winner(SamplePanel& panel, const std::vector<Claim<T>>& claims, const BestEnds<T>& best,
                 const StencilChoice& choice, const BigInterval& offset, bool is_single) {
  constexpr double slight_gain = 1.05;
  BestEnds<T> winner = best;
  Magnitude narrowest = Magnitude::infinite();
  for (int k = 0; k <= highest_table_order; ++k) {
    BestEnds<T> all;
    BestEnds<T> brackets;
    BestEnds<T> leader;
    for (const Claim<T>& claim : claims) {
      if (claim.candidate.k != k) continue;
      all.offer(claim);
      BestEnds<T> alone;
      (claim.recipe.is_bracket() && !is_single ? brackets : alone).offer(claim);
      if (alone.extent() * (1 + 0x1p-30) < leader.extent()) leader = alone;
    }
    if (!all.lower && !all.upper) continue;
    if (brackets.extent() * (1 + 0x1p-30) < leader.extent()) leader = brackets;
    const BestEnds<T>& named = leader.lower ? leader : all;
    panel.orders.push_back(
        {(named.lower ? named.of_lower : named.of_upper)->candidate, named.range() + offset});
    if (leader.extent() < narrowest) narrowest = (winner = leader).extent();
  }
  const Claim<T>& claim = *winner.of_upper;
  panel.rule = choice.rule_name(claim.recipe, claim.rule->uses_slopes());
  panel.winner = claim.candidate;
  panel.estimate = claim.recipe.is_bracket() ? (panel.lower.value + panel.upper.value) * BigInterval(0.5)
                                             : BigInterval(claim.rule->centre()) + offset;
  const BestEnds<T>& useful = narrowest < best.extent() * slight_gain ? winner : best;
  panel.useful = {useful.of_lower->recipe};
  if (useful.of_upper->recipe != useful.of_lower->recipe) panel.useful.push_back(useful.of_upper->recipe);
}

}  // namespace

template <class T>
std::optional<SamplePanel> enclose_sample_panel(const SampleTask& task, std::span<const SamplePoint> samples,
                                                const StencilChoice& choice,
                                                std::span<const StencilRecipe> recipes, int halvings) {
  // g less a value from the middle is small, so doubles lose little on it.
  const Exact& offset = samples[samples.size() / 2].value.lower;
  const SampleTask shifted = less_offset(task, offset);
  const PanelSamples<T> data(samples, task.unit, offset);
  std::deque<StencilRule<T>> rules;
  std::vector<Claim<T>> claims;
  for (const StencilRecipe& recipe : recipes) {
    check_interrupt();
    const std::vector<Knots> stencils = choice.stencils(recipe);
    if (stencils.empty()) continue;
    const StencilRule<T>& rule = rules.emplace_back(data, stencils);
    for (std::size_t k = rule.lowest_order(); k <= rule.order() && k < table_orders; ++k) {
      if (task.bounds.at(k).is_given() && (k == rule.order() || !recipe.is_bracket()))
        claims.push_back(claim_of(shifted, recipe, rule, k, halvings));
    }
  }
  BestEnds<T> best;
  for (const Claim<T>& claim : claims) best.offer(claim);
  if (!best.lower || !best.upper) return std::nullopt;
  if (is_positive(*best.lower - *best.upper)) {
    throw InputError(fmt::format(
        "rows {} to {}: the bounds on {} and {} exclude one another: with these samples, the first needs a "
        "greater integral than the second allows",
        std::min(samples.front().row, samples.back().row), std::max(samples.front().row, samples.back().row),
        derivative_name(static_cast<std::size_t>(best.of_lower->candidate.k)),
        derivative_name(static_cast<std::size_t>(best.of_upper->candidate.k))));
  }
  SamplePanel panel;
  panel.rounding = width(*best.lower) + width(*best.upper);
  if (!panel.rounding.is_finite()) return panel;
  const bool is_single = keep_one_rule_if_uncertain(claims, best);
  const auto offset_integral = enclose<BigInterval>(offset * (samples.back().place - samples.front().place));
  const std::size_t last = samples.size() - 1;
  panel.lower = limit_of(*best.of_lower, lower_end(BigInterval(*best.lower) + offset_integral), last);
  panel.upper = limit_of(*best.of_upper, upper_end(BigInterval(*best.upper) + offset_integral), last);
  name_winner(panel, claims, best, choice, offset_integral, is_single);
  return panel;
}

template std::optional<SamplePanel> enclose_sample_panel<Interval>(const SampleTask&,
                                                                   std::span<const SamplePoint>,
                                                                   const StencilChoice&,
                                                                   std::span<const StencilRecipe>, int);
template std::optional<SamplePanel> enclose_sample_panel<BigInterval>(const SampleTask&,
                                                                      std::span<const SamplePoint>,
                                                                      const StencilChoice&,
                                                                      std::span<const StencilRecipe>, int);

}  // namespace certquad::detail
