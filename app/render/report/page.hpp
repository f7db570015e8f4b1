#pragma once

#include "api/analysis.hpp"

namespace certquad::app {

using detail::Report;

/// The whole page: page.html with its text, styles, scripts and data filled in.
std::string report_page(const Report& report);

/// What the scripts draw, as the JSON that types.js describes, safe inside a script element.
std::string plot_data(const Report& report);

}  // namespace certquad::app
