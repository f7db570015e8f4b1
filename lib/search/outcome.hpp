#pragma once

#include "search/cell.hpp"

namespace certquad::detail {

/// Why work on an integral ended.
enum class Ending : std::uint8_t {
  done,
  interrupted,
  out_of_budget,
  stuck,
  indistinguishable_from_zero,
  failed
};

/// What a search offers to the cover, and its own account of how it fared.
struct Outcome {
  PieceSum sum;
  Ending ending = Ending::done;
  /// The cell that failed, or else the widest of those that kept the goal from being met.
  std::shared_ptr<const Cell> culprit{};
};

}  // namespace certquad::detail
