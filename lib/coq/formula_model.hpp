#pragma once

// What CoqInterval will make of a term. A mistake here gives a refusal, or a file that Coq rejects.

#include "arithmetic/big_interval.hpp"
#include "coq/formula_term.hpp"

namespace certquad::detail {

/// CoqInterval computes with the processor's doubles, or far more slowly with a given number of bits.
struct CoqArithmetic {
  enum class Kind : std::uint8_t { doubles, software };
  Kind kind = Kind::doubles;
  int bits = double_bits;
};

/// About the enclosure that it finds at a point. The working precision must be greater than its own.
BigInterval simulated_value(const CoqTerm& term, const BigInterval& x, const CoqArithmetic& arithmetic);

/// Beside a zero of the operand of abs or sqrt, CoqInterval loses the operand's sign and with it the Taylor
/// model, over a length that goes as the cube root of its unit of rounding. So of its bits only this share
/// counts: 2/3 if the range may hold a kink, 1/2 for a root, and otherwise 1.
double useful_share_of_bits(const CoqTerm& term, const BigInterval& range);

/// Of a limit, at the working precision. Throws BeyondCoq unless CoqInterval can enclose it too.
BigInterval limit_value(const CoqTerm& limit);

/// Throws BeyondCoq unless the integrand, as Coq has it, is defined on all of the closed range.
void require_regular(const CoqIntegral& integral, const BigInterval& range);

/// A decimal of few digits in x, which must be finite.
std::string short_decimal_in(const BigInterval& x);

}  // namespace certquad::detail
