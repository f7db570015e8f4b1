#pragma once

#include "api/coq.hpp"
#include "api/integral.hpp"

namespace certquad::detail {

struct IntegratedForCoq {
  Integrated integrated;
  CoqFile file;
};

/// Integrates and writes the proof, all under one timeout. If there is a file, the result has exactly the
/// enclosure that it states. Throws InputError for bad input, but not for what Coq cannot cover.
IntegratedForCoq integrate_for_coq(const std::function<Integral()>& prepare, const Options& options);

}  // namespace certquad::detail
