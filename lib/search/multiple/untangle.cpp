#include "search/multiple/untangle.hpp"

#include <bit>

#include "regions/strip.hpp"
#include "regions/substitution.hpp"
#include "search/multiple/curves.hpp"
#include "search/multiple/signs.hpp"
#include "search/multiple/tangle.hpp"

namespace certquad::detail {
namespace {

/// A chart that is bent this often, or has grown this long, is only cut.
constexpr int most_bends = 24;
constexpr std::size_t longest_tape = 4000;
/// A zero that no sample shows is taken to be an overestimate until the sides are this short.
constexpr double short_side = 0.125;
/// A singular face is approached in layers that shrink by this share.
constexpr double layer_share = 0.25;
/// The variable is first raised to a power that makes the layers' integrals fall at least as this one.
constexpr double wanted_decay = 4;
constexpr double highest_raise = 256;

class Untangler {
 public:
  Untangler(const Box& box, int accuracy, int turn)
      : box_(box),
        tangle_(box),
        accuracy_(accuracy),
        turn_(turn),
        free_(((1U << box.chart().axes) - 1) >> box.first_free_axis() << box.first_free_axis()),
        may_bend_(box.chart().bends < most_bends && box.chart().program.tape().size() < longest_tape) {}

  [[nodiscard]] std::vector<Box> run() const { return tangle_.knot() ? at_knot() : at_faces(); }

 private:
  /// Each change of variables simplifies the tape for its unit cube. The first charts are as the user wrote
  /// them.
  [[nodiscard]] bool is_simplified() const { return box_.chart().placement.parent != nullptr; }
  [[nodiscard]] bool is_fresh() const {
    return is_simplified() && std::ranges::all_of(box_.sides(), &BoxSide::is_unit);
  }
  [[nodiscard]] std::vector<Box> stretched() const { return {Substitution::stretched(box_)}; }

  [[nodiscard]] std::vector<Box> halved(const Signs& signs) const {
    return (signs.axes() & free_) != 0 ? cut_box(box_, signs.steepest(signs.axes() & free_))
                                       : std::vector<Box>();
  }

  [[nodiscard]] std::vector<Box> at_knot() const {
    const std::vector<Tape> causes = tangle_.causes();
    std::vector<Signs> signs;
    for (const Tape& cause : causes) {
      signs.emplace_back(cause, box_.sides());
      if (signs.back().change()) return at_curve(cause, signs.back());
    }
    if (!may_bend_ || (signs.front().axes() & free_) == 0) return halved(signs.front());
    if (!signs.front().are_all_defined() && !is_simplified()) return stretched();
    if (const std::optional<Signs::Place> zero = signs.front().zero()) return at_zero(*zero, signs.front());
    const BoxSide& longest = box_.side(longest_axis(box_.sides(), signs.front().axes() & free_));
    const std::optional<Curve> curve =
        longest.to - longest.from <= short_side ? valley(causes.front(), box_) : std::nullopt;
    return curve ? Substitution::along(box_, curve->axis, curve->formula) : halved(signs.front());
  }

  [[nodiscard]] std::vector<Box> at_curve(const Tape& cause, const Signs& signs) const {
    if (!may_bend_ || (signs.axes() & free_) == 0) return halved(signs);
    if (tangle_.has_decided_branch() && !is_fresh()) return stretched();
    if (const std::optional<Curve> curve = exact_curve(cause, box_))
      return Substitution::along(box_, curve->axis, curve->formula);
    if (!signs.are_all_defined() && !is_simplified()) return stretched();
    std::vector<Box> parts = beside_curve();
    return parts.empty() ? halved(signs) : parts;
  }

  /// For a kink or a jump whose place has no formula.
  [[nodiscard]] std::vector<Box> beside_curve() const {
    constexpr int most_degree = 40;
    const Tape& tape = box_.chart().program.tape();
    const auto& [instruction, crossing] = *tangle_.knot();
    // A floor of a few steps becomes tests on a chart of its own.
    if (tape[instruction].code == Code::floor) return is_fresh() ? std::vector<Box>() : stretched();
    const bool is_smooth_beside = tape[instruction].code != Code::power ||
                                  (is_integer(tape[instruction].number) && tape[instruction].number > 0);
    if (!tape[instruction].is_piecewise() || !is_smooth_beside) return {};
    const WorkingPrecision precision(2 * accuracy_ + double_bits);
    const auto degree = static_cast<std::size_t>(std::min(accuracy_ / 3 + 2, most_degree));
    const std::optional<Curve> curve = fitted_curve(part_of(tape, crossing.slot), box_, degree);
    if (!curve) return {};
    return Substitution::beside(box_, curve->axis, curve->formula, crossing.slot, 2 * degree,
                                width(box_.side(curve->axis).range()) * Magnitude::power_of_two(-accuracy_));
  }

