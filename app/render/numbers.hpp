#pragma once

// The api's ways to print a number, and a few phrases around them.
#include "api/analysis_numbers.hpp"

namespace certquad::app {

using detail::BigInterval;
using namespace detail::numbers;

/// "k = 6, signed-range".
std::string describe(detail::Candidate winner);
/// "1 panel", "2 panels".
std::string panels_text(std::size_t count);
/// "6.02", or "" if there is none.
std::string order_text(std::optional<double> order);

}  // namespace certquad::app
