#pragma once

// The HTML that the report and the live page share. Whatever a user typed is escaped in it.
#include <map>

#include "api/analysis.hpp"

namespace certquad::app {

using Fields = std::map<std::string_view, std::string>;

/// Replaces each {{name}}, in one pass, so that nothing inserted is read again. One with no field is dropped.
std::string filled(std::string_view text, const Fields& fields);

std::string footer_html();
std::string integral_html(detail::Statement integral);

// These fill the slots of sections.html.
std::string bounds_html(const detail::Round& round);
std::string rules_html(const detail::Round& round);
std::string derivation_html(const detail::Round& round);
/// The order to which rough panels hold the rule in focus, and why; empty if there are none.
std::string order_html(const detail::Comparison& comparison);
std::string kernels_html(const detail::KernelSurvey& survey);

/// Empty if nothing is missing.
std::string shortfall_html(const detail::Comparison& comparison);

}  // namespace certquad::app
