#include "analysis/range_finder.hpp"

#include <cmath>
#include <numbers>

namespace certquad::detail {

const RefinedRange& RangeFinder::derivative(int k) {
  if (worded_.contains(k)) return worded_.at(k);
  RefinedRange found{ranges_.derivative(k)};
  if (found.rough) {
    const PanelJets<BigInterval> jets(subject_->program(), *found.rough, static_cast<std::size_t>(k), 0);
    found.obstacle = subject_->blame(jets, k == 0 ? "bounded" : "smooth enough");
  }
  return worded_[k] = std::move(found);
}

/// At the Chebyshev points, by divided differences. Any polynomial gives a true bound, so nothing here needs
/// to be accurate.
std::optional<DerivativeRanges::Coefficients> RangeFinder::interpolant(int k, int degree) const {
  std::vector<BigInterval> nodes;
  std::vector<BigInterval> differences;
  for (int i = 0; i <= degree; ++i) {
    const double node = 0.5 - 0.5 * std::cos(std::numbers::pi * (i + 0.5) / (degree + 1));
    const std::optional<BigInterval> value = derivative_at(*subject_, ranges_.panel(), node, k);
    if (!value) return std::nullopt;
    nodes.emplace_back(node);
    differences.push_back(lower_end(*value));
  }
  for (std::size_t level = 1; level < nodes.size(); ++level) {
    for (std::size_t i = nodes.size() - 1; i >= level; --i)
      differences[i] = (differences[i] - differences[i - 1]) / (nodes[i] - nodes[i - level]);
  }
  DerivativeRanges::Coefficients p;
  for (std::size_t i = nodes.size(); i-- > 0;) {  // p becomes difference + (u - node)·p
    p.insert(p.begin(), differences[i]);
    for (std::size_t j = 0; j + 1 < p.size(); ++j) p[j] = lower_end(p[j] - nodes[i] * p[j + 1]);
  }
  return p;
}

std::optional<BigInterval> RangeFinder::residual(int k, int degree) {
  std::optional<BigInterval> best = derivative(k).range;  // p = 0
  if (!best) return std::nullopt;
  const auto offer = [&](const BigInterval& range) {
    if (width(range) < width(*best)) best = range;
  };
  // Interpolation at the n = degree + 1 Chebyshev points of [0, 1] errs by at most sup |g^(k+n)|·2^(1-2n)/n!,
  // and no polynomial does much better while g^(k+n) is nearly constant.
  const int n = degree + 1;
  if (const std::optional<BigInterval>& top = derivative(k + n).range) {
    offer(times_power_of_two(hull(*top, -*top), 1 - 2 * n) /
          enclose<BigInterval>(Rational(Integer(Integer::factorial(n)))));
    if (width(*top) * 8 <= magnitude(*top)) return best;
  }
  if (std::optional<DerivativeRanges::Coefficients> p = interpolant(k, degree)) {
    const BisectedRange found = ranges_.less_polynomial(k, std::move(*p));
    if (found.range) offer(*found.range);
  }
  return best;
}

}  // namespace certquad::detail
