#pragma once

#include "cover/piece_sum.hpp"
#include "methods/gauss_sum.hpp"
#include "search/advice.hpp"
#include "search/problem.hpp"

namespace certquad::detail {

/// Whether a cell may hold thousands of periods of a wave or a floor.
enum class Pace : std::uint8_t { maybe_fast, slow };

/// What a cell has learnt about the work that its part of the range needs. Its parts inherit it.
struct Effort {
  int least_bits = double_bits;
  /// Gauss rules aim no lower than 2^-accuracy of the panel's own size, however small the tolerance.
  int accuracy = 0;
  Exponents exponents = Exponents::plain;
  Pace pace = Pace::maybe_fast;
  int generation = 0;
  /// Halvings from the whole range.
  int depth = 0;
};

/// By the problem's method.
struct AsPanel {};

/// By an expansion, for a vicinity or a tail.
struct AsVicinity {
  int order = 0;
  /// Of the enclosure on the larger vicinity that this one replaces.
  Magnitude earlier_width = Magnitude::infinite();
};

/// By an expansion at a point that may or may not lie in the span, as parameters vary.
struct AsPartOfVicinity {
  PointPtr centre;
  int order = 0;
};

/// By the problem's method along each axis.
struct AsBox {};

/// How a cell is to be enclosed.
using Task = std::variant<AsPanel, AsVicinity, AsPartOfVicinity, AsBox>;

/// What seems to keep a cell from a narrow enclosure. It is for messages, which say that it is no proof.
struct Diagnosis {
  /// The instruction that is not shown to be smooth, or has no expansion.
  std::optional<Slot> obstacle;
  bool overflows = false;
  /// The integral diverges at a pole that has a principal value; or on a box, which others may cancel.
  bool has_cancelling_sides = false;
};

/// A cell that was subdivided on its own, with `budget` enclosures allowed.
struct Apart {
  PieceSum sum;
  Magnitude width;
  std::uint64_t budget = 0;
};

/// A piece of the range, the best that is proved of it, and guesses about improving on that.
// NOLINTNEXTLINE(bugprone-exception-escape): moving a variant is taken to throw, but none of these does
struct Cell {
  /// Yet to be enclosed.
  Cell(Piece piece, const Effort& known, const Magnitude& wanted, Task how = {})
      : proved(std::move(piece)), effort(known), tolerance(wanted), task(std::move(how)) {}

  [[nodiscard]] const Piece& piece() const { return proved.piece(); }
  [[nodiscard]] const Span& span() const { return piece().span(); }
  [[nodiscard]] const Enclosure& value() const { return apart ? apart->sum.value() : proved.value(); }
  [[nodiscard]] const Magnitude& width() const { return apart ? apart->width : proved.width(); }
  [[nodiscard]] const Magnitude& mass() const { return apart ? apart->sum.mass() : proved.mass(); }
  [[nodiscard]] std::uint64_t panels() const { return apart ? apart->sum.tally().panels : 1; }
  void add_to(PieceSum& sum) const { apart ? sum.add(apart->sum) : sum.add(proved); }

  /// The same piece, yet to be enclosed.
  [[nodiscard]] Cell again(const Effort& next, const Magnitude& wanted) const {
    return {piece(), next, wanted, task};
  }

  /// Takes a proof, with that advice unless its width is mostly rounding.
  void take(ProvedPiece better, Advice otherwise) {
    proved = std::move(better);
    advise(std::move(otherwise));
  }
  void advise(Advice otherwise) {
    const bool needs_bits = is_mostly_rounding(proved.rounding(), proved.width());
    advice = needs_bits ? AddBits{proved.rounding(), proved.bits()} : std::move(otherwise);
  }

  template <class Kind>
  [[nodiscard]] bool is_advised() const {
    return std::holds_alternative<Kind>(advice);
  }
  /// Whether the width is near the least number that MPFR has.
  [[nodiscard]] bool has_underflowed() const { return width().exponent() < MPFR_EMIN_DEFAULT + 4096; }

  ProvedPiece proved;
  /// If set, it takes the place of `proved`.
  std::shared_ptr<const Apart> apart;
  Effort effort;
  /// The width that would be good enough; zero if that is not known yet.
  Magnitude tolerance;
  Task task;
  Advice advice;
  Diagnosis diagnosis;
};

}  // namespace certquad::detail
