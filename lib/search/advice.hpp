#pragma once

#include <variant>

#include "methods/proved_piece.hpp"

namespace certquad::detail {

/// Into equal parts.
struct Split {
  int parts = 2;
  /// If positive, m parts should divide the width by m^order, and `parts` is ignored.
  int order = 0;
};

/// Around a kink or a jump that lies between these shares of the span.
struct CutAround {
  Interval shares;
};

/// Into parts that grow with their distance from a peak, which lies between these shares of the span.
struct Grade {
  Interval shares;
};

/// On a singular point, as find_singular_point gives it.
struct CloseIn {
  Approach singular;
};

/// The vicinity, whose width should fall about as δ^decay.
struct Shrink {
  double decay = 0;
};

/// The vicinity, which has no enclosure, to a reach that has one.
struct ShrinkTo {
  std::int64_t reach = 0;
};

/// The same span to a smaller tolerance.
struct Retry {};

/// The same span with wide exponents.
struct Rescale {};

/// The same piece more precisely, as about that much of its width was rounding at that many bits.
struct AddBits {
  Magnitude rounding;
  int bits = double_bits;
};

/// A box, at that share of an axis.
struct CutBox {
  std::size_t axis = 0;
  double share = 0.5;
};

/// A box on which the integrand is rough: by other variables if some promise to help, or else by a cut.
struct Untangle {};

struct GiveUp {};

/// How a piece that is too wide may be improved.
using Advice = std::variant<Split, CutAround, Grade, CloseIn, Shrink, ShrinkTo, Retry, Rescale, AddBits,
                            CutBox, Untangle, GiveUp>;

inline bool is_mostly_rounding(const Magnitude& rounding, const Magnitude& width) {
  return !rounding.is_zero() && rounding * 2 >= width;
}

/// Whether the cover that the vector kernels add against underflow may be what limits a width.
inline bool is_near_underflow(const Magnitude& width) { return width < Magnitude(underflow_cover, 30); }

}  // namespace certquad::detail
