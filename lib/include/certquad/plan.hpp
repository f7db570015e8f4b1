#pragma once

// How many equal panels guarantee an error, and what error they guarantee. See docs/plan.md.
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "certquad/expression.hpp"
#include "certquad/options.hpp"
#include "certquad/result.hpp"

namespace certquad {

/// Set one of the two by name: {.error = "1e-6"} or {.panels = 10}.
struct PlanGoal {
  std::optional<Constant> error{};
  std::optional<std::uint64_t> panels{};
};

/// States that lower <= f^(k) <= upper on the whole range.
struct DerivativeRange {
  int k;
  Constant lower;
  Constant upper;
};

/// By one bound on the k-th derivative, the rule errs by at most `error_bound` on that many equal panels.
struct Plan {
  std::string rule;
  int k = 0;
  std::string bound;
  std::uint64_t panels = 0;
  std::uint64_t subintervals = 0;
  std::uint64_t evaluations = 0;
  /// A decimal, rounded up.
  std::string error_bound;
};

struct Plans {
  /// `certified` if there is a plan, and otherwise the message says why not.
  Status status = Status::unresolved;
  std::string message;
  /// For each rule and each bound that applies, unless a count needs more than 64 bits.
  std::vector<Plan> plans;
};

/// Heeds the options `rule` (by default the rules of a course), `bounds`, `k`, `timeout`, `stop` and
/// `progress`. Throws InputError for bad input. Any number of threads may call it.
Plans plan(const Expression& f, const Constant& a, const Constant& b, const PlanGoal& goal,
           const Options& options = {});

/// The same for every function whose derivatives lie in these ranges.
Plans plan_from_ranges(const std::vector<DerivativeRange>& derivatives, const Constant& a, const Constant& b,
                       const PlanGoal& goal, const Options& options = {});

}  // namespace certquad
