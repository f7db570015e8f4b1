#include "search/multiple/untangle.hpp"

#include <bit>

#include "regions/quadratic.hpp"
#include "regions/simplify.hpp"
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
constexpr int most_turns_to_bound = 24;
constexpr double highest_raise = 256;

class Untangler {
 public:
  Untangler(const Box& box, int accuracy, int turn)
      : box_(box),
        tangle_(box),
        accuracy_(accuracy),
        turn_(turn),
        free_(free_axes(box)),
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
    return (signs.axes() & free_) != 0 ? cut_box(box_, signs.widest(signs.axes() & free_))
                                       : std::vector<Box>();
  }

  [[nodiscard]] const Tape& tape() const { return box_.chart().program.tape(); }

  [[nodiscard]] std::vector<Box> at_knot() const {
    if (const auto& [instruction, crossing] = *tangle_.knot(); tape()[instruction].code == Code::floor) {
      const bool has_few_steps = width(tangle_.range(crossing.slot)) < Magnitude(most_floor_steps - 1);
      return has_few_steps && !is_fresh() ? stretched()
                                          : halved(Signs(excess_of(tape(), crossing), box_.sides()));
    }
    const std::vector<Crossing> causes = tangle_.causes();
    std::vector<Signs> signs;
    for (const Crossing& cause : causes) {
      signs.emplace_back(excess_of(tape(), cause), box_.sides());
      if (signs.back().change()) return at_curve(cause, signs.back());
    }
    if (!may_bend_ || (signs.front().axes() & free_) == 0) return halved(signs.front());
    if (!signs.front().are_all_defined() && !is_simplified()) return stretched();
    if (const std::optional<Signs::Place> zero = signs.front().zero())
      return at_zero(causes.front(), *zero, signs.front());
    const BoxSide& longest = box_.side(longest_axis(box_.sides(), signs.front().axes() & free_));
    const std::vector<Box> parts = longest.to - longest.from <= short_side
                                       ? split_at_vertex(box_, causes.front().slot)
                                       : std::vector<Box>();
    return parts.empty() ? halved(signs.front()) : parts;
  }

  [[nodiscard]] std::vector<Box> at_curve(const Crossing& cause, const Signs& signs) const {
    if (!may_bend_ || (signs.axes() & free_) == 0) return halved(signs);
    if (tangle_.has_decided_branch() && !is_fresh()) return stretched();
    // Only a split at the tested slot itself decides its branches outright, or else a strip.
    const Crossing& tested = tangle_.knot()->crossing;
    const bool is_indirect = tested.slot != cause.slot && tape()[tangle_.knot()->instruction].is_piecewise();
    std::vector<Box> parts = is_indirect ? split_at_zeros(box_, tested) : std::vector<Box>();
    if (parts.empty() && !(is_indirect && cause.level != 0 && suits_strip()))
      parts = split_at_zeros(box_, cause);
    if (!parts.empty()) return parts;
    if (!signs.are_all_defined() && !is_simplified()) return stretched();
    return beside_curve(signs);
  }

  /// Whether the knot is a kink or a jump along a curve, with nothing singular on either side.
  [[nodiscard]] bool suits_strip() const {
    const auto& [instruction, crossing] = *tangle_.knot();
    const Instruction& step = tape()[instruction];
    return step.is_piecewise() &&
           (step.code != Code::power || (is_integer(step.number) && step.number > 0)) &&
           std::popcount(axes_of_slots(tape())[crossing.slot]) <= 2;
  }

  /// For a curve that has no formula.
  [[nodiscard]] std::vector<Box> beside_curve(const Signs& signs) const {
    constexpr int most_degree = 40;
    if (!suits_strip()) return halved(signs);
    const Slot test = tangle_.knot()->crossing.slot;
    const Tape function = excess_of(tape(), {test});
    const unsigned axes = axes_of_slots(function).back();
    const WorkingPrecision precision(accuracy_ + double_bits);
    const auto degree = static_cast<std::size_t>(std::min(accuracy_ / 3 + 2, most_degree));
    const std::size_t axis = signs.steepest(signs.axes() & free_);
    if (!is_monotone(function, box_, axis)) return halved(Signs(function, box_.sides()));
    const std::optional<Tape> curve = fitted_curve(function, box_, axis, degree);
    if (!curve) return halved(signs);
    std::vector<Box> parts =
        Substitution::beside(box_, axis, *curve, test, degree + degree / 2,
                             width(box_.side(axis).range()) * Magnitude::power_of_two(-accuracy_));
    if (!parts.empty()) return parts;
    // A shorter curve is easier to follow, and the box stays tall enough to hold it.
    const unsigned others = axes & free_ & ~(1U << axis);
    return others != 0 && turn_ % 4 != 3 ? cut_box(box_, longest_axis(box_.sides(), others)) : halved(signs);
  }

  /// Brings the zero to the origin of a chart, and there spreads it over a face, where it is a monomial.
  [[nodiscard]] std::vector<Box> at_zero(const Crossing& cause, const Signs::Place& place,
                                         const Signs& signs) const {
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
      if (const int order = root_order(excess_of(tape(), cause), axis); order > 1)
        return {Substitution::raised(box_, axis, order)};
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
    // A box that stays unbounded may owe that to an overestimate, but not for ever.
    const bool is_long = box_.side(longest).to - box_.side(longest).from > short_side / 4;
    if (!tangle_.is_integrable() && turn_ % 3 == 2 && is_long && turn_ < most_turns_to_bound)
      return cut_box(box_, longest);
    return cut_box(box_, best_layer(singular), layer_share);
  }

  /// Removes roots; and if logarithms or the like remain, makes the integrand fall faster.
  [[nodiscard]] int power_for(std::size_t axis) const {
    if (const int order = root_order(tape(), axis); order > 1) return order;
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
