#pragma once

#include "methods/formula.hpp"

namespace certquad::detail {

/// Whether the vector kernels keep an exponent of their own beside each double.
enum class Exponents : std::uint8_t { plain, wide };

/// Beyond double-doubles: whether to try LongPack before BigBall. Its functions lose more to cancellation.
enum class LongArithmetic : std::uint8_t { packs_first, balls_only };

struct GaussRecipe {
  unsigned points = 0;
  /// 53 and 106 bits run on the kernels for doubles and double-doubles.
  int bits = double_bits;
  Exponents exponents = Exponents::plain;
  /// Beyond those: the precision of the nodes and constants, if more than `bits`, and the threads that
  /// generate them.
  int node_bits = 0;
  unsigned threads = 1;
  LongArithmetic arithmetic = LongArithmetic::packs_first;
};

/// Whether to try LongPack, with that precision in each slot.
bool suits_long_packs(const Program& program, const GaussRecipe& recipe, int slot_bits);

/// Encloses the estimate of a Gauss rule; not finite if that fails. Requires 1 <= points <= max_gauss_points.
Enclosure gauss_sum(const Formula& f, const GaussRecipe& recipe);

}  // namespace certquad::detail
