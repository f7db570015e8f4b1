#pragma once

#include "asymptotics/approach.hpp"

namespace certquad::detail {

/// The value of a constant expression; null unless it is proved to be defined and finite.
PointPtr constant_point(const std::shared_ptr<const Program>& program);

PointPtr number_point(const Rational& value, bool times_pi = false);

/// centre + side·2^octave, where a null centre is zero.
PointPtr offset_point(const PointPtr& centre, int side, std::int64_t octave);

/// a + share·(b - a).
PointPtr point_between(const PointPtr& a, const PointPtr& b, const Rational& share);

/// Encloses b - a, with as many bits as it takes to fill a double-double, within reason.
Approximation distance(const Point& a, const Point& b);

}  // namespace certquad::detail
