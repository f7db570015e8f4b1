#pragma once

#include "api/integral.hpp"

namespace certquad::detail {

inline constexpr std::uint64_t max_exported_panels = 2'000'000;

/// The names of the cells in each exported row. The first is the version of the format, and the last a note.
std::vector<std::string> exported_columns();

struct ExportHandlers {
  /// Called once, before any row.
  std::function<void(const Integrated&)> result;
  /// From left to right. The note of the first row says what was integrated.
  std::function<void(std::vector<std::string>)> row;
};

struct ExportEnding {
  enum class Kind : std::uint8_t { whole, no_enclosure, refused, out_of_time };
  Kind kind = Kind::whole;
  /// Why the rows make no table.
  std::string reason{};
};

/// Integrates by the corrected Simpson rule and makes the table that proves the result, all under one
/// timeout. Throws InputError for bad input, before the result.
ExportEnding integrate_and_export(const IntegralText& text, Options options, const ExportHandlers& handlers);

}  // namespace certquad::detail
