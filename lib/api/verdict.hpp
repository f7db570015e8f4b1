#pragma once

#include "api/access.hpp"

namespace certquad::detail {

/// Decides the status of an outcome, and puts the reason for it into words.
ResultData verdict(const Integrand& f, const Problem& problem, const Options& options, Outcome outcome);

}  // namespace certquad::detail
