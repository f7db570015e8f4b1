#include "coq/formula_precision.hpp"

#include "coq/source.hpp"

namespace certquad::detail {
namespace {

/// What Coq's numbers get beyond the estimate.
constexpr int coq_guard_bits = 16;
/// Numbers within 2^±this are safely inside the range of doubles, and so are the parts of their decimals.
constexpr int doubles_reach = 800;

/// About the width that rounding gives CoqInterval's integral, however finely it cuts.
Magnitude rounding_width(const CoqTerm& integrand, const CoqStretch& stretch,
                         const CoqArithmetic& arithmetic) {
  constexpr std::size_t most_sampled_panels = 16;
  constexpr std::array shares{0.13, 0.47, 0.89};
  // The whole sum is rounded at each bisection.
  constexpr double roundings_in_panel = 16;
  const WorkingPrecision precision(std::max(WorkingPrecision::current(), arithmetic.bits + coq_guard_bits));
  const Magnitude unit = Magnitude::power_of_two(-arithmetic.bits);
  const Magnitude useful_unit = Magnitude::roughly_exp2(-arithmetic.bits * stretch.useful_share);
  const std::size_t panels = stretch.panels();
  const std::size_t stride = (panels - 1) / most_sampled_panels + 1;
  Magnitude total;
  for (std::size_t i = 0; i < panels; i += stride) {
    const BigInterval length = stretch.joints[std::min(i + stride, panels)] - stretch.joints[i];
    const Magnitude summed =
        magnitude(length) * (unit * (roundings_in_panel * static_cast<double>(panels)) + useful_unit);
    for (const double share : shares) {
      const BigInterval x = stretch.joints[i] + length * BigInterval(share);
      const BigInterval y = simulated_value(integrand, x, arithmetic);
      total += (width(y) * magnitude(length) + magnitude(y) * (magnitude(x) * unit + summed)) / shares.size();
    }
  }
  for (const CoqTerm* limit : stretch.limits) {
    const BigInterval x = simulated_value(*limit, {}, arithmetic);
    total += width(x) * magnitude(simulated_value(integrand, x, arithmetic));
  }
  return total;
}

/// Enough to tell the ends well apart.
int bits_for_position(const CoqStretch& stretch) {
  return bits_between(magnitude(hull(stretch.joints.front(), stretch.joints.back())), stretch.length()) +
         coq_guard_bits;
}

}  // namespace

int bits_between(const Magnitude& large, const Magnitude& small) {
  constexpr double most = 1 << 20;
  return large > small ? static_cast<int>(std::min((large / small).rough_log2(), most)) + 1 : 0;
}

Magnitude slack_for_doubles(const CoqTerm& integrand, const CoqStretch& stretch) {
  const Magnitude found =
      std::max(rounding_width(integrand, stretch, {}), Magnitude::power_of_two(-doubles_reach));
  const bool fits = found.exponent() < doubles_reach &&
                    std::abs(stretch.length().exponent()) < doubles_reach &&
                    bits_for_position(stretch) <= double_bits;
  return fits ? found : Magnitude::infinite();
}

int bits_for_slack(const CoqTerm& integrand, const CoqStretch& stretch, const Magnitude& slack,
                   int most_bits) {
  for (int bits = std::max(bits_for_position(stretch), double_bits); bits <= most_bits;) {
    const Magnitude found = rounding_width(integrand, stretch, {CoqArithmetic::Kind::software, bits});
    const int missing = bits_between(found * Magnitude::power_of_two(coq_guard_bits), slack);
    if (missing == 0) return bits;
    // While the error is great it need not be in proportion to the unit.
    bits += std::min(missing, bits);
  }
  throw BeyondCoq("no precision was found at which CoqInterval could evaluate the integrand closely enough");
}

}  // namespace certquad::detail
