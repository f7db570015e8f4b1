#pragma once

#include <string>
#include <string_view>

namespace certquad::app {

/// Typesets a formula in the notation of render/notation.hpp. A long one may wrap before a relation or a
/// term.
std::string to_mathml(std::string_view formula, bool is_displayed);

std::string html_escaped(std::string_view text);

}  // namespace certquad::app
