#pragma once

// Closed forms are for the reader. No bound uses them.
#include <optional>
#include <vector>

#include "rules/constants.hpp"
#include "rules/kernel.hpp"
#include "rules/surd.hpp"

namespace certquad::detail {

/// A real number: its enclosure, and its closed form if one was found.
struct Quantity {
  RationalInterval enclosure;
  std::optional<Surd> closed_form;

  Quantity() = default;
  /// An exact enclosure is its own closed form.
  explicit Quantity(RationalInterval value, std::optional<Surd> form = std::nullopt);

  /// The factor must be positive.
  [[nodiscard]] Quantity times(const Rational& factor) const;
};

/// C_k, B_k, min T_k and max T_k.
struct KernelQuantities {
  Quantity area;
  Quantity peak;
  Quantity minimum;
  Quantity maximum;
};

KernelQuantities with_closed_forms(const Kernel& kernel, const KernelConstants& constants);

/// For one of sign_changes(kernel).
Quantity with_closed_form(const Kernel& kernel, const RationalInterval& sign_change);

struct GaussTerm {
  Quantity node;
  Quantity weight;
};

/// By ascending node, enclosed to at least that many bits.
std::vector<GaussTerm> gauss_terms(int points, int bits);

}  // namespace certquad::detail
