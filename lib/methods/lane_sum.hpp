#pragma once

#include "arithmetic/approximation.hpp"
#include "arithmetic/enclosure.hpp"

namespace certquad::detail {

// The sum of the lanes; not finite if one is invalid.
Enclosure total(const IntervalPack& x);
Enclosure total(const BallPack& x);
Enclosure total(const Scaled<IntervalPack>& x);
Enclosure total(const Scaled<BallPack>& x);

}  // namespace certquad::detail
