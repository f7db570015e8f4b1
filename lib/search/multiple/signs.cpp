#include "search/multiple/signs.hpp"

#include <bit>

#include "regions/chart.hpp"

namespace certquad::detail {
namespace {

bool may_vanish(const Interval& value) { return is_finite(value) && contains_zero(value); }

}  // namespace

Signs::Signs(Tape tape, const PerAxis<BoxSide>& sides)
    : tape_(std::move(tape)), axes_(axes_of_slots(tape_).back()), sides_(sides) {
  constexpr int places = 27;
  for (int number = 0; number < places; ++number) {
    const Place place{number % 3, number / 3 % 3, number / 9};
    PerAxis<BoxSide> point;
    bool is_new = true;
    for (std::size_t axis = 0; axis < most_axes; ++axis) {
      is_new = is_new && (place[axis] == 0 || has_axis(axes_, axis));
      point[axis].from = point[axis].to = sides[axis].at(0.5 * place[axis]);
    }
    if (is_new) samples_.push_back({place, Envelopes<Interval>(tape_, point).result().range});
  }
}

bool Signs::change() const {
  return std::ranges::any_of(samples_, [](const Sample& sample) { return is_positive(sample.value); }) &&
         std::ranges::any_of(samples_, [](const Sample& sample) { return is_negative(sample.value); });
}

bool Signs::are_all_defined() const {
  return std::ranges::all_of(samples_, [](const Sample& sample) { return is_finite(sample.value); });
}

auto Signs::zero() const -> std::optional<Place> {
  const auto distance = [](const Place& place) {
    return std::pair(std::ranges::count(place, 1), std::ranges::count(place, 2));
  };
  std::optional<Place> nearest;
  for (const Sample& sample : samples_) {
    if (may_vanish(sample.value) && (!nearest || distance(sample.place) < distance(*nearest)))
      nearest = sample.place;
  }
  return nearest;
}

unsigned Signs::axes_of_zero() const {
  unsigned fewest = axes_;
  for (unsigned axes = 0; axes < axes_; ++axes) {
    const auto agrees = [axes](const Sample& sample) {
      for (std::size_t axis = 0; axis < most_axes; ++axis) {
        if (has_axis(axes, axis) && sample.place[axis] != 0) return true;
      }
      return contains_zero(sample.value);
    };
    if ((axes & ~axes_) == 0 && std::popcount(axes) < std::popcount(fewest) &&
        std::ranges::all_of(samples_, agrees))
      fewest = axes;
  }
  return fewest;
}

std::size_t Signs::steepest(unsigned among) const {
  std::size_t best = longest_axis(sides_, among);
  double greatest = 0;
  for (const Sample& sample : samples_) {
    for (std::size_t axis = 0; axis < most_axes; ++axis) {
      Place next = sample.place;
      ++next[axis];
      const auto neighbour = std::ranges::find(samples_, next, &Sample::place);
      if (!has_axis(among, axis) || neighbour == samples_.end()) continue;
      const double rise = abs(neighbour->value - sample.value).lower();
      if (rise > greatest) std::tie(greatest, best) = std::pair(rise, axis);
    }
  }
  return best;
}

/// No side is left far longer than the others, in case that guess keeps missing.
std::size_t Signs::widest(unsigned among) const {
  constexpr double most_aspect = 0x1p12;
  const std::size_t longest = longest_axis(sides_, among);
  std::size_t best = longest;
  Magnitude least = Magnitude::infinite();
  for (std::size_t axis = 0; std::popcount(among) > 1 && axis < most_axes; ++axis) {
    if (!has_axis(among, axis)) continue;
    PerAxis<BoxSide> slice = sides_;
    slice[axis].from = slice[axis].to = sides_[axis].at(0.5);
    const Magnitude left = width(Envelopes<Interval>(tape_, slice).result().range);
    if (left < least) std::tie(least, best) = std::pair(left, axis);
  }
  return width(sides_[best].range()) * most_aspect < width(sides_[longest].range()) ? longest : best;
}

unsigned free_axes(const Box& box) { return (1U << box.chart().axes) - (1U << box.first_free_axis()); }

std::size_t longest_axis(const PerAxis<BoxSide>& sides, unsigned among) {
  const auto length = [&](std::size_t axis) {
    return has_axis(among, axis) ? sides[axis].to - sides[axis].from : -1;
  };
  std::size_t longest = 0;
  for (std::size_t axis = 1; axis < most_axes; ++axis)
    longest = length(axis) > length(longest) ? axis : longest;
  return longest;
}

}  // namespace certquad::detail
