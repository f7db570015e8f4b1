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
  /// The two sides of the curve on which a slot reaches its level. It may leave the box. It lies at t = 0 in
  /// both parts, and the branches on the slot are decided in each. Nothing unless the slot is linear along
  /// the axis, or quadratic and monotone, with a leading coefficient that is proved not to be zero.
  static std::vector<Box> at_zeros(const Box& box, std::size_t axis, const Crossing& crossing);
  /// The two sides of the curve on which such a quadratic turns.
  static std::vector<Box> at_vertex(const Box& box, std::size_t axis, Slot slot);
  /// As `at_zeros`, for a curve that only nearly follows the zeros: the coordinate on that axis as a function
  /// of another. Between the two parts lies a strip that holds the zeros. Nothing unless that is proved to be
  /// no wider than asked, by Taylor series of that order at the working precision.
  static std::vector<Box> beside(const Box& box, std::size_t axis, const Tape& curve, Slot test,
                                 std::size_t order, const Magnitude& widest);

 private:
  /// A share along the axis as a function of the others. It counts as 0 where the first test is negative, and
  /// as 1 where the second is, and lies between those elsewhere.
  struct Border {
    Slot share;
    Slot past_start;
    Slot before_end;
  };

  /// Starts with s = t on each axis.
  Substitution(const Box& box, std::initializer_list<std::size_t> changed);

  [[nodiscard]] const Chart& chart() const { return box_.chart(); }
  /// Sets the coordinate from its share, whose derivative by its own t has that size.
  void set(std::size_t axis, Slot share, Slot slope);
  /// The coefficients of a function of the chart's coordinates, in the share along the axis.
  std::vector<Slot> coefficients(const Tape& function, std::size_t axis);
  /// The function has the sign of some number in this.
  Interval sign_of_slot(Slot slot);
  /// The zero of a polynomial that is linear or monotone, and the sign with which it then rises.
  std::optional<std::pair<Border, int>> zero_of(std::vector<Slot> polynomial);
  Slot held(const Border& border);
  /// The parts from a border to the start of the side, and to its end.
  ChartPtr before(std::size_t axis, const Border& border, const Tape& integrand);
  ChartPtr after(std::size_t axis, const Border& border, const Tape& integrand);
  /// The part has no length where `has_length` is negative.
  ChartPtr finish(const Tape& integrand, int bends, std::optional<Slot> has_length = std::nullopt);
  std::vector<NestedIntegral> moved(const std::vector<NestedIntegral>& integrals);
  static std::vector<Box> in_place_of(const Box& box, std::span<const ChartPtr> charts);

  const Box& box_;
  Rewriter tape_;
  std::vector<Slot> coordinates_;
  std::vector<Slot> slopes_;
};

}  // namespace certquad::detail
