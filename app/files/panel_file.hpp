#pragma once

#include "api/tables.hpp"
#include "files/table_reader.hpp"

namespace certquad::app {

/// The columns that an exported table has besides those of its panels.
inline constexpr std::string_view format_column = "certquad_format";
inline constexpr std::string_view note_column = "note";

struct PanelFileSettings {
  detail::TableOptions table;
  char decimal_mark = 0;
  detail::PanelObserver observer;
};

/// Encloses the integral from a table of panels or of samples. Throws InputError.
detail::TableReport enclose_file(TextInput& input, const PanelFileSettings& settings);

}  // namespace certquad::app
