#pragma once

// A rule on N equal panels, as one would compute it by hand.
#include "rules/rule.hpp"

namespace certquad::detail {

/// Where panels meet, the terms of both sides become one, and vanish if their weights cancel.
struct CompositeTerm {
  enum class Place : std::uint8_t {
    panels,  // at the node of every panel
    joints,  // at the start of every panel but the first
    first,   // at the start of the range
    last,    // at its end
  };

  EnclosedSample sample;
  Place place = Place::panels;
};

/// Nodes and weights that are not rational are enclosed to that many bits.
std::vector<CompositeTerm> composite_terms(const Rule& rule, int bits);

/// The count per_panel·N + extra.
struct LinearCount {
  int per_panel = 0;
  int extra = 0;

  [[nodiscard]] Integer on(const Integer& panels) const { return per_panel * panels + extra; }
};

struct RuleCost {
  /// The steps in a panel, if f is sampled at equal steps from one end to the other, and otherwise 1.
  int subintervals = 1;
  /// Of f and of its derivatives, each value once.
  LinearCount evaluations;
  bool samples_derivatives = false;
};

RuleCost cost_of(const Rule& rule);

}  // namespace certquad::detail
