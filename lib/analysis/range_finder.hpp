#pragma once

// Throughout, g(u) = f(a + H·u) on one panel, as in lib/bounds.

#include <map>

#include "analysis/subject.hpp"
#include "methods/derivative_ranges.hpp"

namespace certquad::detail {

inline std::optional<BigInterval> derivative_at(const Subject& subject, const Panel<BigInterval>& panel,
                                                const RationalInterval& node, int derivative) {
  return derivative_at(subject.program(), panel, node, derivative);
}
inline std::optional<BigInterval> derivative_at(const Subject& subject, const Panel<BigInterval>& panel,
                                                const Rational& node, int derivative) {
  return derivative_at(subject.program(), panel, {node, node}, derivative);
}

struct RefinedRange : BisectedRange {
  /// Why there is no range.
  std::string obstacle;
};

/// The ranges of g's derivatives, with words for those that are missing.
class RangeFinder {
 public:
  RangeFinder(const Subject& subject, const Panel<BigInterval>& panel, int highest_k, int most_splits,
              double tolerance = DerivativeRanges::usual_tolerance)
      : subject_(&subject), ranges_(subject.program(), panel, highest_k, most_splits, tolerance) {}

  DerivativeRanges& ranges() { return ranges_; }
  /// Of g^(k), for 0 <= k <= highest_k.
  const RefinedRange& derivative(int k);
  /// Of g^(k) - p for some polynomial p of that degree, near the best one. Requires k + degree < highest_k.
  std::optional<BigInterval> residual(int k, int degree);

 private:
  [[nodiscard]] std::optional<DerivativeRanges::Coefficients> interpolant(int k, int degree) const;

  const Subject* subject_;
  DerivativeRanges ranges_;
  std::map<int, RefinedRange> worded_;
};

}  // namespace certquad::detail
