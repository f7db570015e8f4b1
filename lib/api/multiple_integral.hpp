#pragma once

#include "api/integrate.hpp"

namespace certquad::detail {

/// For an expression that holds an integral. Requires a supervisor, and may throw Interrupted.
ResultData integrate_multiple(const Searcher& searcher, const Written& written, const Constant& a,
                              const Constant& b, const Options& options, const Magnitude& enough);

}  // namespace certquad::detail
