#pragma once

#include "methods/inspection.hpp"

namespace certquad::detail {

/// Whether an instruction may have a pole or a branch point on the panel. Kinks and jumps do not count.
template <class T>
bool may_be_singular(const Tape& tape, const PanelJets<T>& jets);

/// An exact point of the span at which an instruction is singular, with side 1 if that is the span's start,
/// -1 if it is its end, and 0 if it is proved to lie strictly between them. The point is null if none is
/// found. `is_thorough` also looks for multiple roots away from zero.
template <class T>
Approach find_singular_point(const Inspection<T>& inspection, bool is_thorough);

/// An exact point in or near the span at which an instruction is singular, or null.
PointPtr find_point_around(const Program& program, const Span& span);

}  // namespace certquad::detail
