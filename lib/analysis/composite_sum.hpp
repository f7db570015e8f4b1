#pragma once

// A rule's estimate on many equal panels, without its bounds.
#include "analysis/composite_rule.hpp"
#include "analysis/subject.hpp"

namespace certquad::detail {

/// Work is counted, not timed, so that a result does not depend on the machine. A unit is one value of f in a
/// vector of doubles.
class WorkBudget {
 public:
  explicit WorkBudget(std::uint64_t units) : left_(units) {}

  /// Takes count·each units if so many are left. If not, it takes them all.
  bool afford(std::uint64_t count, std::uint64_t each) {
    const bool is_enough = count <= left_ / each;
    left_ = is_enough ? left_ - count * each : 0;
    return is_enough;
  }
  [[nodiscard]] bool is_spent() const { return left_ == 0; }

 private:
  std::uint64_t left_;
};

class CompositeSum {
 public:
  enum class Numbers : std::uint8_t { doubles, precise };

  /// `precise` means the working precision, which must stay as it is now.
  CompositeSum(const Subject& subject, const Rule& rule);

  /// Encloses the estimate from the lesser limit to the greater. It is missing if the budget runs out, or if
  /// the rule samples a value that is not shown to exist.
  std::optional<BigInterval> estimate(std::uint64_t panels, Numbers numbers, WorkBudget& budget) const;

 private:
  /// The places start + width·(j + node) for `count` values of j from `first`.
  struct Grid {
    const EnclosedSample* sample;
    std::uint64_t panels;
    std::uint64_t first;
    std::uint64_t count;
  };

  std::optional<BigInterval> sum_in_doubles(const Grid& grid, WorkBudget& budget) const;
  std::optional<BigInterval> precise_sum(const Grid& grid, WorkBudget& budget) const;

  const Subject* subject_;
  std::vector<CompositeTerm> terms_;
  Panel<BigInterval> whole_;
  /// These two take derivatives with respect to u = (x - a)/(b - a).
  PanelJets<BigInterval> precise_;
  PanelJets<Interval> quick_;
};

}  // namespace certquad::detail
