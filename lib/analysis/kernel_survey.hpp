#pragma once

#include "analysis/series_derivation.hpp"
#include "rules/closed_forms.hpp"

namespace certquad::detail {

/// D_k and E_k: what C_k and B_k become when the bounds are written with the step h in place of the width H.
struct StepConstants {
  Quantity area;
  Quantity peak;
};

struct KernelFacts {
  Kernel kernel;
  std::vector<Quantity> sign_changes;
  KernelConstants constants;
  KernelQuantities quantities;
  std::optional<StepConstants> in_steps{};
};

/// A rule whose panel is several subintervals, of length h = H/count.
struct Steps {
  int count = 0;
  /// With the nodes 0, 1, ... count, for the panel [0, count].
  Rule rule;
};

/// All that is derived from a rule.
struct KernelSurvey {
  Rule rule;
  int degree_of_exactness = 0;
  /// Irrational values are enclosed to at least so many significant digits.
  int digits = 0;
  std::vector<KernelFacts> orders{};
  /// Empty for a rational rule.
  std::vector<GaussTerm> gauss_terms{};
  std::optional<Steps> steps{};
  /// Only where it is asked for.
  std::optional<SeriesDerivation> derivation{};
};

/// For every admissible k, or only for `only_k` if that is not 0. Throws InputError.
KernelSurvey survey_kernels(const Rule& rule, int only_k, int digits);

}  // namespace certquad::detail
