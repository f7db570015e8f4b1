#pragma once

#include "evaluation/integrand.hpp"
#include "methods/limit.hpp"

namespace certquad::detail {

class Region;

/// A part of the ranges of those parameters that an integral depends on.
class ParameterBox {
 public:
  /// The whole ranges. The integrand must outlive the box.
  ParameterBox(const Integrand& f, SyntaxPtr a, SyntaxPtr b);

  [[nodiscard]] ParameterBox centre() const;
  /// All of them, or the first sixteen.
  [[nodiscard]] std::vector<ParameterBox> corners() const;
  [[nodiscard]] bool is_point() const;
  [[nodiscard]] bool can_be_halved() const;
  [[nodiscard]] std::pair<ParameterBox, ParameterBox> halves() const;

  /// Compiled with its parameters bound to this box.
  [[nodiscard]] Integrand integrand() const;
  /// The two limits, for the bindings of that integrand. Throws InputError.
  [[nodiscard]] std::pair<Limit, Limit> limits(const Integrand& bound) const;
  /// Null unless that is a multiple integral.
  [[nodiscard]] std::shared_ptr<const Region> region(const Integrand& bound) const;
  /// Whether the two are parts of the ranges of one integral.
  [[nodiscard]] bool is_kin_of(const ParameterBox& other) const {
    return f_ == other.f_ && a_ == other.a_ && b_ == other.b_;
  }
  friend bool operator==(const ParameterBox&, const ParameterBox&) = default;

  /// Such as "a = 1.5, b in [0, 0.25]".
  [[nodiscard]] std::string text() const;

 private:
  /// Exact shares of the way from a range's lower end to its upper.
  struct Side {
    std::size_t binding;
    double from = 0;
    double to = 1;

    friend bool operator==(const Side&, const Side&) = default;
  };

  [[nodiscard]] std::size_t longest() const;
  [[nodiscard]] std::vector<Binding> bindings() const;

  const Integrand* f_;
  SyntaxPtr a_;
  SyntaxPtr b_;
  std::vector<Side> sides_;
};

}  // namespace certquad::detail
