#pragma once

#include <set>

#include "evaluation/integrand.hpp"
#include "regions/chart.hpp"

namespace certquad::detail {

/// An integral whose integrand holds other integrals, as boxes that add up to it.
///
/// Each variable is mapped onto the unit interval: in a straight line, or as a ± (1/t - 1) towards infinity.
/// An integral that is only multiplied and added becomes another axis. If the boxes' integrals converge
/// absolutely, then by Fubini's theorem the inner ones do so almost everywhere, and the sum is the iterated
/// integral.
///
/// Near zero a goal is measured against the sum of the boxes' masses, so terms that cancel count each on its
/// own.
class Region {
 public:
  /// Throws InputError beyond most_axes, and at the imaginary unit.
  Region(const Integrand& f, const SyntaxPtr& a, const SyntaxPtr& b);

  [[nodiscard]] Identity identity() const { return identity_; }
  /// At least one.
  [[nodiscard]] const std::vector<Box>& boxes() const { return boxes_; }
  /// Whether one of their axes has an infinite limit.
  [[nodiscard]] bool is_unbounded() const { return facts_.is_unbounded; }
  /// The positions of the bindings that are ranges and that it uses.
  [[nodiscard]] const std::set<std::size_t>& parameter_ranges() const { return facts_.parameter_ranges; }

  struct Facts {
    bool is_unbounded = false;
    std::set<std::size_t> parameter_ranges;
  };

 private:
  Identity identity_ = new_identity();
  Facts facts_;
  std::vector<Box> boxes_;
};

/// For an expression that holds an integral. Its program is undefined everywhere, since only a Region can
/// stand for it.
Integrand multiple_integrand(SyntaxPtr root, std::string variable, std::vector<Binding> bindings);

}  // namespace certquad::detail
