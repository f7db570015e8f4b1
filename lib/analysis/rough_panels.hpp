#pragma once

#include "analysis/panel_study.hpp"

namespace certquad::detail {

/// The panels on which no k applies, so that only the range of f bounds the integral.
struct RoughPanels {
  std::size_t count = 0;
  /// The first of them, and why no k applies there.
  std::size_t index = 0;
  Panel<BigInterval> panel;
  std::string reason;
  /// The p for which the width of its enclosure falls as H^p, measured by halving it. No bound.
  std::optional<double> order{};
};

inline bool is_rough(const PanelStudy& study) { return !study.orders.front().least; }

/// Nothing if there is none.
std::optional<RoughPanels> rough_panels(const Subject& subject, const RuleTable& table,
                                        std::span<const PanelStudy> studies);

}  // namespace certquad::detail
