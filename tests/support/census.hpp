#pragma once

#include "certquad/result.hpp"

namespace certquad::test {

/// Notes a result that was compared with an independent value or verdict. If CERTQUAD_TEST_CENSUS is set, the
/// program prints at its end how many there were, how many were enclosures, and how many of those differed.
/// For the main thread only.
void count_integral(const Result& result);

}  // namespace certquad::test
