#include "cover/boundary.hpp"

#include <algorithm>

namespace certquad::detail {

Boundary& Boundary::operator+=(const Boundary& other) {
  for (std::size_t i = 0; i < other.starts_.size(); ++i) add(other.starts_[i], other.ends_[i]);
  if (other.latest_) add(other.latest_->start, other.latest_->end);
  return *this;
}

void Boundary::put_aside(const Run& run) {
  constexpr std::size_t usual_runs = 32;
  starts_.reserve(usual_runs);
  ends_.reserve(usual_runs);
  starts_.push_back(run.start);
  ends_.push_back(run.end);
  if (starts_.size() > crowded_) cancel();
}

void Boundary::cancel() {
  std::sort(starts_.begin(), starts_.end());
  std::sort(ends_.begin(), ends_.end());
  std::vector<PointName> starts;
  std::vector<PointName> ends;
  std::set_difference(starts_.begin(), starts_.end(), ends_.begin(), ends_.end(), std::back_inserter(starts));
  std::set_difference(ends_.begin(), ends_.end(), starts_.begin(), starts_.end(), std::back_inserter(ends));
  starts_ = std::move(starts);
  ends_ = std::move(ends);
  crowded_ = std::max(crowded_, 2 * starts_.size());
}

bool Boundary::is_that_of(const PointName& first, const PointName& last) {
  if (latest_ && !starts_.empty()) {
    put_aside(*std::exchange(latest_, std::nullopt));
    cancel();
  }
  if (latest_) return latest_->start == first && latest_->end == last;
  return starts_.size() == 1 && starts_[0] == first && ends_[0] == last;
}

}  // namespace certquad::detail
