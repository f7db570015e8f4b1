#pragma once

#include <vector>

#include "tables/sample_point.hpp"

namespace certquad::detail {

/// Places samples on their axis, and refuses an x that does not go on in one direction.
class SampleGrid {
 public:
  /// With a positive `step`, the samples lie exactly that far apart from the first on, and their x are
  /// roundings. Without, each x is exact.
  explicit SampleGrid(const std::optional<ExactInterval>& step);

  /// `column` names x in messages. Throws InputError.
  Exact place(std::uint64_t row, std::string_view column, const Exact& x);

  [[nodiscard]] const Axis& axis() const { return axis_; }
  [[nodiscard]] std::uint64_t count() const { return count_; }
  /// Known from the second sample on.
  [[nodiscard]] bool falls() const { return direction_ < 0; }
  /// Where x may have been meant otherwise.
  [[nodiscard]] std::vector<std::string> notes() const;

 private:
  bool has_step_;
  Axis axis_;
  std::uint64_t count_ = 0;
  int direction_ = 0;
  std::uint64_t last_row_ = 0;
  Exact last_x_;
  Exact last_place_;
  double shortest_step_ = infinity;
  double longest_step_ = 0;
};

}  // namespace certquad::detail
