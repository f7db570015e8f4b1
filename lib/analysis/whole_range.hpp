#pragma once

// What a composite bound needs to know of f on the whole range [a, b].
#include "analysis/range_finder.hpp"
#include "analysis/unrounded_interval.hpp"

namespace certquad::detail {

struct DerivativeFacts {
  int k = 0;
  /// If present, f^(k-1) is absolutely continuous on the whole range, and f^(k) lies in this [γ, Γ].
  std::optional<UnroundedInterval> range{};
  /// Encloses S = (f^(k-1)(b) - f^(k-1)(a))/(b - a).
  std::optional<UnroundedInterval> slope{};
  /// Why there is no range.
  std::string obstacle{};
  /// The greatest share of the range that may be overestimate.
  double excess = 0;
};

/// Finds them from the formula, at the working precision of its construction.
class WholeRange {
 public:
  /// `ends` enclose the lesser limit and the greater.
  WholeRange(const Subject& subject, const std::array<UnroundedInterval, 2>& ends, int highest_k);

  /// `length` encloses b - a > 0.
  DerivativeFacts derivative(int k, const RationalInterval& length);

  /// The bounds see the limits of f from inside the range. If f has another value at that end (0 or 1), which
  /// a rule would sample, this says so; otherwise it is empty.
  [[nodiscard]] std::string jump_at(int end) const;

 private:
  void make_exact(DerivativeFacts& facts, const Rational& length);

  const Subject* subject_;
  int bits_ = WorkingPrecision::current();
  Panel<BigInterval> panel_;
  /// The derivatives at each end, if they are rational.
  std::array<std::optional<std::vector<Rational>>, 2> at_ends_;
  RangeFinder finder_;
};

/// Rational ends for x; nothing if it is too large for exact arithmetic. A tiny end moves outward.
std::optional<UnroundedInterval> exact_ends(const BigInterval& x);

}  // namespace certquad::detail
