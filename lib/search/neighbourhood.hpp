#pragma once

#include "bounds/gauss_bounds.hpp"
#include "search/cell.hpp"

namespace certquad::detail {

/// Bounds of f on ellipses around a panel, all found in one pass.
struct Neighbourhood {
  /// The Gauss rule with fewest points whose remainder should be at most `tolerance` wide.
  struct Choice {
    double points;
    std::size_t ellipse;
  };
  [[nodiscard]] Choice choose(const Magnitude& tolerance) const;

  /// Bounds the size of the panel's remainder; infinite if f is analytic on none of the ellipses.
  [[nodiscard]] Magnitude remainder(unsigned points) const;

  [[nodiscard]] Enclosure crude() const { return {range, range_exponent}; }
  [[nodiscard]] Magnitude height() const { return Magnitude(abs(range).upper(), range_exponent); }

  /// H·range(f) is range·2^range_exponent.
  Interval range;
  std::int64_t range_exponent = 0;
  /// The first entry of these three is unused: its lane surveys the panel itself.
  std::array<EllipseBound, pack_size> bounds;
  /// |H|·|f - c| on each ellipse, for some constant c; infinite where f is not proved to be analytic.
  std::array<Magnitude, pack_size> size;
  /// About its binary logarithm.
  Lanes bits{};
};

/// Nothing unless f is proved to be analytic on the panel itself. `around` asks for ellipses near a given
/// one.
std::optional<Neighbourhood> survey(const Program& program, const Branches& branches, const Span& span,
                                    bool wide_exponent, std::optional<double> around = std::nullopt);

}  // namespace certquad::detail
