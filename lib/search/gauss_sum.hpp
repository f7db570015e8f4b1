#pragma once

#include "search/cell.hpp"

namespace certquad::detail {

/// Encloses the estimate of a Gauss rule on a span where f follows the branches; not finite if that fails.
/// 53 and 106 bits run on the vector kernels, and more on MPFR.
Enclosure gauss_sum(const Problem& problem, const Branches& branches, const Span& span, unsigned points,
                    int bits, bool wide_exponent);

}  // namespace certquad::detail
