#pragma once

#include <stdexcept>

#include "evaluation/panel_jets.hpp"
#include "methods/point.hpp"

namespace certquad::detail {

/// The line from one exact point to another, with a coordinate that runs from 0 to `extent`.
struct Segment {
  Segment(PointPtr first, PointPtr last, double coordinate_extent = 1);

  Identity identity = new_identity();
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
class Span {
 public:
  /// With coordinates from 0 to `extent`, which is positive and finite.
  static Span between(PointPtr start, PointPtr end, double extent = 1);

  /// Of the same segment. Throws std::invalid_argument unless 0 <= from < to <= extent.
  [[nodiscard]] Span part(double from, double to) const;
  /// The same span, in fresh coordinates if its own are too close together to be divided well.
  [[nodiscard]] Span divisible() const;
  /// The same span with its own copy of the segment, so that threads do not contend for a reference count.
  [[nodiscard]] Span unshared() const { return {std::make_shared<Segment>(*segment_), from_, to_}; }

  [[nodiscard]] const Segment& segment() const { return *segment_; }
  [[nodiscard]] double from() const { return from_; }
  [[nodiscard]] double to() const { return to_; }
  /// The coordinate about that share of the way along.
  [[nodiscard]] double coordinate(double share) const {
    return share >= 1 ? to_ : std::min(to_, from_ + share * (to_ - from_));
  }

  [[nodiscard]] PointPtr start() const { return point(from_); }
  [[nodiscard]] PointPtr end() const { return point(to_); }
  /// The name of the exact point at a coordinate, which costs far less than the point.
  [[nodiscard]] PointName name_at(double coordinate) const {
    if (coordinate == 0) return segment_->start->name;
    return coordinate == segment_->extent ? segment_->end->name : PointName{segment_->identity, coordinate};
  }

 private:
  friend class Piece;

  Span() = default;
  Span(std::shared_ptr<const Segment> segment, double from, double to)
      : segment_(std::move(segment)), from_(from), to_(to) {}

  [[nodiscard]] PointPtr point(double coordinate) const;

  std::shared_ptr<const Segment> segment_;
  double from_ = 0;
  double to_ = 0;
};

inline Span Span::part(double from, double to) const {
  if (!(from >= 0 && from < to && to <= segment_->extent))
    throw std::invalid_argument("certquad: a span outside its segment");
  return {segment_, from, to};
}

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
  const ExactSum difference = two_sum(span.to(), -span.from());
  const N count = difference.error == 0 ? N(difference.rounded) : N(span.to()) - N(span.from());
  return load(As<N>{}, span.segment().step) * count;
}

// Scalar intervals are tighter than packs, and here faster too.
template <>
inline IntervalPack position(const Segment& segment, double coordinate) {
  return IntervalPack(position<Interval>(segment, coordinate));
}

/// Halving makes most spans a power of two of steps long, and that product is exact unless it leaves the
/// normal doubles.
inline Interval plain_length(const Span& span) {
  const Interval& step = span.segment().step.interval;
  const ExactSum count = two_sum(span.to(), -span.from());
  if (count.error != 0 || Magnitude(count.rounded).mantissa() != 1) return length<Interval>(span);
  const double lower = step.lower() * count.rounded;
  const double upper = step.upper() * count.rounded;
  return lower > 0x1p-1000 && upper < infinity ? Interval(lower, upper) : length<Interval>(span);
}

template <>
inline IntervalPack length(const Span& span) {
  return IntervalPack(plain_length(span));
}

Panel<Interval> panel_of(As<Interval>, const Span& span);
/// At the working precision.
Panel<BigInterval> panel_of(As<BigInterval>, const Span& span);

}  // namespace certquad::detail
