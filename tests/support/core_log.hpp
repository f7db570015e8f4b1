#pragma once

#include "functions/defaults.hpp"

namespace certquad::test {

/// The logarithm with only the parts that every definition needs, so that all else comes from the defaults.
struct CoreLog : detail::Definition {
  using BigInterval = detail::BigInterval;

  static constexpr detail::RealDomain domain{0};

  static BigInterval value(const BigInterval& x) { return increasing(mpfr_log, x); }

  static detail::Rectangle value(const detail::Rectangle& z) {
    if (!is_positive(z.re)) return {detail::entire<BigInterval>(), detail::entire<BigInterval>()};
    return {value(sqrt(square(z.re) + square(z.im))), increasing(mpfr_atan, z.im / z.re)};
  }

  static std::vector<BigInterval> taylor(const BigInterval& x, std::size_t order) {
    std::vector<BigInterval> coefficients{value(x)};
    for (std::size_t j = 1; j <= order; ++j)
      coefficients.push_back(BigInterval(-1.0) /
                             (BigInterval(static_cast<double>(j)) * positive_power(-x, j)));
    return coefficients;
  }
};

}  // namespace certquad::test
