#pragma once

#include "methods/landmarks.hpp"

namespace certquad::detail {

/// Landmarks at the singular points of the range that a short search finds.
std::shared_ptr<const Landmarks> find_landmarks(const Program& program, const Span& whole);

}  // namespace certquad::detail
