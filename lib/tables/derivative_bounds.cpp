#include "tables/derivative_bounds.hpp"

#include <fmt/core.h>

#include "arithmetic/decimal_output.hpp"
#include "tables/cell_value.hpp"

namespace certquad::detail {

std::optional<Excess> excess_over(const OrderBounds& bounds, std::size_t k, const ExactInterval& sum,
                                  const ExactInterval& divisor, int times) {
  const auto quotient = [&](const Exact& end, bool is_lower) -> Rational {
    const ExactInterval power = scaled(exactly(1), divisor, times);
    return end.rational() / (is_lower == (end.sign() > 0) ? power.upper : power.lower).rational();
  };
  if (bounds.greatest && sum.lower > scaled(exactly(*bounds.greatest), divisor, times).upper)
    return Excess{k, quotient(sum.lower, true), bounds.greatest->rational()};
  if (bounds.least && sum.upper < scaled(exactly(*bounds.least), divisor, times).lower)
    return Excess{k, quotient(sum.upper, false), bounds.least->rational()};
  return std::nullopt;
}

std::string derivative_name(std::size_t k) {
  return k <= 3 ? "f" + std::string(k, '\'') : fmt::format("f^({})", k);
}

std::string reach_text(const Excess& excess) {
  constexpr int least_shown = 4;
  constexpr int most_shown = 40;
  const WorkingPrecision precision(8 * most_shown);
  const bool is_above = excess.is_above();
  const auto rounded_down = [](const Rational& x, int digits) {
    return to_decimal(enclose<BigInterval>(x).lower(), digits, Toward::minus_infinity);
  };
  const auto rounded_up = [](const Rational& x, int digits) {
    return to_decimal(enclose<BigInterval>(x).upper(), digits, Toward::plus_infinity);
  };
  const Rational gap = abs(excess.mean - excess.bound);
  int digits = least_shown;
  for (Rational unit = abs(excess.mean) / 100; unit >= gap && digits <= most_shown; unit /= 10) ++digits;
  const std::string value = digits > most_shown
                                ? fmt::format("{} {} {}", shown(exactly(Exact(excess.bound))),
                                              is_above ? '+' : '-', rounded_down(gap, least_shown))
                            : is_above ? rounded_down(excess.mean, digits)
                                       : rounded_up(excess.mean, digits);
  return fmt::format("{} reaches {} or {}", derivative_name(excess.k), value, is_above ? "more" : "less");
}

}  // namespace certquad::detail
