#pragma once

#include <vector>

#include "arithmetic/enclosure.hpp"
#include "bounds/bound.hpp"
#include "methods/span.hpp"

namespace certquad::detail {

/// The rule and the bound that enclosed a panel.
struct Usage {
  unsigned gauss_points = 0;  // 0 for the problem's table of a rule, and for bounds that use no rule
  Candidate winner;

  friend bool operator==(const Usage&, const Usage&) = default;
};

struct KeptPanel {
  Span span;
  Usage usage;
  int bits = 0;
  Enclosure value;
  /// If not zero, the panel runs from the one point of its span to the infinity of this sign.
  int tail = 0;
};

/// Counts the panels behind an enclosure.
struct Tally {
  void count(const Usage& usage, std::uint64_t number) {
    panels += number;
    for (auto& [known, total] : uses) {
      if (known == usage) {
        total += number;
        return;
      }
    }
    uses.emplace_back(usage, number);
  }

  Tally& operator+=(const Tally& other) {
    for (const auto& [usage, number] : other.uses) count(usage, number);
    bits = std::max(bits, other.bits);
    kept.insert(kept.end(), other.kept.begin(), other.kept.end());
    return *this;
  }

  std::uint64_t panels = 0;
  int bits = double_bits;
  std::vector<std::pair<Usage, std::uint64_t>> uses;
  /// In no particular order; only if the problem asks for them.
  std::vector<KeptPanel> kept;
};

}  // namespace certquad::detail
