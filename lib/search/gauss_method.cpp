#include "search/gauss_method.hpp"

#include "bounds/gauss_bounds.hpp"
#include "methods/panel_data.hpp"
#include "rules/gauss_legendre.hpp"
#include "search/gauss_sum.hpp"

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

Enclosure within(const Magnitude& radius, int bits) {
  const bool fits = bits <= double_double_bits && std::abs(radius.exponent()) < 900;
  return fits ? Enclosure(Interval(-1, 1) * radius.to_double_up()) : Enclosure(BigInterval::within(radius));
}

/// Climbs to a higher format where the lower cannot evaluate f at all.
Enclosure estimate(const Problem& problem, const Branches& branches, unsigned points, Cell& cell) {
  for (;; cell.bits = cell.bits == double_bits ? double_double_bits : 128) {
    Enclosure sum = gauss_sum(problem, branches, cell.span, points, cell.bits, cell.effort.wide_exponent);
    if (sum.is_finite() || cell.bits > double_double_bits) return sum;
  }
}

template <class T>
void improve_by_peano(const Problem& problem, unsigned points, Cell& cell) {
  const Panel<T> panel = panel_of(As<T>{}, cell.span);
  const std::size_t k = std::size_t{2} * points;
  const PanelJets<T> jets(*problem.program, panel, k, 0);
  if (jets.across().domain != Domain::inside || finite_orders(jets.across().series) <= k) return;
  const auto rule = gauss_rule(points, precision_bits(As<T>{}));
  T sum(0.0);
  for (std::size_t i = 0; i < points; ++i) {
    const T x =
        intersection(panel.at(convert<T>(to_big_interval(rule->nodes[i]))), hull(panel.start, panel.end));
    const Jet<T> value = jets.at(x, 0);
    if (value.domain != Domain::inside) return;
    sum = sum + value.series.value() * convert<T>(to_big_interval(rule->weights[i]));
  }
  const Enclosure value(panel.width *
                        (sum + gauss_signed_range(jets.across().series.coefficient(k), points)));
  if (!(value.width() < cell.width)) return;
  cell.set_value(value);
  cell.rounding = width(panel.width * sum);
  cell.usage = {points, {static_cast<int>(k), Bound::signed_range}};
  cell.bits = precision_bits(As<T>{});
  cell.remedy = Remedy::split;
  cell.order = static_cast<int>(k) + 1;
}

}  // namespace

void enclose_by_gauss(const Problem& problem, const Branches& branches, Neighbourhood& neighbourhood,
                      Cell& cell) {
  const bool is_automatic = problem.method.kind == Method::Kind::automatic;
  const Magnitude tolerance =
      std::max(cell.tolerance, neighbourhood.height() * Magnitude::power_of_two(-cell.effort.accuracy));
  cell.set_value(neighbourhood.crude());
  if (!cell.effort.wide_exponent && is_near_underflow(tolerance)) {
    cell.remedy = Remedy::rescale;  // underflow, which is no loss unless this cell turns out to matter
    return;
  }
  if (is_automatic && cell.width <= tolerance && !cell.tolerance.is_zero()) {
    cell.remedy = Remedy::retry;
    return;
  }

  const double wanted_bits = neighbourhood.height().rough_log2() - tolerance.rough_log2();
  cell.bits = precision_for(problem, cell.effort, wanted_bits);
  unsigned points = problem.method.gauss_points;
  if (is_automatic) {
    Neighbourhood::Choice choice = neighbourhood.choose(tolerance);
    const double limit = most_points(wanted_bits);
    if (cell.bits > double_double_bits && choice.points < 2 * limit) {
      // Points are dear now, so it pays to look for a better ellipse.
      const auto closer =
          survey(*problem.program, branches, cell.span, true, neighbourhood.bounds.at(choice.ellipse).rho());
      if (closer && closer->choose(tolerance).points < choice.points) neighbourhood = *closer;
      choice = neighbourhood.choose(tolerance);
    }
    if (!(choice.points <= limit)) {
      cell.parts =
          choice.points < infinity ? static_cast<int>(std::clamp(choice.points / limit, 2.0, 8.0)) : 2;
      cell.bits = double_bits;
      return;
    }
    points = rounded_points(choice.points, cell.bits);
  }

  const Magnitude remainder = neighbourhood.remainder(points);
  if (!remainder.is_finite()) return;
  Enclosure value = estimate(problem, branches, points, cell);
  const Magnitude rounding = value.width();
  value += within(remainder, cell.bits);
  cell.rounding =
      rounding > remainder || value.width() < cell.width ? std::min(rounding, cell.width) : Magnitude();
  cell.remedy = is_automatic ? Remedy::retry : Remedy::split;
  if (!(value.width() < cell.width)) return;
  cell.set_value(std::move(value));
  cell.usage = {points, {0, Bound::ellipse}};
}

void improve_by_gauss_peano(const Problem& problem, unsigned points, Cell& cell) {
  const WorkingPrecision precision(
      std::max(precision_for(problem, cell.effort, problem.goal_bits), cell.bits));
  if (WorkingPrecision::current() == double_bits) return improve_by_peano<Interval>(problem, points, cell);
  improve_by_peano<BigInterval>(problem, points, cell);
}

}  // namespace certquad::detail
