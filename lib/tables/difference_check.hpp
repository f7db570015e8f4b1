#pragma once

// If f^(k-1) is absolutely continuous, k! times a k-th divided difference of f is a mean of f^(k), weighted
// by a B-spline (Curry and Schoenberg). So a difference beyond a bound disproves the table. The same holds
// for the differences of order k - j of a given f^(j).
#include <bitset>

#include "tables/difference_filter.hpp"

namespace certquad::detail {

struct Disproof {
  Excess excess;
  /// The data that prove it; derivatives count from the lowest that the filter has loaded.
  Knots knots;
};

using OrderSet = std::bitset<table_orders>;

/// Among the differences that the filter has loaded, the furthest excess at the lowest order that has any.
/// The filter only passes over those that are clearly within the bounds, and exact arithmetic decides all
/// others.
///
/// It leaves out the `settled` orders, and adds those whose differences are within bounds however the data
/// err.
std::optional<Disproof> find_disproof(DifferenceFilter& filter, const DerivativeBounds& bounds,
                                      OrderSet& settled);

}  // namespace certquad::detail
