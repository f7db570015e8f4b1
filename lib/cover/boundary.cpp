#include "cover/boundary.hpp"

#include <algorithm>

namespace certquad::detail {

Boundary& Boundary::operator+=(const Boundary& other) {
  for (std::size_t i = 0; i < other.starts_.size(); ++i) add(other.starts_[i], other.ends_[i]);
  return *this;
}

void Boundary::cancel() {
  std::sort(starts_.begin(), starts_.end());
  std::sort(ends_.begin(), ends_.end());
  Names starts;
  Names ends;
  std::set_difference(starts_.begin(), starts_.end(), ends_.begin(), ends_.end(), std::back_inserter(starts));
  std::set_difference(ends_.begin(), ends_.end(), starts_.begin(), starts_.end(), std::back_inserter(ends));
  starts_ = std::move(starts);
  ends_ = std::move(ends);
  crowded_ = std::max(crowded_, 2 * starts_.size());
}

bool Boundary::is_that_of(const PointName& start, const PointName& end) const {
  if (starts_.size() == 1) return starts_[0] == start && ends_[0] == end;
  Boundary rest = *this;
  rest.add(end, start);
  rest.cancel();
  return rest.starts_.empty();
}

}  // namespace certquad::detail
