#pragma once

#include "cover/parameter_cover.hpp"
#include "search/outcome.hpp"

namespace certquad::detail {

struct ParameterOutcome {
  /// A box with no finite enclosure that cannot be halved, and how its search ended.
  struct Impasse {
    std::shared_ptr<const BoxIntegral> integral;
    Finding finding;
    Ending ending;
    std::shared_ptr<const Cell> culprit;
  };

  bool is_interrupted = false;
  std::optional<Impasse> impasse;
};

/// Samples the integral at single values, and halves boxes until their hull is tight or meets the goal, or a
/// counterexample is found. The problem's program is ignored.
ParameterOutcome search_parameters(const Problem& problem, ParameterCover& cover);

}  // namespace certquad::detail
