#pragma once

#include "methods/inspection.hpp"

namespace certquad::detail {

/// The shares of the panel between which the crossing lies, by one step of interval Newton from each end.
template <class T>
std::optional<Interval> bracket(const PanelJets<T>& jets, const Crossing& crossing);

/// Encloses the one point strictly inside the panel at which the slot crosses its level, if it is proved that
/// there is one: the slot is continuous, its slope keeps a strict sign, and its ends lie on either side.
template <class T>
std::optional<T> simple_root(const PanelJets<T>& jets, const Crossing& crossing);

}  // namespace certquad::detail
