#pragma once

#include "api/analysis.hpp"

namespace certquad::app {

/// "∫_(0)^(1) exp(-x^2) d x", without the parameters' values.
std::string integral_formula(const detail::Statement& integral);

}  // namespace certquad::app
