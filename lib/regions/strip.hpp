#pragma once

#include "evaluation/rewriter.hpp"
#include "regions/box.hpp"

namespace certquad::detail {

/// In the box, a slot is defined, and has one strict sign further above a curve than the radius, and the
/// other further below it.
struct Strip {
  /// Positive, and at least 2^-20000.
  Magnitude radius;
  int sign_above = 1;
};

/// The curve gives the coordinate on that axis. Nothing unless it and the slot depend on at most one other
/// axis, and the slot is monotone along this one. It works in Taylor series of that order, at the working
/// precision.
std::optional<Strip> strip_around(const Tape& tape, Slot slot, PerAxis<BoxSide> sides, std::size_t axis,
                                  const Tape& curve, std::size_t order);

/// The same function wherever the slot is defined and has that strict sign.
Tape with_sign(const Tape& tape, Slot slot, int sign);

/// The jet of a tape's result, for these of its variables. It holds at every point if its order is that of
/// the variables. A variable without a series may be undefined.
template <class T>
Jet<T> jet_of(const Tape& tape, const std::map<std::size_t, Series<T>>& variables);

}  // namespace certquad::detail
