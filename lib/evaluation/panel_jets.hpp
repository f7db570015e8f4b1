#pragma once

#include "evaluation/insight.hpp"
#include "evaluation/program.hpp"

namespace certquad::detail {

/// Enclosures of the ends of a panel and of their difference. The ends may be in either order.
template <class T>
struct Panel {
  T start;
  T end;
  T width;
  /// Any of these may be null.
  std::shared_ptr<const ExactEnd> exact_start{};
  std::shared_ptr<const ExactEnd> exact_end{};
  const Insight<T>* insight = nullptr;

  /// The point start + u·width.
  [[nodiscard]] T at(const T& u) const { return start + width * u; }
};

/// The jets of the instructions that do not vary; the other entries are empty.
std::vector<Jet<Interval>> constant_jets(As<Interval>, const Program& program);
inline std::vector<Jet<BigInterval>> constant_jets(As<BigInterval>, const Program& program) {
  return program.precise_constants();
}

/// Runs a program across a panel and at its two ends together, with domain and smoothness tracked.
/// T is Interval, or BigInterval at the working precision.
template <class T>
class PanelJets {
 public:
  /// Derivatives up to `order` across the panel, and up to `end_order` at its ends.
  PanelJets(const Program& program, const Panel<T>& panel, std::size_t order, std::size_t end_order);

  [[nodiscard]] const Panel<T>& panel() const { return panel_; }
  [[nodiscard]] const Jet<T>& across() const { return across_.back(); }
  [[nodiscard]] const Jet<T>& at_start() const { return start_.back(); }
  [[nodiscard]] const Jet<T>& at_end() const { return end_.back(); }
  /// At a point of the panel, on the panel's branches.
  [[nodiscard]] Jet<T> at(const T& x, std::size_t order) const { return at(x, order, across_.size() - 1); }
  [[nodiscard]] Jet<T> at(const T& x, std::size_t order, Slot last) const;

  [[nodiscard]] const Jet<T>& across(Slot slot) const { return across_[slot]; }
  [[nodiscard]] const Jet<T>& at_start(Slot slot) const { return start_[slot]; }
  [[nodiscard]] const Jet<T>& at_end(Slot slot) const { return end_[slot]; }
  [[nodiscard]] const Branches& branches() const { return branches_; }

 private:
  void step_at_point(Slot slot, std::vector<Jet<T>>& jets, const T& x, std::size_t order) const;
  void tighten_by_ends(Slot slot);
  [[nodiscard]] std::vector<MendedSeries<T>> mended(const T& x, std::size_t order) const;

  const Program* program_;
  Panel<T> panel_;
  std::vector<Jet<T>> across_;
  std::vector<Jet<T>> start_;
  std::vector<Jet<T>> end_;
  Branches branches_;
};

}  // namespace certquad::detail
