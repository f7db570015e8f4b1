#pragma once

#include <string>

#include "tables/columns.hpp"
#include "tables/exact.hpp"

namespace certquad::detail {

/// What a table says of one derivative: least <= f^(k) <= greatest.
struct OrderBounds {
  std::optional<Exact> least;
  std::optional<Exact> greatest;

  [[nodiscard]] bool is_given() const { return least || greatest; }
  [[nodiscard]] bool is_two_sided() const { return least && greatest; }
};

inline constexpr std::size_t table_orders = highest_table_order + 1;
using DerivativeBounds = std::array<OrderBounds, table_orders>;

/// A mean of f^(k) that lies beyond a bound. The derivative must reach it somewhere.
struct Excess {
  std::size_t k = 0;
  Rational mean;
  Rational bound;

  [[nodiscard]] bool is_above() const { return mean > bound; }
  [[nodiscard]] Column column() const {
    return is_above() ? upper_column(static_cast<int>(k)) : lower_column(static_cast<int>(k));
  }
};

/// Whether some mean in `sum`/`divisor`^times lies within the bounds; if none does, the nearest. The divisor
/// is positive. The comparison is exact.
std::optional<Excess> excess_over(const OrderBounds& bounds, std::size_t k, const ExactInterval& sum,
                                  const ExactInterval& divisor, int times);

/// "f", "f''" or "f^(4)".
std::string derivative_name(std::size_t k);

/// Such as "f'' reaches -1.937 or less". It is rounded towards the bound, and not as far as the bound.
std::string reach_text(const Excess& excess);

}  // namespace certquad::detail
