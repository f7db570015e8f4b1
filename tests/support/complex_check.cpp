#include "support/complex_check.hpp"

#include <doctest/doctest.h>

#include "support/census.hpp"

namespace certquad::test {

void check_complex(const Result& result, const Ball& value, int digits, double size) {
  INFO(result, " beside ", value.text());
  count_integral(result);
  CHECK(result.is_complex());
  CHECK(result.status() == Status::certified);
  if (!result.has_enclosure()) return;
  const Ball allowed = (value.size() + size) * Ball("1e-" + std::to_string(digits));
  for (const auto& [part, truth] :
       {std::pair(result.real(), value.real_part()), std::pair(result.imag(), value.imaginary_part())}) {
    const Claim claim{Ball(part.lower()), Ball(part.upper())};
    const bool misses = claim.misses(truth);
    CHECK_FALSE(misses);
    CHECK(claim.width() <= allowed);
  }
}

}  // namespace certquad::test
