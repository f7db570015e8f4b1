#pragma once

// What a sum of panels or of samples reports.
#include <functional>
#include <string>
#include <vector>

#include "arithmetic/big_interval.hpp"
#include "bounds/bound.hpp"

namespace certquad::detail {

struct BoundValue {
  Candidate candidate;
  /// Encloses the panel's integral less its estimate.
  BigInterval remainder;
};

/// One panel's part in the result.
struct RowReport {
  std::uint64_t row = 0;
  std::string a;
  std::string b;
  BigInterval estimate;
  BigInterval value;
  Candidate winner;
  std::vector<BoundValue> bounds;
};

using RowObserver = std::function<void(const RowReport&)>;

/// A rule and a bound, and on how many panels they won.
struct RuleUse {
  std::string rule;
  Candidate winner;
  std::uint64_t panels = 0;
};

struct TableTotal {
  std::string a;
  std::string b;
  BigInterval estimate;
  BigInterval value;
  /// The rule that was asked for, or that most panels used.
  std::string rule;
  std::vector<RuleUse> uses;
  int bits = double_bits;
  /// The parts of the width that come from uncertain values of f and of f'.
  Magnitude value_uncertainty;
  Magnitude slope_uncertainty;
  /// The panels that add most to the width, the widest first.
  std::vector<RowReport> widest;
  std::vector<std::string> notes;

  /// Counts one more panel.
  void count(std::string_view used_rule, Candidate winner) {
    if (winner.k == 0) used_rule = "none";
    const auto known = std::ranges::find_if(
        uses, [&](const RuleUse& use) { return use.winner == winner && use.rule == used_rule; });
    ++(known != uses.end() ? *known : uses.emplace_back(RuleUse{std::string(used_rule), winner})).panels;
  }
};

/// Keeps something of each of the widest few panels, the widest first.
template <class Kept>
class Widest {
 public:
  /// Calls `make` only if the panel is among them.
  template <class Make>
  void offer(const Magnitude& width, const Make& make) {
    constexpr std::size_t most_panels = 5;
    // Panels that differ only by rounding keep their order.
    const auto place =
        std::ranges::find_if(panels_, [&](const auto& other) { return other.first * (1 + 0x1p-40) < width; });
    if (place == panels_.end() && panels_.size() == most_panels) return;
    panels_.emplace(place, width, std::make_unique<Kept>(make()));
    if (panels_.size() > most_panels) panels_.pop_back();
  }

  [[nodiscard]] const auto& panels() const { return panels_; }

 private:
  std::vector<std::pair<Magnitude, std::unique_ptr<Kept>>> panels_;
};

/// A precision at which rounding stays far below the last digit of a number of that many bits.
inline int bits_for(std::size_t significant_bits) {
  constexpr std::size_t step = 64;
  return static_cast<int>((std::max<std::size_t>(significant_bits, 1) + 2 * step - 1) / step * step);
}

}  // namespace certquad::detail
