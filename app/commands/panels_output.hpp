#pragma once

#include "files/panel_file.hpp"

namespace certquad::app {

std::string panels_text(const detail::TableReport& table);
std::string panels_json(const detail::TableReport& table);

/// The CSV of --details: a line for each bound on each row.
std::string details_header();
std::string details_lines(const detail::PanelReport& panel);

}  // namespace certquad::app
