#include "methods/span.hpp"

namespace certquad::detail {
namespace {

Segment::Window window_of(const Segment& segment) {
  return segment.window ? *segment.window
                        : Segment::Window{segment.start, segment.end, 0, 1 / Rational(segment.extent)};
}

}  // namespace

Segment::Segment(PointPtr first, PointPtr last, double coordinate_extent)
    : start(std::move(first)), end(std::move(last)), extent(coordinate_extent), step(distance(*start, *end)) {
  if (extent == 1) return;
  const auto divide = [this](Interval& interval, DoubleBall& ball) {
    interval = interval / extent;
    ball = (BallPack(ball) / BallPack(extent)).lane(0);
  };
  divide(step.interval, step.ball);
  divide(step.mantissa, step.mantissa_ball);
}

PointPtr Span::point(double coordinate) const {
  if (coordinate == 0 || coordinate == segment->extent)
    return coordinate == 0 ? segment->start : segment->end;
  const Segment::Window window = window_of(*segment);
  return point_between(window.start, window.end, window.offset + window.scale * Rational(coordinate));
}

Span Span::divisible() const {
  if (to - from > std::max(to * 0x1p-32, 0x1p-400)) return *this;
  Segment::Window window = window_of(*segment);
  window.offset += window.scale * Rational(from);
  window.scale *= Rational(to) - Rational(from);
  auto magnified = std::make_shared<Segment>(point(from), point(to));
  // The difference of two close ends would need many bits; a share of the original length needs none.
  const WorkingPrecision precision(Approximation::source_bits);
  const Approximation whole = distance(*window.start, *window.end);
  magnified->step = Approximation(times_power_of_two(to_big_interval(whole.mantissa_ball), whole.exponent) *
                                  enclose<BigInterval>(window.scale));
  magnified->window = std::make_shared<Segment::Window>(std::move(window));
  return {std::move(magnified)};
}

Panel<Interval> panel_of(As<Interval> /*type*/, const Span& span) {
  return {position<Interval>(*span.segment, span.from), position<Interval>(*span.segment, span.to),
          length<Interval>(span)};
}

Panel<BigInterval> panel_of(As<BigInterval> /*type*/, const Span& span) {
  const Segment& segment = *span.segment;
  const BigInterval start = segment.start->precise();
  const BigInterval end = segment.end->precise();
  const Segment::Window* window = segment.window.get();
  const BigInterval step = window != nullptr ? (window->end->precise() - window->start->precise()) *
                                                   enclose<BigInterval>(window->scale)
                                             : (end - start) / BigInterval(segment.extent);
  const auto at = [&](double coordinate) {
    const bool from_start = coordinate <= segment.extent / 2;
    return (from_start ? start : end) +
           step * BigInterval(from_start ? coordinate : coordinate - segment.extent);
  };
  return {at(span.from), at(span.to), step * (BigInterval(span.to) - BigInterval(span.from))};
}

}  // namespace certquad::detail
