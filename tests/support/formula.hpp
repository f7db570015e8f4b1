#pragma once

#include <string>
#include <vector>

#include "support/ball.hpp"

namespace certquad::test {

/// An expression in x that the oracle reads and evaluates by itself. It knows the plain spelling only:
/// explicit `*`, canonical function names, two arguments for min and max, and `if(a < b, p, q)`.
class Formula {
 public:
  struct Node {
    std::string name;  // of an operator, a function, a constant or x; empty for a number
    std::vector<Node> operands;
    Ball number;
  };

  explicit Formula(std::string text);

  [[nodiscard]] const std::string& text() const { return text_; }

  /// Encloses the values on a real ball. Sets `undefined` if it is proved that there are none.
  Ball at(const Ball& x, long bits, bool* undefined = nullptr) const;

  /// The analytic continuation from the real line; not finite unless it is proved to exist on all of z.
  [[nodiscard]] Ball continued(const Ball& z, long bits) const;

  /// Whether the oracle has an analytic function of that name.
  static bool knows(const std::string& function);

 private:
  std::string text_;
  Node root_;
};

}  // namespace certquad::test
