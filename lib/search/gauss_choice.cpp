#include "search/gauss_choice.hpp"

#include "methods/survey.hpp"
#include "search/gauss_tuning.hpp"
#include "search/peak.hpp"
#include "search/range_choice.hpp"
#include "search/refine.hpp"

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

/// For a cell that needs more points than the limit, or has no ellipse.
void advise_parts(const Problem& problem, const Survey& survey, double points, double limit,
                  const Magnitude& tolerance, Cell& cell) {
  // A fast wave grows off the axis, and would have asked for more than this many.
  constexpr double most_slow_points = 512;
  if (points < most_slow_points) cell.effort.pace = Pace::slow;
  const bool may_peak = points > 2 * limit && cell.effort.exponents == Exponents::plain &&
                        has_cheap_points(problem, cell.effort);
  const std::optional<Interval> peak = may_peak ? find_peak(survey, tolerance) : std::nullopt;
  const double parts = points < infinity ? std::clamp(points / limit, 2.0, 8.0) : 2;
  cell.take(survey.by_range(), peak ? Advice(Grade{*peak}) : Split{static_cast<int>(parts)});
}

void enclose_surveyed(const Problem& problem, Survey& survey, Cell& cell) {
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
  GaussRecipe recipe = recipe_for(problem, cell.effort, wanted_bits);
  if (is_automatic) {
    PointChoice choice = choose_points(survey.sizes(), tolerance);
    const double limit = has_cheap_points(problem, cell.effort) ? most_cheap_points(recipe.bits)
                                                                : most_points(wanted_bits, recipe.bits);
    // On the best ellipse, f exceeds its size on the panel by some share of the wanted bits.
    const Exponents exponents = wanted_bits > most_plain_bits ? Exponents::wide : cell.effort.exponents;
    // Beyond double-doubles points are dear, so it pays to look for a better ellipse.
    if (recipe.bits > double_double_bits && choice.points > pack_size && choice.points < 2 * limit)
      look_closer(survey, choice, tolerance, exponents);
    if (!(choice.points <= limit))
      return advise_parts(problem, survey, choice.points, limit, tolerance, cell);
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

/// False, with no change to the cell, unless f is proved to be analytic on it.
bool survey_and_enclose(const Problem& problem, Survey& survey, Exponents exponents, Cell& cell) {
  const Ellipses& ellipses = has_cheap_points(problem, cell.effort) ? thin_ellipses() : standard_ellipses();
  if (!survey.look(ellipses, exponents) || survey.height().exponent() > MPFR_EMAX_DEFAULT - 64) return false;
  cell.effort.exponents = exponents;
  cell.diagnosis = {};
  enclose_surveyed(problem, survey, cell);
  return true;
}

bool is_whole_range(const Problem& problem, const Cell& cell) {
  return cell.effort.generation == 0 && problem.range != nullptr && problem.range->whole &&
         &cell.span().segment() == &problem.range->whole->segment();
}

/// The whole range has all of the goal, so it need not wait for a round to learn that it lacks exponents or
/// bits. Double-doubles are then tried on the survey that is at hand.
void retry_whole_range(const Problem& problem, Survey& survey, Cell& cell) {
  // A sum that is wider than this share of the height has no digits yet that could have cancelled.
  constexpr double noise_share = 0x1p-10;
  if (cell.is_advised<Rescale>() && cell.width() > problem.goal.target(cell.mass()) &&
      !survey_and_enclose(problem, survey, Exponents::wide, cell))
    return;
  if (!cell.is_advised<AddBits>() || cell.proved.bits() != double_bits) return;
  const Magnitude target = problem.goal.target(cell.mass());
  const bool may_cancel = target.is_zero() && cell.width() < survey.height() * noise_share;
  if (cell.width() <= target || may_cancel) return;
  const std::optional<Effort> effort = with_more_precision(problem, cell, target);
  if (!effort) return;
  cell.effort = *effort;
  cell.tolerance = target * gauss_headroom;
  enclose_surveyed(problem, survey, cell);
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
  if (!survey_and_enclose(problem, survey, exponents, cell)) return false;
  if (is_whole_range(problem, cell) && has_cheap_points(problem, cell.effort))
    retry_whole_range(problem, survey, cell);
  return true;
}

void improve_by_gauss_peano(const Problem& problem, unsigned points, Cell& cell) {
  const WorkingPrecision precision(
      std::max(precision_for(problem, cell.effort, problem.goal_bits), cell.proved.bits()));
  if (WorkingPrecision::current() == double_bits) return improve_by_peano<Interval>(problem, points, cell);
  improve_by_peano<BigInterval>(problem, points, cell);
}

}  // namespace certquad::detail
