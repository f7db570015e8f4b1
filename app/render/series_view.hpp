#pragma once

#include "api/analysis.hpp"
#include "render/document.hpp"

namespace certquad::app {

/// The derivation of a rule by finite differences.
void add_series_derivation(Document& document, const detail::SeriesDerivation& derivation);

}  // namespace certquad::app
