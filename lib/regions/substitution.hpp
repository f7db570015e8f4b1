#pragma once

#include "evaluation/rewriter.hpp"
#include "regions/chart.hpp"

namespace certquad::detail {

/// The changes of variables. Each replaces a box by the unit cubes of new charts, which it maps onto the box,
/// one to one but for a null set and for where the Jacobian is zero. So the integrals add up to that over the
/// box, whatever is asked for. Each throws std::invalid_argument for an axis that is not free.
///
/// Below, s is the share of the way along a side of the box.
class Substitution {
 public:
  /// s = t on each axis, but s = 1 - t on the one that is mirrored.
  static Box stretched(const Box& box, std::optional<std::size_t> mirrored = std::nullopt);
  /// s = t^power, which removes roots at the start of that side.
  static Box raised(const Box& box, std::size_t axis, int power);
  /// The two triangles s' = s·t and s = s'·t, which spread a corner over a face.
  static std::vector<Box> sectors(const Box& box, std::size_t first, std::size_t second);
  /// The two sides of a curve: the chart's coordinate on that axis as a function of the others. It may leave
  /// the box. It lies at t = 0 in both parts.
  static std::vector<Box> along(const Box& box, std::size_t axis, const Tape& curve);
  /// The same for a curve that only nearly follows the zeros of a slot. Between the two parts, in which the
  /// branches on that slot are decided, lies a strip that holds the zeros. Nothing unless the strip is proved
  /// to be no wider than that, by Taylor series of that order at the working precision.
  static std::vector<Box> beside(const Box& box, std::size_t axis, const Tape& curve, Slot test,
                                 std::size_t order, const Magnitude& widest);

 private:
  /// Starts with s = t on each axis.
  Substitution(const Box& box, std::initializer_list<std::size_t> changed);

  [[nodiscard]] const Chart& chart() const { return box_.chart(); }
  /// Sets the coordinate from its share, whose derivative by its own t has that size.
  void set(std::size_t axis, Slot share, Slot slope);
  /// The share at which the curve lies, held to [0, 1].
  Slot share_of(std::size_t axis, const Tape& curve, const Rational& shift);
  /// The part between two shares, with t = 0 at `from`.
  ChartPtr between(std::size_t axis, Slot from, Slot to, Slot length, const Tape& integrand);
  ChartPtr finish(const Tape& integrand, int bends);
  std::vector<NestedIntegral> moved(const std::vector<NestedIntegral>& integrals);
  static std::vector<Box> in_place_of(const Box& box, std::span<const ChartPtr> charts);

  const Box& box_;
  Rewriter tape_;
  std::vector<Slot> coordinates_;
  std::vector<Slot> slopes_;
  /// Whether the part may have no length over a stretch of the other axes.
  bool may_be_flat_ = false;
};

}  // namespace certquad::detail
