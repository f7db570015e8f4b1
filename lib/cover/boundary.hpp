#pragma once

#include <optional>
#include <vector>

#include "asymptotics/approach.hpp"

namespace certquad::detail {

/// The ends of some pieces less their starts, as a formal sum of named points. A name that is both cancels,
/// so memory grows with the number of gaps and not with the number of pieces.
class Boundary {
 public:
  void add(const PointName& start, const PointName& end) {
    // Most pieces come right after or before a neighbour.
    if (latest_ && latest_->end == start) {
      latest_->end = end;
    } else if (latest_ && latest_->start == end) {
      latest_->start = start;
    } else {
      if (latest_) put_aside(*latest_);
      latest_ = {start, end};
    }
  }
  /// Requires another.
  Boundary& operator+=(const Boundary& other);

  /// Whether it is that of one piece from `first` to `last`.
  [[nodiscard]] bool is_that_of(const PointName& first, const PointName& last);

 private:
  struct Run {
    PointName start;
    PointName end;
  };

  void put_aside(const Run& run);
  void cancel();

  std::optional<Run> latest_;
  /// Those of the other runs. There are as many of each.
  std::vector<PointName> starts_;
  std::vector<PointName> ends_;
  std::size_t crowded_ = 256;
};

}  // namespace certquad::detail
