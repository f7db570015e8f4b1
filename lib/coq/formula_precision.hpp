#pragma once

#include <span>

#include "coq/formula_model.hpp"

namespace certquad::detail {

/// A run of panels that one call of CoqInterval's `integral` is to enclose.
struct CoqStretch {
  /// Their ends, ascending.
  std::span<const BigInterval> joints;
  /// Those limits of the integral that are its ends.
  std::vector<const CoqTerm*> limits{};
  /// The least useful_share_of_bits of its panels.
  double useful_share = 1;

  [[nodiscard]] std::size_t panels() const { return joints.size() - 1; }
  [[nodiscard]] Magnitude length() const { return magnitude(joints.back() - joints.front()); }
};

/// About log2(large/small), or 0 if that is negative.
int bits_between(const Magnitude& large, const Magnitude& small);

/// The least slack on each side of the integral with which doubles are likely to do. It may be infinite.
Magnitude slack_for_doubles(const CoqTerm& integrand, const CoqStretch& stretch);

/// A precision that is ample for that slack. Throws BeyondCoq if none is found up to `most_bits`.
int bits_for_slack(const CoqTerm& integrand, const CoqStretch& stretch, const Magnitude& slack,
                   int most_bits);

}  // namespace certquad::detail
