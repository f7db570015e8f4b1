#include "search/gauss_tuning.hpp"

#include "arithmetic/long_pack.hpp"

namespace certquad::detail {
namespace {

/// Of a format's bits, about this many go to rounding in a well-conditioned integrand.
constexpr int rounding_loss = 8;
/// The ellipses of a first survey.
constexpr std::array<double, Ellipses::count> standard_rho{1.5, 2.125, 3.25, 6, 14, 64, 2048};
/// The same where points are cheap. On the first, most_cheap_points still give about the bits of their
/// format.
constexpr std::array<double, Ellipses::count> thin_rho{1.2, 1.35, 1.65, 2.3, 3.6, 8, 32};

}  // namespace

int precision_for(const Problem& problem, const Effort& effort, double wanted_bits) {
  const int wanted = static_cast<int>(std::clamp(wanted_bits, 0.0, 1.0 * problem.goal_bits)) + rounding_loss;
  const int bits = std::max(effort.least_bits, wanted);
  if (bits <= double_double_bits) return bits <= double_bits ? double_bits : double_double_bits;
  const int least = std::max(bits, wanted + rounding_loss);
  return LongPack::serves(least) ? std::max(least, LongPack::bits_for(LongPack::count_for(least)))
                                 : (least + 63) / 64 * 64;
}

GaussRecipe recipe_for(const Problem& problem, const Effort& effort, double wanted_bits) {
  // Panels at a lower precision share the nodes of those at the goal's.
  constexpr int spare_node_bits = 40;
  constexpr int most_spare_pack_bits = 256;
  GaussRecipe recipe{problem.method.gauss_points, precision_for(problem, effort, wanted_bits),
                     effort.exponents, problem.goal_bits + spare_node_bits, problem.threads};
  // More bits have not cured the rounding, so it may come from the packs' own functions.
  if (recipe.bits > 2 * problem.goal_bits + most_spare_pack_bits)
    recipe.arithmetic = LongArithmetic::balls_only;
  return recipe;
}

/// Beyond this many points, splitting is cheaper; or else the rule takes too long to generate, which costs
/// the square of its points.
double most_points(double wanted_bits, int bits) {
  if (bits <= double_double_bits) return 48 + wanted_bits / 2;
  return std::min({48 + wanted_bits * 0.7, 200 + wanted_bits / 8, 2048.0});
}

/// Whole packs. Of large rules there are only a few to an octave, so that few are ever generated.
unsigned rounded_points(double points, int bits) {
  const unsigned least_large_rule = bits > double_double_bits ? 96 : 64;
  const auto least = static_cast<unsigned>(std::ceil(std::max(points, 2.0)));
  const unsigned step = least > least_large_rule ? std::bit_floor(least) / 4 : pack_size;
  return (least + step - 1) & ~(step - 1);  // a power of two
}

bool has_cheap_points(const Problem& problem, const Effort& effort) {
  return problem.method.kind == Method::Kind::automatic &&
         std::max(effort.least_bits, problem.goal_bits + rounding_loss) <= double_double_bits;
}

/// More would still pay once the rule is at hand, but would slow the first call of a process.
double most_cheap_points(int bits) { return bits == double_bits ? 128 : 192; }

const Ellipses& thin_ellipses() {
  static const Ellipses thin(thin_rho);
  return thin;
}

PointChoice choose_points(const EllipseSizes& sizes, const Magnitude& tolerance) {
  PointChoice best;
  // The width of the remainder is below 2^3.5·size·ρ^-2n for ρ >= 1.4, and hardly more for 1.2.
  const double wanted = tolerance.rough_log2() - 3.5;
  for (std::size_t i = 0; i < Ellipses::count; ++i) {
    const double points = (sizes.size_bits(i) - wanted) / sizes.bound(i).bits_per_point();
    if (points < best.points) best = {points, i};
  }
  return best;
}

const Ellipses& standard_ellipses() {
  static const Ellipses standard(standard_rho);
  return standard;
}

const Ellipses& ellipses_near(std::size_t standard) {
  static const std::vector<Ellipses> ladders = [] {
    std::vector<Ellipses> all;
    for (const double around : standard_rho) {
      const double step = std::sqrt(std::sqrt(std::sqrt(around)));
      std::array<double, Ellipses::count> rho{around / (step * step), around / step, around};
      for (std::size_t i = 3; i < rho.size(); ++i) rho[i] = rho[i - 1] * step;
      all.emplace_back(rho);
    }
    return all;
  }();
  return ladders[standard];
}

}  // namespace certquad::detail
