#pragma once

#include <boost/container/small_vector.hpp>

#include "asymptotics/approach.hpp"

namespace certquad::detail {

/// The ends of some pieces less their starts, as a formal sum of named points. A name that is both cancels,
/// so memory grows with the number of gaps and not with the number of pieces.
class Boundary {
 public:
  void add(const PointName& start, const PointName& end) {
    // Most pieces come right after or before a neighbour.
    enter(start, starts_, ends_);
    enter(end, ends_, starts_);
    if (starts_.size() > crowded_) cancel();
  }
  /// Requires another.
  Boundary& operator+=(const Boundary& other);

  /// Whether it is that of one piece from `start` to `end`.
  [[nodiscard]] bool is_that_of(const PointName& start, const PointName& end) const;

 private:
  using Names = boost::container::small_vector<PointName, 16>;

  static void enter(const PointName& name, Names& own, Names& opposite) {
    !opposite.empty() && opposite.back() == name ? opposite.pop_back() : own.push_back(name);
  }
  void cancel();

  /// There are as many of each.
  Names starts_;
  Names ends_;
  std::size_t crowded_ = 256;
};

}  // namespace certquad::detail
