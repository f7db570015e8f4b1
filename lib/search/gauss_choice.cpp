#include "search/gauss_choice.hpp"

#include "methods/survey.hpp"
#include "search/range_choice.hpp"

namespace certquad::detail {
namespace {

/// Of a format's bits, about this many go to rounding in a well-conditioned integrand.
constexpr int rounding_loss = 8;

int precision_for(const Problem& problem, const Effort& effort, double wanted_bits) {
  const int wanted = static_cast<int>(std::clamp(wanted_bits, 0.0, 1.0 * problem.goal_bits)) + rounding_loss;
  const int bits = std::max(effort.least_bits, wanted);
  if (bits <= double_double_bits) return bits <= double_bits ? double_bits : double_double_bits;
  return (std::max(bits, wanted + 2 * rounding_loss) + 63) / 64 * 64;
}

/// Beyond this many points, splitting is cheaper. Long rules are also slow to generate.
double most_points(double wanted_bits) {
  return std::min(48 + wanted_bits * (wanted_bits < 128 ? 0.5 : 0.25), 2048.0);
}

/// Whole packs; or for MPFR, 2^j and 3·2^j, so that few rules are ever generated.
unsigned rounded_points(double points, int bits) {
  const auto least = static_cast<unsigned>(std::ceil(std::max(points, 2.0)));
  if (bits <= double_double_bits)
    return static_cast<unsigned>((least + pack_size - 1) / pack_size * pack_size);
  const unsigned step = std::max(std::bit_floor(least) / (least < 256 ? 4 : 2), 2U);
  return (least + step - 1) / step * step;
}

/// The Gauss rule with fewest points whose remainder should be narrow enough, and its ellipse.
struct PointChoice {
  double points = infinity;
  std::size_t ellipse = 0;
};

PointChoice choose_points(const Survey& survey, const Magnitude& tolerance) {
  PointChoice best;
  // The width of the remainder is below 2^3.5·size·ρ^-2n for ρ >= 1.4.
  const double wanted = tolerance.rough_log2() - 3.5;
  for (std::size_t i = 0; i < Ellipses::count; ++i) {
    const double points = (survey.size_bits(i) - wanted) / survey.bound(i).bits_per_point();
    if (points < best.points) best = {points, i};
  }
  return best;
}

/// Surveys again on ellipses near the chosen one, and keeps that survey if it needs fewer points.
void look_closer(Survey& survey, PointChoice& choice, const Magnitude& tolerance) {
  const double around = survey.bound(choice.ellipse).rho();
  const double step = std::sqrt(std::sqrt(std::sqrt(around)));
  std::array<double, Ellipses::count> rho{around / (step * step), around / step, around};
  for (std::size_t i = 3; i < rho.size(); ++i) rho[i] = rho[i - 1] * step;
  Survey closer = survey;
  if (!closer.look(Ellipses(rho), Exponents::wide) ||
      !(choose_points(closer, tolerance).points < choice.points))
    return;
  survey = std::move(closer);
  choice = choose_points(survey, tolerance);
}

/// Climbs to a higher format where the lower cannot evaluate f at all.
std::optional<ProvedPiece> sum_by_gauss(const Survey& survey, GaussRecipe recipe) {
  for (;; recipe.bits = recipe.bits == double_bits ? double_double_bits : 128) {
    std::optional<ProvedPiece> proved = survey.by_gauss(recipe);
    if (!proved || proved->width().is_finite() || recipe.bits > double_double_bits) return proved;
  }
}

void enclose_surveyed(const Problem& problem, Survey& survey, Cell& cell) {
  // Panels at a lower precision share the nodes of those at the goal's.
  constexpr int spare_node_bits = 24;
  const bool is_automatic = problem.method.kind == Method::Kind::automatic;
  const Magnitude tolerance =
      std::max(cell.tolerance, survey.height() * Magnitude::power_of_two(-cell.effort.accuracy));
  // Underflow is no loss unless this cell turns out to matter.
  if (cell.effort.exponents == Exponents::plain && is_near_underflow(tolerance))
    return cell.take(survey.by_range(), Rescale{});
  const Magnitude crude = survey.range_width();
  if (is_automatic && crude <= tolerance && !cell.tolerance.is_zero())
    return cell.take(survey.by_range(), Retry{});

  const double wanted_bits = survey.height().rough_log2() - tolerance.rough_log2();
  GaussRecipe recipe{problem.method.gauss_points, precision_for(problem, cell.effort, wanted_bits),
                     cell.effort.exponents, problem.goal_bits + spare_node_bits, problem.threads};
  if (is_automatic) {
    PointChoice choice = choose_points(survey, tolerance);
    const double limit = most_points(wanted_bits);
    // In MPFR points are dear, so it pays to look for a better ellipse.
    if (recipe.bits > double_double_bits && choice.points < 2 * limit) look_closer(survey, choice, tolerance);
    if (!(choice.points <= limit)) {
      const double parts = choice.points < infinity ? std::clamp(choice.points / limit, 2.0, 8.0) : 2;
      return cell.take(survey.by_range(), Split{static_cast<int>(parts)});
    }
    recipe.points = rounded_points(choice.points, recipe.bits);
  }

  std::optional<ProvedPiece> proved = sum_by_gauss(survey, recipe);
  if (!proved) return cell.take(survey.by_range(), Split{});
  Advice advice = is_automatic ? Advice(Retry{}) : Split{};
  if (proved->width() < crude) return cell.take(std::move(*proved), std::move(advice));
  const Magnitude rounding = std::min(proved->rounding(), crude);
  const bool beats_remainder = proved->rounding() * 3 >= proved->width();
  if (beats_remainder && is_mostly_rounding(rounding, crude)) advice = AddBits{rounding, proved->bits()};
  cell.take(survey.by_range(), std::move(advice));
}

template <class T>
void improve_by_peano(const Problem& problem, unsigned points, Cell& cell) {
  std::optional<ProvedPiece> proved =
      Inspection<T>(*problem.program, cell.piece(), std::size_t{2} * points, 0, problem.landmarks)
          .by_gauss_peano(points);
  if (proved && proved->width() < cell.width()) take_rule(cell, std::move(*proved));
}

}  // namespace

bool enclose_by_gauss(const Problem& problem, Formula f, Exponents exponents, Cell& cell) {
  static const Ellipses standard({1.5, 2.125, 3.25, 6, 14, 64, 2048});
  Survey survey(std::move(f));
  if (!survey.look(standard, exponents) || survey.height().exponent() > MPFR_EMAX_DEFAULT - 64) return false;
  cell.effort.exponents = exponents;
  cell.diagnosis = {};
  enclose_surveyed(problem, survey, cell);
  return true;
}

void improve_by_gauss_peano(const Problem& problem, unsigned points, Cell& cell) {
  const WorkingPrecision precision(
      std::max(precision_for(problem, cell.effort, problem.goal_bits), cell.proved.bits()));
  if (WorkingPrecision::current() == double_bits) return improve_by_peano<Interval>(problem, points, cell);
  improve_by_peano<BigInterval>(problem, points, cell);
}

}  // namespace certquad::detail