  /// Brings the zero to the origin of a chart, and there spreads it over a face, where it is a monomial.
  [[nodiscard]] std::vector<Box> at_zero(const Signs::Place& place, const Signs& signs) const {
    for (std::size_t axis = 0; axis < most_axes; ++axis) {
      if (place[axis] == 0) continue;
      if (!has_axis(free_, axis)) return {};
      if (place[axis] == 1) return cut_box(box_, axis);
      if (box_.side(axis).from != 0) return {Substitution::stretched(box_, axis)};
      // The start of the side may be singular too, and must not turn into an end.
      std::vector<Box> parts = cut_box(box_, axis);
      if (parts.size() == 2) parts.back() = Substitution::stretched(parts.back(), axis);
      return parts;
    }
    const unsigned axes = signs.axes_of_zero();
    if (axes == 0) return halved(signs);
    if (!is_fresh()) return stretched();
    if ((axes & ~free_) != 0) return {};
    std::vector<std::size_t> corner;
    for (std::size_t axis = 0; axis < most_axes; ++axis) {
      if (!has_axis(axes, axis)) continue;
      if (tangle_.root_order(axis) > 1) return {Substitution::raised(box_, axis, tangle_.root_order(axis))};
      corner.push_back(axis);
    }
    if (corner.size() == 1) return turn_ % 4 < 2 ? cut_box(box_, corner.front(), layer_share) : halved(signs);
    const auto first = static_cast<std::size_t>(box_.chart().bends) % corner.size();
    return Substitution::sectors(box_, corner[first], corner[(first + 1) % corner.size()]);
  }

  [[nodiscard]] std::vector<Box> at_faces() const {
    const unsigned singular = tangle_.singular_axes();
    const std::size_t longest = longest_axis(box_.sides(), free_);
    if (singular == 0) return cut_box(box_, longest);
    // A few parts still sharpen the envelope of a nested integral.
    if ((singular & ~free_) != 0)
      return box_.side(longest).to - box_.side(longest).from > layer_share && box_.chart().bends == 0
                 ? cut_box(box_, longest)
                 : std::vector<Box>();
    if (!is_simplified() || (tangle_.has_decided_branch() && !is_fresh())) return stretched();
    if (may_bend_ && tangle_.rivals())
      return Substitution::sectors(box_, tangle_.rivals()->first, tangle_.rivals()->second);
    for (std::size_t axis = 0; may_bend_ && axis < most_axes; ++axis) {
      if (const int power = has_axis(singular, axis) ? power_for(axis) : 1; power > 1)
        return {Substitution::raised(box_, axis, power)};
    }
    if (!tangle_.is_integrable() && turn_ % 3 == 2) return cut_box(box_, longest);
    return cut_box(box_, best_layer(singular), layer_share);
  }

  /// Removes roots; and if logarithms or the like remain, makes the integrand fall faster.
  [[nodiscard]] int power_for(std::size_t axis) const {
    if (tangle_.root_order(axis) > 1) return tangle_.root_order(axis);
    const double decay = exponent_value<Interval>(as_monomial(tangle_.envelope()).powers[axis]).upper() + 1;
    if (!tangle_.is_integrable() || decay <= 0 || decay > wanted_decay / 2 ||
        tangle_.has_unbounded_argument())
      return 1;
    return static_cast<int>(std::min(std::ceil(wanted_decay / decay), highest_raise));
  }

  /// The axis on which a layer takes most from the envelope's integral.
  [[nodiscard]] std::size_t best_layer(unsigned singular) const {
    std::size_t best = longest_axis(box_.sides(), singular);
    Magnitude least = Magnitude::infinite();
    for (std::size_t axis = 0; std::popcount(singular) > 1 && axis < most_axes; ++axis) {
      if (!has_axis(singular, axis)) continue;
      PerAxis<BoxSide> sides = box_.sides();
      sides[axis].to *= layer_share;
      Envelope<Interval> integral = Envelopes<Interval>(box_.chart().program, sides).result();
      for (std::size_t each = 0; each < box_.chart().axes; ++each)
        integral = integrated(integral, each, sides[each]);
      if (width(integral.range) < least) std::tie(least, best) = std::pair(width(integral.range), axis);
    }
    return best;
  }

  const Box& box_;
  Tangle tangle_;
  int accuracy_;
  int turn_;
  unsigned free_;
  bool may_bend_;
};

}  // namespace

std::vector<Box> cut_box(const Box& box, std::size_t axis, double share) {
  const BoxSide& side = box.side(axis);
  if (side.to - side.from < std::max(side.to * 0x1p-30, 0x1p-200)) return {Substitution::stretched(box)};
  auto [first, second] = box.cut(axis, side.at(share));
  return {std::move(first), std::move(second)};
}

std::vector<Box> untangled(const Box& box, int accuracy, int turn) {
  return Untangler(box, accuracy, turn).run();
}

}  // namespace certquad::detail
