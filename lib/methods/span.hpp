#pragma once

#include "evaluation/panel_jets.hpp"
#include "methods/point.hpp"

namespace certquad::detail {

/// The line from one exact point to another, with a coordinate that runs from 0 to `extent`.
struct Segment {
  Segment(PointPtr first, PointPtr last, double coordinate_extent = 1);

  PointPtr start;
  PointPtr end;
  double extent;
  Approximation step;  // (end - start)/extent

  /// A segment that magnifies a part of another remembers the original, so that chains of them stay flat.
  struct Window {
    PointPtr start;
    PointPtr end;
    Rational offset;
    Rational scale;
  };
  std::shared_ptr<const Window> window;
};

/// A part of a segment. Its coordinates are exact, so neighbours meet exactly and no rounding can open a gap;
/// only the enclosures of the ends depend on the precision.
struct Span {
  std::shared_ptr<const Segment> segment;
  double from = 0;
  double to = 1;

  static Span between(PointPtr start, PointPtr end) {
    return {std::make_shared<Segment>(std::move(start), std::move(end))};
  }

  /// The exact point at a coordinate of the segment.
  [[nodiscard]] PointPtr point(double coordinate) const;

  /// The same span, in fresh coordinates if its own are too close together to be divided well.
  [[nodiscard]] Span divisible() const;

  /// The coordinate about that share of the way along.
  [[nodiscard]] double coordinate(double share) const {
    return share >= 1 ? to : std::min(to, from + share * (to - from));
  }
};

/// The position at a coordinate, measured from the nearer end of the segment, which keeps both ends exact.
template <class N>
N position(const Segment& segment, double coordinate) {
  const bool from_start = coordinate <= segment.extent / 2;
  const N origin = load(As<N>{}, (from_start ? segment.start : segment.end)->quick);
  const double offset = from_start ? coordinate : coordinate - segment.extent;  // exact, by Sterbenz's lemma
  return offset == 0 ? origin : origin + load(As<N>{}, segment.step) * N(offset);
}

template <class N>
N length(const Span& span) {
  const ExactSum difference = two_sum(span.to, -span.from);
  const N count = difference.error == 0 ? N(difference.rounded) : N(span.to) - N(span.from);
  return load(As<N>{}, span.segment->step) * count;
}

// Scalar intervals are tighter than packs, and here faster too.
template <>
inline IntervalPack position(const Segment& segment, double coordinate) {
  return IntervalPack(position<Interval>(segment, coordinate));
}

template <>
inline IntervalPack length(const Span& span) {
  return IntervalPack(length<Interval>(span));
}

Panel<Interval> panel_of(As<Interval>, const Span& span);
/// At the working precision.
Panel<BigInterval> panel_of(As<BigInterval>, const Span& span);

}  // namespace certquad::detail
