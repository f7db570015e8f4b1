#pragma once

#include "asymptotics/approach.hpp"
#include "evaluation/panel_jets.hpp"

namespace certquad::detail {

/// Encloses the one point strictly inside the panel at which the slot crosses its level, if it is proved that
/// there is one: the slot is continuous, its slope keeps a strict sign, and its ends lie on either side.
template <class T>
std::optional<T> simple_root(const PanelJets<T>& jets, const Crossing& crossing);

/// That point, from such an enclosure. The program must outlive its use.
PointPtr root_point(const Program& program, const Crossing& crossing, const BigInterval& enclosure);

}  // namespace certquad::detail
