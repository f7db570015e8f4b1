#pragma once

// Every bound of one rule against its true error, on equal panels.
#include "analysis/panel_study.hpp"

namespace certquad::detail {

/// One bound at one order, summed over the panels.
struct BoundSum {
  enum class Family : std::uint8_t { paper, polynomial, signed_form, composite };

  int k = 0;
  std::string name;
  Family family = Family::paper;
  /// Encloses the remainder, with [γ, Γ] refined.
  std::optional<BigInterval> remainder;
  /// The same with the [γ, Γ] of `integrate`, for the bounds that it uses.
  std::optional<BigInterval> unrefined;
  /// Why there is no remainder.
  std::string obstacle;
  /// Half the widths of those two, and the first over the size of the true error if that is resolved.
  std::optional<BigInterval> half_width;
  std::optional<BigInterval> unrefined_half_width;
  std::optional<BigInterval> ratio;
};

/// The bounds chosen panel by panel under one policy.
struct ChoiceSum {
  Choice refined;
  /// Missing if `integrate` cannot bound f on these panels.
  std::optional<Choice> unrefined;
  /// The refined half-width over the size of the true error, if that is resolved.
  std::optional<BigInterval> ratio;
  /// The unrefined half-width over the refined one.
  std::optional<BigInterval> overestimate;
};

struct NamedRule {
  std::string name;
  std::shared_ptr<const RuleTable> table;
  /// The same orders with only the paper's bounds.
  std::shared_ptr<const RuleTable> paper_table;
};

/// All signs are those of the integral as it was given.
struct RuleComparison {
  NamedRule rule;
  ChoiceSum all;
  ChoiceSum paper;
  /// The integral less the estimate. If it is missing, so is the estimate, and `obstacle` says why.
  std::optional<BigInterval> error;
  std::string obstacle;
  /// I_k·H^k·Δf^(k-1) at the rule's highest k: what the error tends to, and no bound.
  std::optional<BigInterval> leading_term;
  std::vector<BoundSum> bounds;
  /// If no k applies on some panels, none of those has a remainder. Then these are the bounds that
  /// `integrate` can use, summed over the other panels, of which there are so many.
  std::vector<BoundSum> partial_bounds;
  std::size_t served_panels = 0;
  /// Positions in `bounds` of the narrowest that `integrate` can use, and of the paper's narrowest.
  std::optional<std::size_t> winner;
  std::optional<std::size_t> paper_winner;
  std::optional<std::size_t> narrowest_composite;
  /// The greatest share of any refined [γ, Γ] that may still be overestimate.
  double excess = 0;

  [[nodiscard]] const BoundSum* find(int k, std::string_view bound) const;
};

/// The same rule on the same panels, before and after refinement.
struct Studies {
  std::vector<PanelStudy> unrefined;
  std::vector<PanelStudy> refined;
};

RuleComparison compare_bounds(const Subject& subject, const NamedRule& rule, const Studies& studies,
                              std::span<RangeFinder> finders, const BigInterval& integral);

/// Whether x is known to three digits or so, and is not zero.
bool is_resolved(const BigInterval& x);

}  // namespace certquad::detail
