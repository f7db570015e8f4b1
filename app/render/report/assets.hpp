#pragma once

// The files beside this one and in serve/page, which assets.cmake builds into the program.
#include <string_view>

namespace certquad::app {

// What both pages are made of.
extern const std::string_view page_sections;
extern const std::string_view page_footer;
extern const std::string_view page_style;
extern const std::string_view plot_script;

extern const std::string_view report_template;
extern const std::string_view report_script;

extern const std::string_view live_template;
extern const std::string_view live_style;
extern const std::string_view live_script;

}  // namespace certquad::app
