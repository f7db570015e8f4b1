#pragma once

// Formulas and text in LaTeX that needs no package, with about the room that they take.
#include <cstdint>
#include <string>
#include <string_view>

namespace certquad::app {

struct Latex {
  std::string source;
  /// In ems of Computer Modern, rather too much than too little.
  double width = 0;
  /// How many lines its fractions stack.
  int lines = 1;
};

/// A line of the standard classes holds this at each of their sizes.
inline constexpr double latex_line_width = 32;

enum class Breaks : std::uint8_t {
  none,    // for a page that scrolls
  to_fit,  // nothing that cannot break is wider than a line: such a fraction, root or power is written out
};

/// A formula of render/notation.hpp, for math mode.
Latex latex_formula(std::string_view formula, Breaks breaks = Breaks::to_fit);

/// Text with its marked formulas, in which `style` opens each formula that has a fraction.
Latex latex_text(std::string_view marked, std::string_view style = "");

/// One character for math mode. One that TeX lacks appears as its code.
Latex latex_symbol(std::string_view character);

}  // namespace certquad::app
