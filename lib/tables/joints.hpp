#pragma once

#include <functional>

#include "tables/columns.hpp"
#include "tables/panel_end.hpp"

namespace certquad::detail {

/// Fits panels together, in any order, and settles the terms in f' that their rows left out. Panels in rising
/// or falling order take no memory. Gaps, overlaps and contradictions throw InputError.
///
/// An empty f' at a joint asserts that f is differentiable there. The terms of equal panels then cancel, as
/// the rule's weights at its two ends are opposite; otherwise the neighbour's f' serves for both.
class Joints {
 public:
  /// Adds the term in f' at one side of a panel of that width.
  using Pay = std::function<void(Side, const ExactInterval& width, const ExactInterval& slope)>;

  explicit Joints(Pay pay) : pay_(std::move(pay)) {}

  void add(PanelEnd a, PanelEnd b);
  /// Returns the two outer ends. `outer_slopes` gives f' there, for rows that do not. Requires a panel.
  std::array<PanelEnd, 2> finish(const std::array<std::optional<ExactInterval>, 2>& outer_slopes);

  /// Joints at which the two rows give different values of f.
  [[nodiscard]] std::uint64_t jumps() const { return jumps_; }
  [[nodiscard]] std::uint64_t row_after_first_jump() const { return row_after_first_jump_; }

 private:
  struct StoredRun {
    double start;  // rounded down; most comparisons need no more
    std::size_t place;
  };

  /// The two outer ends of panels that follow one another.
  using Run = std::array<PanelEnd, 2>;

  /// The far ends of both runs learn what the joint tells of f'.
  void join(Run& before, Run& after);
  /// `source` is the row that gives f', or 0 for an option.
  void close(Run& run, Side side, const std::optional<ExactInterval>& slope, std::uint64_t source) const;
  void store_run();
  void join_stored_runs();

  Pay pay_;
  /// That of the latest panels.
  Run run_;
  bool has_run_ = false;
  EndStore store_;
  std::deque<StoredRun> stored_;
  std::uint64_t jumps_ = 0;
  std::uint64_t row_after_first_jump_ = 0;
};

}  // namespace certquad::detail
