#include "search/multiple/box_choice.hpp"

#include "search/gauss_tuning.hpp"
#include "search/multiple/signs.hpp"
#include "search/multiple/untangle.hpp"

namespace certquad::detail {
namespace {

/// The parts of all nested integrals on one box.
constexpr int inner_budget = 400;
/// A box with more nodes than this times the square of a rule's most is cut, which soon pays in three
/// variables.
constexpr double most_layers = 4;

/// Few different rules, since each must be generated; and whole packs along the axis with the most points.
unsigned outer_points(double points, int bits) {
  constexpr unsigned step = 4;
  const auto least = static_cast<unsigned>(std::ceil(std::max(points, 1.0)));
  return least <= step               ? least
         : bits > double_double_bits ? rounded_points(points, bits)
                                     : (least + step - 1) / step * step;
}

InnerRecipe inner_recipe(const Problem& problem, const Effort& effort) {
  const int bits = std::max(effort.accuracy, effort.least_bits) + double_bits;
  const auto points = [accuracy = effort.accuracy, bits](const EllipseSizes& sizes,
                                                         const Magnitude& tolerance) {
    const double needed = choose_points(sizes, tolerance).points;
    return needed <= most_points(accuracy, bits) / 2 ? outer_points(needed, double_bits) : 0;
  };
  const auto divide = [accuracy = problem.goal_bits, turn = 0](const Box& box) mutable {
    return untangled(box, accuracy, turn++);
  };
  return {
      Magnitude::power_of_two(-effort.accuracy), bits, &standard_ellipses(), points, divide, inner_budget};
}

/// The points along each axis, or else the axis to cut.
std::variant<PerAxis<unsigned>, CutBox> choose_grid(const BoxMethods& methods, const Magnitude& tolerance,
                                                    double wanted_bits, int bits) {
  const Box& box = methods.box();
  const std::size_t axes = box.chart().axes;
  const Magnitude each = tolerance / (methods.volume() * static_cast<double>(axes));
  PerAxis<double> needed{};
  double nodes = 1;
  unsigned hopeless = 0;
  for (std::size_t axis = 0; axis < axes; ++axis) {
    needed[axis] = std::max(choose_points(methods.survey().sizes[axis], each).points, 1.0);
    nodes *= needed[axis];
    if (!(needed[axis] < infinity)) hopeless |= 1U << axis;
  }
  if (hopeless != 0) return CutBox{longest_axis(box.sides(), hopeless)};
  const auto greatest = static_cast<std::size_t>(std::ranges::max_element(needed) - needed.begin());
  const double limit = most_points(wanted_bits, bits);
  if (needed[greatest] > limit || nodes > most_layers * limit * limit * std::max(limit / 64, 1.0))
    return CutBox{greatest};
  PerAxis<unsigned> points{};
  for (std::size_t axis = 0; axis < axes; ++axis)
    points[axis] = axis == greatest ? rounded_points(needed[axis], bits) : outer_points(needed[axis], bits);
  return points;
}

/// If the nested integrals make up much of the width, they need more accuracy, or a smaller box.
Advice with_nested(const BoxMethods& methods, const ProvedPiece& proved, Advice otherwise) {
  if (methods.findings().error * 8 < proved.width() || methods.findings().error.is_zero()) return otherwise;
  return methods.findings().has_rough_part ? Advice(Untangle{}) : Retry{};
}

void enclose_surveyed_box(const Problem& problem, BoxMethods& methods, Cell& cell) {
  const bool is_automatic = problem.method.kind == Method::Kind::automatic;
  const Magnitude height = methods.survey().height() * methods.volume();
  const Magnitude tolerance =
      std::max({cell.tolerance, height * Magnitude::power_of_two(-cell.effort.accuracy),
                methods.findings().error / 8});
  // Only an envelope can show that the integrand is exactly zero.
  if (is_near_underflow(tolerance) && !methods.by_envelope().value().is_finite() &&
      methods.box().chart().nested.empty()) {
    if (const ProvedPiece exact = inspected(problem, cell).by_envelope(); exact.width().is_zero())
      return cell.take(exact, GiveUp{});
  }
  ProvedPiece crude =
      std::min(methods.by_range(), methods.by_envelope(),
               [](const ProvedPiece& a, const ProvedPiece& b) { return a.width() < b.width(); });
  if (cell.effort.exponents == Exponents::plain && is_near_underflow(tolerance))
    return cell.take(std::move(crude), Rescale{});
  if (is_automatic && crude.width() <= cell.tolerance) return cell.take(std::move(crude), Retry{});

  const double wanted_bits = height.rough_log2() - tolerance.rough_log2();
  const unsigned given = problem.method.gauss_points;
  TensorRecipe recipe{{given, given, given}, recipe_for(problem, cell.effort, wanted_bits)};
  if (is_automatic) {
    const auto grid = choose_grid(methods, tolerance, wanted_bits, recipe.arithmetic.bits);
    if (const CutBox* cut = std::get_if<CutBox>(&grid)) return cell.take(std::move(crude), *cut);
    recipe.points = std::get<PerAxis<unsigned>>(grid);
  }
  std::optional<BoxMethods::Attempt> attempt = methods.by_gauss(recipe);
  if (!attempt)
    return cell.take(std::move(crude), CutBox{longest_axis(methods.box().sides(), free_axes(methods.box()))});
  const ProvedPiece& proved = attempt->proved;
  Advice advice = with_nested(methods, proved, is_automatic ? Advice(Retry{}) : CutBox{attempt->worst_axis});
  if (proved.width() < crude.width()) return cell.take(proved, std::move(advice));
  if (proved.rounding() * 3 >= proved.width())
    advice = AddBits{std::min(proved.rounding(), crude.width()), proved.bits()};
  cell.take(std::move(crude), std::move(advice));
}

bool enclose_if_analytic(const Problem& problem, BoxMethods& methods, Exponents exponents, Cell& cell) {
  if (!methods.look(standard_ellipses(), exponents) ||
      methods.survey().height().exponent() > MPFR_EMAX_DEFAULT - 64)
    return false;
  cell.effort.exponents = exponents;
  cell.diagnosis = {};
  enclose_surveyed_box(problem, methods, cell);
  return true;
}

void improve_by_rule(const Problem& problem, const BoxMethods& methods, Cell& cell) {
  const bool needs_mpfr = methods.findings().is_extreme || cell.effort.exponents == Exponents::wide;
  const int bits = std::max(cell.effort.least_bits, needs_mpfr ? double_bits + 1 : double_bits);
  const std::optional<BoxMethods::Attempt> attempt = methods.by_rule(problem.method.rule_table(), bits);
  if (!attempt || !attempt->proved.width().is_finite()) return;
  const Advice advice = with_nested(methods, attempt->proved, CutBox{attempt->worst_axis});
  // As on a panel, the range competes unless the bounds are restricted.
  const bool is_better =
      attempt->proved.width() < cell.width() || problem.method.rule_table().policy() != BoundPolicy{};
  cell.take(is_better ? attempt->proved : cell.proved, advice);
}

}  // namespace

BoxMethods inspected(const Problem& problem, const Cell& cell) {
  const bool is_wide = cell.effort.exponents == Exponents::wide;
  BoxMethods methods(cell.piece());
  methods.inspect(std::max(cell.effort.least_bits, is_wide ? double_bits + 1 : double_bits),
                  inner_recipe(problem, cell.effort));
  if (methods.findings().is_extreme && !methods.by_envelope().value().is_finite() &&
      methods.by_envelope().bits() == double_bits)
    methods.inspect(double_bits + 1, inner_recipe(problem, cell.effort));
  return methods;
}

void enclose_box(const Problem& problem, Cell& cell) {
  const Chart& chart = cell.piece().box()->chart();
  const bool has_rule = problem.method.kind == Method::Kind::table;
  const bool is_plain = !chart.program.is_piecewise() && chart.nested.empty();
  if (is_plain && !has_rule) {
    BoxMethods quick(cell.piece());
    if (enclose_if_analytic(problem, quick, cell.effort.exponents, cell)) return;
  }

  BoxMethods methods = inspected(problem, cell);
  const BoxMethods::Findings& found = methods.findings();
  const bool has_underflowed =
      cell.effort.exponents == Exponents::plain && is_near_underflow(methods.by_envelope().width());
  cell.take(methods.by_envelope(), found.infinite_sign != 0 ? Advice(GiveUp{})
                                   : has_underflowed        ? Advice(Rescale{})
                                                            : Untangle{});
  cell.diagnosis = {chart.nested.empty() ? found.obstacle : std::nullopt};
  if (cell.proved.failure() != nullptr || found.infinite_sign != 0 || cell.width().is_zero()) return;
  if (has_rule) return improve_by_rule(problem, methods, cell);
  if (!is_plain && enclose_if_analytic(problem, methods, cell.effort.exponents, cell)) return;
  if (found.is_extreme && cell.effort.exponents == Exponents::plain)
    enclose_if_analytic(problem, methods, Exponents::wide, cell);
}

}  // namespace certquad::detail
