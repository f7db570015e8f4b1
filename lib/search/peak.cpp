#include "search/peak.hpp"

#include <bit>

namespace certquad::detail {
namespace {

/// A run of lanes, from `first` up to `last`, which is not one of them.
struct LaneRun {
  /// The shortest that holds the lanes whose bits are set.
  explicit LaneRun(unsigned lanes)
      : first(std::countr_zero(lanes)), last(static_cast<int>(std::bit_width(lanes))) {}

  /// Not empty, and short enough to be worth a closer look.
  [[nodiscard]] bool is_short() const { return first < last && last - first <= 3; }

  int first;
  int last;
};

/// Surveys the eighths of a part at once, and returns those that hold the trouble, if they are few.
std::optional<Interval> narrow_down(const Survey& survey, const Interval& part, double tolerance) {
  // In eighths. The other seven together then have about the room of the thinnest ellipse.
  constexpr double height = 0.6;
  const double eighth = (part.upper() - part.lower()) / pack_size;
  const auto edge = [&](int lane) { return part.lower() + lane * eighth; };
  IntervalPack re;
  for (int lane = 0; lane < static_cast<int>(pack_size); ++lane)
    re.set_lane(static_cast<std::size_t>(lane), {edge(lane), edge(lane + 1)});
  const IntervalPack spread = survey.spread_on(re, IntervalPack(Interval(-height * eighth, height * eighth)));
  unsigned failing = 0;
  unsigned mattering = 0;
  for (std::size_t lane = 0; lane < pack_size; ++lane) {
    const bool fails = !spread.is_valid(lane);
    failing |= static_cast<unsigned>(fails) << lane;
    mattering |= static_cast<unsigned>(fails || spread.size(lane) > tolerance) << lane;
  }
  for (const LaneRun run : {LaneRun(mattering), LaneRun(failing)}) {
    if (run.is_short()) return Interval(edge(run.first), edge(run.last));
  }
  return std::nullopt;
}

}  // namespace

std::optional<Interval> find_peak(const Survey& survey, const Magnitude& tolerance) {
  // The coordinates of a span may resolve little more. The peak's own cell carries on from there.
  constexpr double least_share = 0x1p-16;
  std::optional<Interval> peak;
  for (Interval part(0, 1); part.upper() - part.lower() > least_share; peak = part) {
    const std::optional<Interval> narrower = narrow_down(survey, part, tolerance.to_double_up());
    if (!narrower) break;
    part = *narrower;
  }
  return peak;
}

}  // namespace certquad::detail
