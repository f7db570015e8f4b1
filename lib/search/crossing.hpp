#pragma once

#include "asymptotics/approach.hpp"
#include "evaluation/panel_jets.hpp"

namespace certquad::detail {

/// Nothing if the obstacle has several levels in reach.
template <class T>
std::optional<Crossing> find_crossing(const Tape& tape, const PanelJets<T>& jets, Slot obstacle);

}  // namespace certquad::detail
