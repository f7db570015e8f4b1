#pragma once

#include "asymptotics/approach.hpp"
#include "evaluation/insight.hpp"

namespace certquad::detail {

/// Derivatives through a point c at which poles and zeros cancel, as in sin(x)/x or 1/x - 1/sin(x).
///
/// On an interval X that holds c, each slot is kept as (x - c)^v·w(x), with w analytic. If an expansion shows
/// that the slot is O((x - c)^(v+1)), then w(c) = 0 and w/(x - c) is analytic too. Its j-th Taylor
/// coefficient at x is the divided difference w[c, x, ..., x], which is w^(j+1)(ξ)/(j + 1)! for some ξ in X.
/// So dividing by x - c just drops the first of w's coefficients on X.
class RemovablePoint {
 public:
  /// Nothing unless a pole cancels there. The program must outlive it.
  static std::optional<RemovablePoint> at(const Program& program, const PointPtr& point);

  /// As Insight::mended. `centre` encloses the point.
  template <class T>
  [[nodiscard]] std::vector<MendedSeries<T>> mended(const T& centre, const T& x, const T& width,
                                                    std::size_t order) const;

 private:
  RemovablePoint(const Program& program, std::vector<std::int64_t> powers)
      : program_(&program), powers_(std::move(powers)) {}

  const Program* program_;
  /// Each slot, up to the last that is mended, is O(|x - c|^power) above c.
  std::vector<std::int64_t> powers_;
  /// The orders that the divisions use up.
  std::size_t lost_orders_ = 0;
};

}  // namespace certquad::detail
