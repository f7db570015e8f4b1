#pragma once

#include "api/analysis.hpp"

namespace certquad::app {

/// The whole page: page.html with its text, styles, scripts and data filled in. It opens at that number of
/// panels if the report has it, and otherwise at the middle one.
std::string report_page(const detail::Report& report, std::size_t first_panels = 0);

}  // namespace certquad::app
