#pragma once

// Enclosures with a proof that Coq checks. See docs/coq.md.
#include <string>
#include <vector>

#include "certquad/expression.hpp"
#include "certquad/options.hpp"
#include "certquad/panels.hpp"
#include "certquad/result.hpp"

namespace certquad {

struct CoqProof {
  Result result;
  /// A whole Coq file, whose theorem has the two ends of the result. Save it under a name such as proof.v.
  std::string text;
};

/// As `enclose` and `enclose_samples`, but the result is widened if Coq cannot prove theirs, and its message
/// then says so. They throw an InputError that names what the proof cannot cover.
CoqProof coq_proof(const std::vector<PanelRow>& panels, const PanelOptions& options = {});
CoqProof coq_proof(const std::vector<SampleRow>& samples, const SampleOptions& options);

/// As `integrate`, but the enclosure is nearly as wide as the goal allows, which leaves Coq room to prove it.
/// It too throws an InputError that names what the proof cannot cover.
CoqProof coq_proof(const Expression& f, const Constant& a, const Constant& b, const Options& options = {});

}  // namespace certquad
