#pragma once

#include "regions/chart.hpp"
#include "regions/envelopes.hpp"

namespace certquad::detail {

/// What keeps a chart's integrand from being analytic on a box, as far as doubles show it.
class Tangle {
 public:
  /// An operand that may reach a place where its instruction is not smooth.
  struct Knot {
    Slot instruction = 0;
    Crossing crossing;
  };

  explicit Tangle(const Box& box);

  [[nodiscard]] const Envelope<Interval>& envelope() const { return known_.result(); }
  [[nodiscard]] const Interval& range(Slot slot) const { return known_[slot].range; }
  [[nodiscard]] bool is_integrable() const { return is_integrable_; }
  /// Of those on the fewest axes, the first.
  [[nodiscard]] const std::optional<Knot>& knot() const { return knot_; }
  /// The axes at whose starts an operand is singular.
  [[nodiscard]] unsigned singular_axes() const { return singular_axes_; }
  /// Two axes along which an argument grows and falls at once.
  [[nodiscard]] const std::optional<std::pair<std::size_t, std::size_t>>& rivals() const { return rivals_; }
  /// Such a function may fall far faster than the envelope shows so far.
  [[nodiscard]] bool has_unbounded_argument() const { return has_unbounded_argument_; }
  /// Whether a branch is decided here, though not on the whole chart.
  [[nodiscard]] bool has_decided_branch() const { return has_decided_branch_; }

  /// What reaches a level where the knot is: its factors first, and then the terms of sums of squares.
  [[nodiscard]] std::vector<Crossing> causes() const;

 private:
  void examine(Slot slot);
  void examine_function(Slot slot);
  [[nodiscard]] bool has_sign_at_faces(Slot operand) const;
  void note_operand(Slot instruction, Slot operand);
  void note_knot(Slot instruction, const Crossing& crossing);
  void note_faces(const Powers& powers);
  void add_causes(Slot slot, std::vector<Crossing>& factors, std::vector<Crossing>& terms) const;

  const Tape& tape_;
  PerAxis<BoxSide> sides_;
  Envelopes<Interval> known_;
  std::vector<unsigned> axes_;
  bool is_integrable_ = false;
  std::optional<Knot> knot_;
  unsigned singular_axes_ = 0;
  std::optional<std::pair<std::size_t, std::size_t>> rivals_;
  bool has_unbounded_argument_ = false;
  bool has_decided_branch_ = false;
};

/// The least power of the variable that makes all of its roots on the tape whole powers, within reason.
int root_order(const Tape& tape, std::size_t axis);

}  // namespace certquad::detail
