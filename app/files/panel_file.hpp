#pragma once

#include "api/tables.hpp"
#include "files/sample_file.hpp"

namespace certquad::app {

/// The columns that an exported table has besides those of its panels.
inline constexpr std::string_view format_column = "certquad_format";
inline constexpr std::string_view note_column = "note";

struct PanelFileSettings {
  detail::TableOptions table;
  FileChoices choices;
  detail::PanelObserver observer;

  /// From a number, or else the name of a column.
  void set_uncertainty(const std::string& text);
};

/// Encloses the integral from a table of panels or of samples. Throws InputError.
detail::TableReport enclose_file(TextInput& input, const PanelFileSettings& settings);

}  // namespace certquad::app
