#pragma once

// The error-bound calculator. What api/analysis.hpp says of its functions holds here too.
#include "analysis/planning.hpp"
#include "api/analysis.hpp"
#include "certquad/plan.hpp"

namespace certquad::detail {

inline constexpr std::uint64_t most_planned_panels = 1'000'000'000'000'000'000;

struct PlanRequest {
  /// With no integrand if `derivatives` stand in its place.
  IntegralText integral;
  std::vector<DerivativeRange> derivatives{};
  PlanGoal goal{};
  Options options{};
  /// By default those of a course.
  std::vector<std::string> rules{};
};

struct Planned {
  /// Without a formula the integrand is "f(x)".
  Statement integral;
  /// The goal's error as it was understood; empty if the goal is a number of panels.
  std::string error;
  bool has_formula = false;
  /// The bounds are for the integral from the lesser limit to the greater.
  bool is_reversed = false;
  Planning planning;
  /// The derivatives that were given, but that no rule of the plan can use.
  std::vector<int> unused{};
  /// The formula has a floor or a choice, so its value at a single point may not be its limit.
  bool may_jump = false;
};

/// From a formula it also measures the true errors. If time runs out in that, the planning has a shortfall.
Planned plan(const PlanRequest& request);

/// Reads "4=[-12,12]", whose ends are constant expressions, or "4=0 +/- 12". Throws InputError.
DerivativeRange parse_derivative_range(std::string_view text);

/// The bound of a plan as a decimal, rounded up.
std::string error_bound_text(const BoundPlan& plan);

}  // namespace certquad::detail
