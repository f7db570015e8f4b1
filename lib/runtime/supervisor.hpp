#pragma once

#include <atomic>
#include <chrono>
#include <functional>
#include <thread>

#include "certquad/options.hpp"
#include "runtime/float_environment.hpp"
#include "runtime/interrupt.hpp"

namespace certquad::detail {

/// Watches the clock and the caller's stop flag, and reports progress on the caller's thread. One that is
/// made while another is watching stops no later than that one, so a command's timeout holds in all its
/// phases.
class Supervisor final : public Watcher {
 public:
  explicit Supervisor(const Options& options);
  /// Allows that share of the time that is left to this thread's supervisor.
  explicit Supervisor(double share);

  bool should_stop() override { return is_due(Clock::now()); }

  /// Tells this thread's supervisor, if it has one, how far the work has come.
  static void note(std::uint64_t panels, double digits);

 private:
  using Clock = std::chrono::steady_clock;

  bool is_due(Clock::time_point now);

  Supervisor* outer_ = dynamic_cast<Supervisor*>(Watching::current());
  const std::atomic<bool>* stop_ = nullptr;
  const std::function<void(const Progress&)>* report_ = nullptr;
  std::thread::id owner_ = std::this_thread::get_id();
  Clock::time_point start_ = Clock::now();
  Clock::time_point deadline_ = Clock::time_point::max();
  Clock::time_point next_report_;
  Progress progress_;
};

/// Runs `work` in the library's environment, under the options' timeout, stop flag and progress callback.
/// Interrupted escapes unless the work catches it.
template <class Work>
auto supervised(const Options& options, const Work& work) {
  return in_float_environment([&] {
    Supervisor supervisor(options);
    const Watching watching(&supervisor);
    return work();
  });
}

}  // namespace certquad::detail
