#pragma once

#include <cstdint>

#include "arithmetic/series.hpp"
#include "expression/tape.hpp"

namespace certquad::detail {

enum class Domain : std::uint8_t {
  inside,  // defined on the whole panel, but for finitely many points
  unknown,
  outside,  // defined nowhere on the panel
};

/// What is proved about a function on a panel [a, b], as a function g of u = (x - a)/(b - a).
///
/// Unless the domain is `inside`, the series says nothing. Otherwise, with k its order and after a change at
/// finitely many points: g^(k-1) is locally absolutely continuous, and entry j <= k holds almost everywhere.
/// So order 0 means a range and no more, and a Peano bound of order k applies if entries 0 to k are finite.
template <class T>
struct Jet {
  Series<T> series;
  Domain domain = Domain::inside;
  /// The instruction that spoiled the domain, or else the one that last lowered the order.
  std::optional<Slot> obstacle;
};

/// Which formula a piecewise instruction follows on a panel.
struct Branch {
  enum class Side : std::uint8_t { undecided, negative, positive };

  Side side = Side::undecided;  // of the tested operand; `positive` for a floor that is constant
  double whole = 0;             // the value of that floor, if a double holds it, and NaN otherwise
};

using Branches = std::vector<Branch>;

/// A function with a derivative of one strict sign takes each value only finitely often (Rolle).
template <class T>
bool has_isolated_values(const Series<T>& u) {
  return std::any_of(u.terms.begin() + 1, u.terms.end(), [](const T& term) { return !contains_zero(term); });
}

}  // namespace certquad::detail
