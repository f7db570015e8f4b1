#pragma once

#include "asymptotics/approach.hpp"
#include "evaluation/panel_jets.hpp"

namespace certquad::detail {

/// Nothing if the obstacle has several levels in reach.
template <class T>
std::optional<Crossing> find_crossing(const Tape& tape, const PanelJets<T>& jets, Slot obstacle);

/// The shares of the panel between which the crossing lies, by one step of interval Newton from each end.
template <class T>
std::optional<Interval> bracket(const PanelJets<T>& jets, const Crossing& crossing);

}  // namespace certquad::detail
