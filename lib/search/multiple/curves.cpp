#include "search/multiple/curves.hpp"

#include <bit>
#include <numbers>

#include "regions/chart.hpp"
#include "regions/strip.hpp"
#include "search/multiple/signs.hpp"

namespace certquad::detail {
namespace {

/// A function as c₀ + c₁·v + c₂·v² in the coordinate v of one axis.
class Quadratic {
 public:
  Quadratic(const Tape& function, std::size_t axis) {
    const std::vector<unsigned> axes = axes_of_slots(function);
    for (const Instruction& step : function) {
      const auto constant = [&](Slot operand) { return of_[operand].empty() ? 0 : of_[operand].front(); };
      if (has_axis(axes[of_.size()], axis)) {
        of_.push_back(coefficients_of(step));
      } else {
        const int count = step.operand_count();
        of_.push_back({tape_.copy(step, count > 0 ? constant(step.a) : 0, count > 1 ? constant(step.b) : 0,
                                  count > 2 ? constant(step.c) : 0)});
      }
    }
  }

  /// 0 unless it is linear or quadratic, with a leading coefficient that is not zero on the box.
  [[nodiscard]] std::size_t degree_on(const Box& box) const {
    if (c().size() < 2) return 0;
    return contains_zero(sign_of(Envelopes<Interval>(tape_.finish(c().back()), box.sides()).result()))
               ? 0
               : c().size() - 1;
  }

  /// The functions of the other axes at whose zeros the curve turns back or leaves the side.
  std::vector<Tape> turning_points(const BoxSide& side) {
    std::vector<Tape> functions;
    if (c().size() == 3) functions.push_back(tape_.finish(discriminant()));
    for (const double end : {side.from, side.to}) {
      Slot value = tape_.number(0);
      for (std::size_t k = c().size(); k-- > 0;)
        value = tape_.add(c()[k], k + 1 == c().size() ? value : tape_.multiply(value, tape_.number(end)));
      functions.push_back(tape_.finish(value));
    }
    return functions;
  }

  /// The root of a line; or that of a quadratic with that sign before the square root, and its vertex for 0.
  Tape root(int sign) {
    if (c().size() == 2) return tape_.finish(tape_.negate(tape_.divide(c()[0], c()[1])));
    const Slot spread =
        sign == 0 ? tape_.number(0)
                  : tape_.multiply(tape_.number(sign), tape_.power_of(discriminant(), fraction(1, 2), 0));
    return tape_.finish(
        tape_.divide(tape_.subtract(spread, c()[1]), tape_.multiply(tape_.number(2), c()[2])));
  }

 private:
  /// Empty for anything else.
  using Coefficients = std::vector<Slot>;

  [[nodiscard]] const Coefficients& c() const { return of_.back(); }
  Slot times(Slot a, Slot b) {
    return tape_.rational(a) == 0 || tape_.rational(b) == 0 ? tape_.number(0) : tape_.multiply(a, b);
  }
  Slot discriminant() {
    return tape_.subtract(times(c()[1], c()[1]), times(tape_.number(4), times(c()[0], c()[2])));
  }

  Coefficients product(const Coefficients& a, const Coefficients& b) {
    if (a.empty() || b.empty() || a.size() + b.size() > 4) return {};
    Coefficients result(a.size() + b.size() - 1, tape_.number(0));
    for (std::size_t i = 0; i < a.size(); ++i) {
      for (std::size_t j = 0; j < b.size(); ++j) result[i + j] = tape_.add(result[i + j], times(a[i], b[j]));
    }
    return result;
  }

  Coefficients sum(Coefficients a, const Coefficients& b) {
    if (a.empty() || b.empty()) return {};
    a.resize(std::max(a.size(), b.size()), tape_.number(0));
    for (std::size_t i = 0; i < b.size(); ++i) a[i] = tape_.add(a[i], b[i]);
    while (a.size() > 1 && tape_.rational(a.back()) == 0) a.pop_back();
    return a;
  }

  Coefficients coefficients_of(const Instruction& step) {
    if (step.code == Code::variable)
      return step.axis < most_axes ? Coefficients{tape_.number(0), tape_.number(1)} : Coefficients();
    const Coefficients& a = of_[step.a];
    const Coefficients& b = of_[step.b];
    switch (step.code) {
      case Code::negate: return product(a, {tape_.number(-1)});
      case Code::add: return sum(a, b);
      case Code::subtract: return sum(a, product(b, {tape_.number(-1)}));
      case Code::multiply: return product(a, b);
      case Code::divide:
        return b.size() == 1 ? product(a, {tape_.divide(tape_.number(1), b.front())}) : Coefficients();
      default: return step.is_integer_power() && step.number == 2 ? product(a, a) : Coefficients();
    }
  }

