#pragma once

#include "api/plan.hpp"
#include "render/document.hpp"

namespace certquad::app {

/// The counts of every rule, and for the rule in focus every bound and the steps to its count. `shows_all`
/// adds every bound of the other rules.
Document plan_document(const detail::Planned& planned, const detail::RulePlan& focus, bool shows_all,
                       Format format);

/// The rule that a student most likely wants worked out: Simpson's, if what is known allows its usual bound.
const detail::RulePlan& usual_focus(const detail::Planning& planning);

/// The inequality of one bound, filled in and solved.
void add_plan_steps(Document& document, const detail::Planned& planned, const detail::RulePlan& rule,
                    const detail::BoundPlan& plan);

/// One line, as docs/plan.md describes it.
std::string json_line(const detail::Planned& planned);

/// What was not done or not used, in words; empty if there is nothing to say.
std::string plan_remark(const detail::Planned& planned);

/// A plan's data are printed to this many digits.
inline constexpr int plan_digits = 7;

}  // namespace certquad::app
