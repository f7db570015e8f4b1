#pragma once

#include "evaluation/program.hpp"
#include "regions/box.hpp"

namespace certquad::detail {

/// A program of that many variables, and the branches that it is proved to follow on a box. The program must
/// outlive it.
struct BoxFormula {
  const Program* program = nullptr;
  std::size_t axes = 0;
  PerAxis<BoxSide> sides{};
  Branches branches;

  template <class T>
  [[nodiscard]] T length(std::size_t axis) const {
    return T(sides[axis].to) - T(sides[axis].from);
  }
  template <class T>
  [[nodiscard]] T volume() const {
    T product = length<T>(0);
    for (std::size_t axis = 1; axis < axes; ++axis) product = product * length<T>(axis);
    return product;
  }
};

}  // namespace certquad::detail
