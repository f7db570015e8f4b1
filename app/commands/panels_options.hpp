#pragma once

#include "cli/command.hpp"
#include "files/panel_file.hpp"

namespace certquad::app {

/// From the options of `certquad panels`, which the live page has too. Throws InputError.
PanelFileSettings read_panel_settings(const Arguments& arguments);

}  // namespace certquad::app