  Rewriter tape_;
  std::vector<Coefficients> of_;
};

/// The free axes along which the function is linear, and then those along which it is quadratic; inner ones
/// first.
std::vector<std::size_t> solvable_axes(const Tape& function, const Box& box) {
  std::vector<std::pair<std::size_t, std::size_t>> degrees;
  for (std::size_t axis = box.chart().axes; axis-- > box.first_free_axis();) {
    if (const std::size_t degree = Quadratic(function, axis).degree_on(box))
      degrees.emplace_back(degree, axis);
  }
  std::ranges::stable_sort(degrees, {}, [](const auto& entry) { return entry.first; });
  std::vector<std::size_t> axes(degrees.size());
  std::ranges::transform(degrees, axes.begin(), [](const auto& entry) { return entry.second; });
  return axes;
}

using Numbers = std::map<std::size_t, Series<BigInterval>>;

/// A zero along the axis by Newton's method, with the other variables as given. It may lie a little outside.
std::optional<BigInterval> zero_along(const Tape& function, Numbers variables, std::size_t axis,
                                      const BoxSide& side, BigInterval x) {
  constexpr int most_steps = 40;
  const Magnitude length = width(side.range());
  for (int steps = 0; steps < most_steps; ++steps) {
    variables[axis] = Series<BigInterval>::variable(x, BigInterval(1.0), 1);
    const Jet<BigInterval> jet = jet_of(function, variables);
    if (jet.domain != Domain::inside || jet.series.order == 0 || contains_zero(jet.series.coefficient(1)))
      break;
    const BigInterval step = jet.series.value() / jet.series.coefficient(1);
    if (magnitude(step) > length * 4) break;
    x = lower_end(x - step);
    if (mignitude(step) * mignitude(step) <=
        length * length * Magnitude::power_of_two(-WorkingPrecision::current()))
      return x;
  }
  return std::nullopt;
}

/// Through the values at those shares of the way from -1 to 1, lowest power first.
std::vector<BigInterval> interpolant(const std::vector<double>& nodes, std::vector<BigInterval> values) {
  for (std::size_t order = 1; order < nodes.size(); ++order) {
    for (std::size_t i = nodes.size() - 1; i >= order; --i)
      values[i] =
          lower_end((values[i] - values[i - 1]) / (BigInterval(nodes[i]) - BigInterval(nodes[i - order])));
  }
  for (std::size_t i = nodes.size() - 1; i-- > 0;) {
    for (std::size_t k = i; k + 1 < nodes.size(); ++k)
      values[k] = lower_end(values[k] - BigInterval(nodes[i]) * values[k + 1]);
  }
  return values;
}

}  // namespace

std::optional<Curve> exact_curve(const Tape& function, const Box& box) {
  std::optional<Curve> turning;
  std::optional<Curve> leaving;
  for (const std::size_t axis : solvable_axes(function, box)) {
    Quadratic quadratic(function, axis);
    const auto inside = [&](const Tape& root) {
      return Signs(root, box.sides()).count_within(box.side(axis));
    };
    Curve curve{axis, std::ranges::max({quadratic.root(1), quadratic.root(-1)}, {}, inside)};
    bool stays = true;
    for (const Tape& boundary : quadratic.turning_points(box.side(axis))) {
      if (!Signs(boundary, box.sides()).change()) continue;
      stays = false;
      if (!turning) turning = exact_curve(boundary, box);
    }
    if (stays) return curve;
    if (!leaving) leaving = std::move(curve);
  }
  return turning ? turning : leaving;
}

std::optional<Curve> valley(const Tape& function, const Box& box) {
  for (const std::size_t axis : solvable_axes(function, box)) {
    Quadratic quadratic(function, axis);
    Tape vertex = quadratic.root(0);
    if (quadratic.degree_on(box) == 2 && Signs(vertex, box.sides()).count_within(box.side(axis)) != 0)
      return Curve{axis, std::move(vertex)};
  }
  return std::nullopt;
}

std::optional<Curve> fitted_curve(const Tape& function, const Box& box, std::size_t degree) {
  const Signs signs(function, box.sides());
  const unsigned free = signs.axes() >> box.first_free_axis() << box.first_free_axis();
  if (std::popcount(signs.axes()) > 2 || free == 0) return std::nullopt;
  const std::size_t axis = signs.steepest(free);
  const unsigned others = signs.axes() & ~(1U << axis);
  const std::size_t other =
      others != 0 ? static_cast<std::size_t>(std::countr_zero(others)) : (axis + 1) % most_axes;
  const Rational half = (Rational(box.side(other).to) - Rational(box.side(other).from)) / 2;
  const Rational middle = Rational(box.side(other).from) + half;
  std::vector<double> nodes;
  std::vector<BigInterval> zeros;
  for (std::size_t i = 0; i <= (others != 0 ? degree : 0); ++i) {
    nodes.push_back(
        std::cos(std::numbers::pi * (static_cast<double>(i) + 0.5) / static_cast<double>(degree + 1)));
    const Numbers at{
        {other, Series<BigInterval>(enclose<BigInterval>(Rational(middle + half * Rational(nodes.back()))))}};
    const std::optional<BigInterval> zero = zero_along(
        function, at, axis, box.side(axis), i == 0 ? BigInterval(box.side(axis).at(0.5)) : zeros.back());
    if (!zero) return std::nullopt;
    zeros.push_back(*zero);
  }
  Rewriter tape;
  const Slot share = tape.divide(tape.subtract(tape.variable(other), tape.number(middle)), tape.number(half));
  return Curve{axis, tape.finish(tape.polynomial(interpolant(nodes, std::move(zeros)), share))};
}

}  // namespace certquad::detail
