#pragma once

#include "arithmetic/decimal_output.hpp"
#include "coq/formula_term.hpp"
#include "search/problem.hpp"

namespace certquad::detail {

/// The hints for one call of CoqInterval's `integral`. Coq checks all that they claim.
struct CoqPiece {
  /// Where it ends; empty for the last.
  std::string cut;
  DecimalInterval bounds;
  /// If the bounds allow zero, a constant that makes the integral positive when added to the integrand.
  std::string shift;
  /// Whether doubles are likely to do. If they do not, `bits` will.
  bool tries_doubles = false;
  int bits = 0;
  /// Far more bisections than it is likely to need.
  std::uint64_t fuel = 0;
};

struct CoqPlan {
  /// Of the Taylor models.
  int degree = 0;
  /// From the first limit to the second. There are none if those are the same.
  std::vector<CoqPiece> pieces;
};

/// An integral that is known to exist, and how closely Coq must enclose it.
struct CoqTask {
  const CoqIntegral& integral;
  /// With the automatic method.
  Problem problem;
  Limit a;
  Limit b;
  /// As Finding::scale.
  Magnitude scale;
  /// The least distance from the integral to an end of the stated enclosure.
  Magnitude room;
  /// The precision that the integral was found with.
  int bits = 0;
};

/// The same problem, with the goal of that width for an integral of about that scale.
Problem with_width(Problem problem, const Magnitude& width, const Magnitude& scale);

/// Requires a supervisor. Throws BeyondCoq and Interrupted.
CoqPlan plan_proof(const CoqTask& task);

}  // namespace certquad::detail
