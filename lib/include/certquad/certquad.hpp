#pragma once

// Guaranteed enclosures of definite integrals. See docs/library.md.
#include "certquad/coq.hpp"
#include "certquad/error.hpp"
#include "certquad/expression.hpp"
#include "certquad/multiple.hpp"
#include "certquad/options.hpp"
#include "certquad/panels.hpp"
#include "certquad/plan.hpp"
#include "certquad/result.hpp"
#include "certquad/term.hpp"

namespace certquad {

/// Encloses the integral of f from a to b. The limits may be in either order, and may use the parameters of
/// f. Throws InputError for bad input. Any number of threads may call it, with the same arguments too.
Result integrate(const Expression& f, const Constant& a, const Constant& b, const Options& options = {});

/// Such as "0.2.0".
const char* version();

}  // namespace certquad
