#pragma once

#include "analysis/planning.hpp"
#include "analysis/reference.hpp"

namespace certquad::detail {

/// Adds to each rule's plan what its true error does: the panels that are really needed, or the error on the
/// panels given. Throws Interrupted, and keeps what is done by then.
void measure_plans(const Subject& subject, ReferenceIntegral& reference, Planning& planning);

}  // namespace certquad::detail
