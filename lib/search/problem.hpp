#pragma once

#include <optional>

#include "bounds/rule_table.hpp"
#include "evaluation/program.hpp"

namespace certquad::detail {

/// How narrow the enclosure must be. If both parts are given, both must hold.
struct Goal {
  /// Printing widens an enclosure by up to 2%, and the printed one must meet the goal. The remaining 1% is
  /// far more than the upward rounding in the Magnitudes that make up a target.
  static constexpr double margin = 0.97;

  std::optional<Magnitude> relative;  // a share of |∫f|, or of ∫|f| while the enclosure contains zero
  std::optional<Magnitude> absolute;

  /// The width to stay within, given a lower bound on the size of the integral.
  [[nodiscard]] Magnitude target(const Magnitude& scale) const {
    const Magnitude none = Magnitude::infinite();
    return std::min(relative ? *relative * scale : none, absolute.value_or(none)) * margin;
  }
};

/// How panels are enclosed.
struct Method {
  enum class Kind : std::uint8_t { automatic, table, gauss };

  Kind kind = Kind::automatic;
  /// Null stands for the corrected Simpson rule with all bounds, which is then derived only if a panel needs
  /// it.
  std::shared_ptr<const RuleTable> table;
  unsigned gauss_points = 0;

  [[nodiscard]] const RuleTable& rule_table() const {
    if (table) return *table;
    static const std::shared_ptr<const RuleTable> standard = RuleTable::shared("corrected-simpson", {});
    return *standard;
  }
};

/// All that stays the same from panel to panel.
struct Problem {
  const Program* program = nullptr;
  Method method;
  Goal goal;
  /// The relative accuracy that the goal is expected to need.
  int goal_bits = 0;
  /// No panel gets more precision than this.
  int most_bits = 0;
  unsigned threads = 1;
  /// Whether the tally lists every panel, at a cost in memory that grows with their number.
  bool keeps_panels = false;
  /// Set over a box of parameters, where halving the box is a better remedy than enclosing more cells than
  /// this.
  std::optional<std::uint64_t> box_budget{};
};

}  // namespace certquad::detail
