#include "runtime/supervisor.hpp"

#include <algorithm>

namespace certquad::detail {
namespace {

constexpr std::chrono::milliseconds report_interval(200);
/// Thirty years; more would overflow the clock.
constexpr double longest_timeout = 1e9;

}  // namespace

Supervisor::Supervisor(const Options& options)
    : stop_(options.stop),
      report_(options.progress ? &options.progress : nullptr),
      deadline_(start_ +
                std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(
                    options.timeout > 0 ? std::min(options.timeout, longest_timeout) : longest_timeout))),
      next_report_(start_ + report_interval) {
  if (outer_ != nullptr) deadline_ = std::min(deadline_, outer_->deadline_);
}

Supervisor::Supervisor(double share) {
  if (outer_ != nullptr)
    deadline_ = start_ + std::chrono::duration_cast<Clock::duration>((outer_->deadline_ - start_) * share);
}

bool Supervisor::is_due(Clock::time_point now) {
  if (report_ != nullptr && std::this_thread::get_id() == owner_ && now >= next_report_) {
    next_report_ = now + report_interval;
    progress_.seconds = std::chrono::duration<double>(now - start_).count();
    in_float_environment([this] { (*report_)(progress_); });  // undoes any change that the caller makes
  }
  return now >= deadline_ || (stop_ != nullptr && stop_->load()) ||
         (outer_ != nullptr && outer_->is_due(now));
}

void Supervisor::note(std::uint64_t panels, double digits) {
  for (auto* supervisor = dynamic_cast<Supervisor*>(Watching::current()); supervisor != nullptr;
       supervisor = supervisor->outer_) {
    supervisor->progress_.panels = panels;
    supervisor->progress_.digits = static_cast<int>(std::clamp(digits, 0.0, 1e6));
  }
}

}  // namespace certquad::detail
