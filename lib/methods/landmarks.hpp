#pragma once

#include "methods/removable_point.hpp"
#include "methods/span.hpp"

namespace certquad::detail {

/// What expansions prove at some exact points of a range. With it, a panel that may not be cut keeps its
/// derivatives through a removable point, has a range at a singular point where f is bounded, and knows a
/// kink that is exactly on its end. Any points will do; those that are not singular add nothing.
class Landmarks {
 public:
  /// The program must outlive it, and it the panels that it informs.
  Landmarks(const Program& program, Span whole, const std::vector<PointPtr>& points);

  [[nodiscard]] bool has_removable_points() const;

  /// Adds that to the enclosures of a span's ends. Throws std::invalid_argument unless the program is its
  /// own, and the span's segment has the ends of the whole.
  template <class T>
  [[nodiscard]] Panel<T> informed(Panel<T> panel, const Program& program, const Span& span) const;

 private:
  struct Mark {
    PointPtr point;
    std::optional<RemovablePoint> removable;
  };

  template <class T>
  class View : public Insight<T> {
   public:
    explicit View(const Landmarks& landmarks) : landmarks_(&landmarks) {}

    [[nodiscard]] std::vector<MendedSeries<T>> mended(const T& x, const T& width,
                                                      std::size_t order) const override;
    [[nodiscard]] T range(const T& x) const override;

   private:
    const Landmarks* landmarks_;
  };

  [[nodiscard]] const Insight<Interval>* view(As<Interval>) const { return &quick_; }
  [[nodiscard]] const Insight<BigInterval>* view(As<BigInterval>) const { return &precise_; }
  /// The one that is nearest to x, or null.
  [[nodiscard]] const Mark* nearest(const Interval& x) const;

  const Program* program_;
  Span whole_;
  std::vector<Mark> marks_;
  View<Interval> quick_;
  View<BigInterval> precise_;
};

}  // namespace certquad::detail
