#pragma once

#include "api/access.hpp"

namespace certquad::detail {

/// Encloses the integral for every value of the parameters that have ranges.
///
/// The enclosure is the hull of enclosures over boxes that cover the ranges. Integrals at single values give
/// a proved lower bound on the true spread, and boxes are halved until the hull is within 1% of that.
ResultData enclose_over_ranges(const Integrand& f, const ConstantData& a, const ConstantData& b,
                               const Problem& problem, const Options& options);

}  // namespace certquad::detail
