#include "analysis/curves.hpp"

#include <deque>

#include "analysis/trends.hpp"
#include "rules/gauss_kernel.hpp"
#include "runtime/interrupt.hpp"

namespace certquad::detail {
namespace {

constexpr int columns = 384;
constexpr int most_evaluations = 4000;
constexpr int points_per_kernel = 120;

/// Takes out a power of ten unless the greatest value is within 10^±`plain_digits`.
Curve scaled(const std::vector<std::pair<double, BigInterval>>& values, int plain_digits) {
  BigInterval all;
  for (const auto& point : values) all = hull(all, point.second);
  Curve curve;
  const double size = is_zero(all) ? 0 : rough_log10(all);
  if (std::abs(size) > plain_digits) curve.exponent = std::lround(std::floor(size));
  BigInterval factor(1.0);
  if (curve.exponent != 0)
    factor = positive_power(BigInterval(10.0), static_cast<std::uint64_t>(std::abs(curve.exponent)));
  for (const auto& [u, y] : values)
    curve.points.emplace_back(u,
                              mpfr_get_d((curve.exponent > 0 ? y / factor : y * factor).lower(), MPFR_RNDN));
  return curve;
}

/// Each stretch stops just short of its nodes, where T_1 jumps.
Curve gauss_kernel_curve(const Kernel& kernel) {
  constexpr double gap = 0x1p-40;
  const WorkingPrecision precision(128 + 4 * kernel.gauss_points);
  const GaussKernelFunction function(kernel.gauss_points);
  std::vector<double> ends{0};
  for (const BigInterval& node : function.nodes()) ends.push_back(mpfr_get_d(node.lower(), MPFR_RNDN));
  ends.push_back(1);
  std::vector<std::pair<double, BigInterval>> values;
  for (std::size_t j = 1; j < ends.size(); ++j) {
    check_interrupt();
    const double length = ends[j] - ends[j - 1] - 2 * gap;
    const int steps = 4 + static_cast<int>(length * points_per_kernel);
    for (int i = 0; i <= steps; ++i) {
      const double u = ends[j - 1] + gap + length * i / steps;
      values.emplace_back(u, function(kernel.k, BigInterval(u)));
    }
  }
  return scaled(values, 0);
}

}  // namespace

Curve integrand_curve(const Subject& subject) {
  const WorkingPrecision precision(128 + subject.shared_bits());
  const Panel<BigInterval> whole = subject.equal_panels(1).front();
  struct Stretch {
    double from, to;
    BigInterval range;
  };
  std::deque<Stretch> pending;
  std::map<double, BigInterval> values;
  BigInterval seen;
  const auto look_at = [&](double from, double to) {
    const PanelJets<BigInterval> jets(subject.program(), part_of(whole, from, to), 1, 0);
    for (const auto& [u, jet] : {std::pair{from, &jets.at_start()}, std::pair{to, &jets.at_end()}}) {
      if (jet->domain != Domain::inside || !is_finite(jet->series.value())) continue;
      values.emplace(u, jet->series.value());
      seen = hull(seen, jet->series.value());
    }
    pending.push_back({from, to, jets.across().series.value()});
  };
  for (int i = 0; i < columns; ++i) look_at(1.0 * i / columns, (i + 1.0) / columns);
  std::vector<double> poles;
  for (int done = columns; !pending.empty() && done < most_evaluations; pending.pop_front()) {
    const auto [from, to, range] = pending.front();
    if (width(range) * 16 <= width(seen)) continue;
    if (to - from > 0x1p-40) {
      look_at(from, (from + to) / 2);
      look_at((from + to) / 2, to);
      done += 2;
    } else if (!is_finite(range)) {
      poles.push_back((from + to) / 2);
    }
  }
  // The values next to a pole would flatten all the others.
  for (const double pole : poles)
    values.erase(values.upper_bound(pole - 0.99 / columns), values.lower_bound(pole + 0.99 / columns));
  return scaled({values.begin(), values.end()}, 3);
}

Curve kernel_curve(const Kernel& kernel) {
  if (kernel.gauss_points != 0) return gauss_kernel_curve(kernel);
  std::vector<std::pair<double, BigInterval>> values;
  for (const KernelPiece& piece : kernel.pieces) {
    check_interrupt();
    const Rational length = piece.to - piece.from;
    const int steps = 4 + static_cast<int>(length.get_d() * points_per_kernel);
    for (int i = 0; i <= steps; ++i) {
      const Rational u = piece.from + length * i / steps;
      values.emplace_back(u.get_d(), enclose<BigInterval>(piece.polynomial(u)));
    }
  }
  return scaled(values, 0);
}

}  // namespace certquad::detail
