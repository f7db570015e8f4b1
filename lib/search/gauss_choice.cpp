#include "search/gauss_choice.hpp"

#include "methods/survey.hpp"
#include "search/gauss_tuning.hpp"
#include "search/range_choice.hpp"

namespace certquad::detail {
namespace {

/// Surveys again on ellipses near the chosen one, and keeps that survey if it needs fewer points.
void look_closer(Survey& survey, PointChoice& choice, const Magnitude& tolerance, Exponents exponents) {
  Survey closer = survey;
  if (!closer.look(ellipses_near(choice.ellipse), exponents) ||
      !(choose_points(closer.sizes(), tolerance).points < choice.points))
    return;
  survey = std::move(closer);
  choice = choose_points(survey.sizes(), tolerance);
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
  constexpr int spare_node_bits = 40;
  constexpr int most_spare_pack_bits = 256;
  constexpr int most_plain_bits = 512;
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
  // More bits have not cured the rounding, so it may come from the packs' own functions.
  if (recipe.bits > 2 * problem.goal_bits + most_spare_pack_bits)
    recipe.arithmetic = LongArithmetic::balls_only;
  if (is_automatic) {
    PointChoice choice = choose_points(survey.sizes(), tolerance);
    const double limit = most_points(wanted_bits, recipe.bits);
    // On the best ellipse, f exceeds its size on the panel by some share of the wanted bits.
    const Exponents exponents = wanted_bits > most_plain_bits ? Exponents::wide : cell.effort.exponents;
    // Beyond double-doubles points are dear, so it pays to look for a better ellipse.
    if (recipe.bits > double_double_bits && choice.points > pack_size && choice.points < 2 * limit)
      look_closer(survey, choice, tolerance, exponents);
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
  Survey survey(std::move(f));
  if (!survey.look(standard_ellipses(), exponents) || survey.height().exponent() > MPFR_EMAX_DEFAULT - 64)
    return false;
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
