#pragma once

#include "cover/finding.hpp"
#include "cover/piece_sum.hpp"
#include "methods/limit.hpp"

namespace certquad::detail {

class Region;

/// A range from its lesser limit to its greater, as far as they can be told apart.
struct Range {
  /// Null at infinity.
  PointPtr start;
  PointPtr end;
  /// Set if both are finite.
  std::optional<Span> whole;
  /// For a multiple integral, this takes the place of all that.
  std::shared_ptr<const Region> region{};

  /// True only if the point is proved to lie strictly between the limits.
  [[nodiscard]] bool surrounds(const Point& point) const;
};

/// What is meant by the integral across a pole inside the range.
enum class Sense : std::uint8_t { improper, principal_value };

/// The question, and the only judge of the pieces that a search offers for it.
///
/// Suppose that the integral over each piece exists, and that their boundary is that of the range. Count a
/// piece that falls as -1. The number of pieces over a point is then 0 far to the left, and changes only at
/// names that do not cancel. So it is 1 in the range and 0 outside, but for finitely many points, and the
/// integrals add up to that over the range. If all pieces rise, they cover it exactly once, and their masses
/// add up too.
///
/// For a principal value, a share stands in for the integral over a vicinity. The pieces are then differences
/// of one antiderivative, which has its finite part for a value at each pole, so they still add up, provided
/// that no pole is a limit.
class Cover {
 public:
  /// May throw Interrupted, as close limits are told apart in MPFR.
  Cover(const Program& program, const Limit& a, const Limit& b, Sense sense = Sense::improper);
  /// The pieces are then boxes, which add up as Box says.
  explicit Cover(std::shared_ptr<const Region> region);

  /// Whether the limits are proved equal. The integral is then zero, and no piece is needed.
  [[nodiscard]] bool is_empty() const { return is_empty_; }
  [[nodiscard]] bool is_reversed() const { return is_reversed_; }
  [[nodiscard]] Sense sense() const { return sense_; }
  [[nodiscard]] const Range& range() const { return range_; }

  [[nodiscard]] Finding close(PieceSum sum) const;

 private:
  [[nodiscard]] bool contains(const Piece& piece) const;
  [[nodiscard]] bool is_disproved_by(const ProvedPiece& failed) const;
  [[nodiscard]] bool is_covered_by(PieceSum& sum) const;

  Identity program_;
  Range range_;
  Sense sense_;
  bool is_empty_ = false;
  bool is_reversed_ = false;
};

}  // namespace certquad::detail
