#pragma once

#include "api/analysis.hpp"
#include "render/document.hpp"

namespace certquad::app {

/// One screen: the rules and the bounds of the rule in focus, or with several panel counts how those
/// converge. `shows_all` adds the bounds of every rule at every count.
Document comparison_document(const detail::Compared& compared, bool shows_all, Format format);

/// What is missing, and what to do about it on the command line; empty if nothing is.
std::string shortfall_with_advice(const detail::Comparison& comparison);

/// The parts for one panel count, which the report has too.
Table rules_table(const detail::Round& round);
void add_bounds(Document& document, const detail::Round& round, const detail::RuleComparison& rule);

/// Which rules have no estimate, and why; empty if all have one.
std::string missing_estimates_note(const detail::Round& round);

/// A half-width and its ratio to the true error: "7.6902e-2 349×".
std::string against(const detail::BoundSum& sum);
std::string against(const detail::ChoiceSum& choice);

/// By how much one evaluation of each derivative on each panel, as in `integrate`, widens the enclosure.
std::string quick_loss(const detail::ChoiceSum& choice);

/// One line for each bound of each rule at each count.
std::string comparison_csv(const detail::Comparison& comparison, const std::string& integral);

}  // namespace certquad::app
