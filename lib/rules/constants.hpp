#pragma once

#include "arithmetic/rational.hpp"
#include "rules/roots.hpp"
#include "rules/rule.hpp"

namespace certquad::detail {

/// What the bounds need to know of the Peano kernel T_k. Irrational values are enclosed.
struct KernelConstants {
  int k = 0;
  Rational integral;               // I_k
  RationalInterval positive_area;  // P
  RationalInterval negative_area;  // N, as a non-negative number
  RationalInterval absolute_area;  // C_k
  RationalInterval minimum;        // inf T_k
  RationalInterval maximum;        // sup T_k
  RationalInterval peak;           // B_k
};

/// Throws InputError unless lowest_order(rule) <= k <= highest_order(rule).
/// Each enclosure is exact or has a relative width of at most 2^-bits.
KernelConstants derive_constants(const Rule& rule, int k, int bits = 64);

/// The same for each k from `lowest` to `highest`, which for a Gauss rule costs no more than one of them.
std::vector<KernelConstants> derive_constants(const Rule& rule, int lowest, int highest, int bits);

/// Encloses p(r), where r in `location` is one of `critical`, the zeros of p' within [0, 1].
RationalInterval critical_value(const Polynomial& p, const Roots& critical, const RationalInterval& location);

}  // namespace certquad::detail
