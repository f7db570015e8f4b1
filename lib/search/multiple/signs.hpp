#pragma once

#include "regions/envelopes.hpp"

namespace certquad::detail {

/// The values of a tape at the ends and the middle of each side of a box that it depends on.
class Signs {
 public:
  /// For each axis: 0 at the start, 1 in the middle, 2 at the end.
  using Place = PerAxis<int>;

  Signs(Tape tape, const PerAxis<BoxSide>& sides);

  [[nodiscard]] unsigned axes() const { return axes_; }
  [[nodiscard]] bool change() const;
  [[nodiscard]] bool are_all_defined() const;
  /// Of the places where the value may be zero, a corner if there is one, and the nearest to the start.
  [[nodiscard]] std::optional<Place> zero() const;
  /// The fewest axes at whose starts all values may be zero.
  [[nodiscard]] unsigned axes_of_zero() const;
  /// Of those axes, the one along which the value varies most.
  [[nodiscard]] std::size_t steepest(unsigned among) const;
  /// Of those axes, the one that adds most to the enclosure of its range, which may be an overestimate.
  [[nodiscard]] std::size_t widest(unsigned among) const;

 private:
  struct Sample {
    Place place;
    /// The whole line if it is not defined.
    Interval value;
  };

  Tape tape_;
  unsigned axes_;
  PerAxis<BoxSide> sides_;
  std::vector<Sample> samples_;
};

/// The axes that may be cut or changed, as bits.
unsigned free_axes(const Box& box);

/// Of those axes, the one with the longest side. Requires one.
std::size_t longest_axis(const PerAxis<BoxSide>& sides, unsigned among);

}  // namespace certquad::detail
