#pragma once

// What exact arithmetic can add to the jets of a panel. The methods supply it.

#include "evaluation/jet.hpp"

namespace certquad::detail {

/// Answers for the exact end of a panel, where its enclosure cannot.
class ExactEnd {
 public:
  ExactEnd() = default;
  ExactEnd(const ExactEnd&) = delete;
  ExactEnd& operator=(const ExactEnd&) = delete;
  virtual ~ExactEnd() = default;

  /// True only if the slot is proved to tend to the level there, from inside the panel.
  [[nodiscard]] virtual bool tends_to(Slot slot, double level) const = 0;
};

/// The series of a slot, as a function that is analytic once a removable point is filled in.
template <class T>
struct MendedSeries {
  Slot slot;
  Series<T> series;
};

/// Answers for the singular points of an integrand, at which interval arithmetic sees 0/0 or 0·∞.
template <class T>
class Insight {
 public:
  Insight() = default;
  Insight(const Insight&) = delete;
  Insight& operator=(const Insight&) = delete;
  virtual ~Insight() = default;

  /// For every point of x, with derivatives taken along `width`. A slot may occur more than once, or not at
  /// all.
  [[nodiscard]] virtual std::vector<MendedSeries<T>> mended(const T& x, const T& width,
                                                            std::size_t order) const = 0;
  /// Finite only if f is defined on the panel within x, but for one point, and then it holds f's values
  /// there.
  [[nodiscard]] virtual T range(const T& x) const = 0;
};

}  // namespace certquad::detail
