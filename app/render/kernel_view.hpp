#pragma once

#include "api/analysis.hpp"
#include "render/document.hpp"

namespace certquad::app {

Document kernel_document(const detail::KernelSurvey& survey);

/// The kernel's polynomial on each of its pieces.
Table pieces_table(const detail::Kernel& kernel);

}  // namespace certquad::app
