#pragma once

#include "api/access.hpp"

namespace certquad::detail {

/// A part of the ranges of those parameters that an integral depends on.
class ParameterBox {
 public:
  /// The whole ranges. The integrand must outlive the box.
  ParameterBox(const Integrand& f, const ConstantData& a, const ConstantData& b);

  [[nodiscard]] ParameterBox centre() const;
  /// All of them, or the first sixteen.
  [[nodiscard]] std::vector<ParameterBox> corners() const;
  [[nodiscard]] bool is_point() const;
  [[nodiscard]] bool can_be_halved() const;
  [[nodiscard]] std::pair<ParameterBox, ParameterBox> halves() const;

  /// Compiled with its parameters bound to this box.
  [[nodiscard]] Integrand integrand() const;
  /// Such as "a = 1.5, b in [0, 0.25]".
  [[nodiscard]] std::string text() const;

 private:
  /// Exact shares of the way from a range's lower end to its upper.
  struct Side {
    std::size_t binding;
    double from = 0;
    double to = 1;
  };

  [[nodiscard]] std::size_t longest() const;
  [[nodiscard]] std::vector<Binding> bindings() const;

  const Integrand* f_;
  std::vector<Side> sides_;
};

}  // namespace certquad::detail
