#pragma once

#include "tables/cell_value.hpp"

namespace certquad::detail {

struct SamplePoint {
  std::uint64_t row = 0;
  /// Exact, in the units of the Axis.
  Exact place;
  ExactInterval value;
  /// f', by x itself.
  std::optional<ExactInterval> slope;
};

/// x = origin + place·unit. Places are x itself, unless a step is given: then they count steps, so that they
/// are exact though the step is pi/8.
struct Axis {
  Exact origin;
  ExactInterval unit = exactly(1);

  [[nodiscard]] ExactInterval x(const Exact& place) const { return exactly(origin) + place * unit; }
  [[nodiscard]] std::string text(const Exact& place) const { return cell_text(x(place).rationals()); }
};

}  // namespace certquad::detail
