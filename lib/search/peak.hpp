#pragma once

#include "methods/survey.hpp"

namespace certquad::detail {

/// A guess at the one small part of a span, in shares of it, that keeps Gauss rules from the whole: f has a
/// pole or a branch point close to it, or else varies by less than the tolerance everywhere else.
std::optional<Interval> find_peak(const Survey& survey, const Magnitude& tolerance);

}  // namespace certquad::detail
