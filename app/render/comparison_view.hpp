#pragma once

#include "api/analysis.hpp"
#include "render/document.hpp"

namespace certquad::app {

/// One screen: the rules and the bounds of the rule in focus, or with several panel counts how those
/// converge. `shows_all` adds the bounds of every rule at every count.
Document comparison_document(const detail::Comparison& comparison, const std::string& integral,
                             bool shows_all);

/// The parts of that, for the report.
Table rules_table(const detail::Round& round);
void add_bounds(Document& document, const detail::Round& round, const detail::RuleComparison& rule);

/// One line for each bound of each rule at each count.
std::string comparison_csv(const detail::Comparison& comparison, const std::string& integral);

}  // namespace certquad::app
