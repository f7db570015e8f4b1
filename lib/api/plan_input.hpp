#pragma once

// A plan's input, checked and made exact. Not for front ends. All throw InputError.
#include "api/access.hpp"
#include "api/plan.hpp"

namespace certquad::detail {

/// Those asked for, or else those of a course that have the policy's k.
std::vector<NamedRule> rules_to_plan(const std::vector<std::string>& asked, BoundPolicy policy);

/// The limits and the goal, as yet with nothing about the integrand.
PlanProblem plan_problem(const Integral& integral, const PlanGoal& goal, BoundPolicy policy);

/// One of the ranges at least must be of use to one of the rules.
std::function<DerivativeFacts(int)> given_derivatives(const std::vector<DerivativeRange>& ranges,
                                                      const Integral& integral,
                                                      std::span<const NamedRule> rules);

}  // namespace certquad::detail
