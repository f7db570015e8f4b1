#pragma once

#include <string>

#include "regions/box.hpp"
#include "support/random.hpp"

namespace certquad::test {

/// The one box of the integral of a formula in x and y, each from 0 to 1.
detail::Box unit_square_of(const std::string& formula);

enum class Change : std::uint8_t { cut, stretch, raise, sectors, zeros, vertex, strip };

Change random_change(Random& random);

/// The boxes that such a change makes, with arguments that no search would choose. None if it does not apply.
std::vector<detail::Box> changed(Random& random, const detail::Box& box, Change change);

}  // namespace certquad::test
