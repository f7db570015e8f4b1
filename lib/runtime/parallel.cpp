#include "runtime/parallel.hpp"

#include <atomic>
#include <chrono>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

#include "runtime/float_environment.hpp"
#include "runtime/interrupt.hpp"

namespace certquad::detail {
namespace {

using Clock = std::chrono::steady_clock;

/// Several times the cost of starting a thread.
constexpr std::chrono::microseconds work_for_a_thread(200);

/// Whether this thread works beside others already, so that jobs within a job start no more.
constinit thread_local bool is_sharing = false;

void run_shared(std::size_t first, std::size_t count, std::size_t helpers,
                const std::function<void(std::size_t)>& job) {
  std::atomic<std::size_t> next = first;
  std::mutex mutex;
  std::exception_ptr failure;
  Watcher* const watcher = Watching::current();
  const auto work = [&] {
    const Watching watching(watcher);
    is_sharing = true;
    try {
      for (std::size_t index = next++; index < count; index = next++) {
        check_interrupt();
        job(index);
      }
    } catch (...) {
      next = count;
      const std::scoped_lock lock(mutex);
      if (!failure) failure = std::current_exception();
    }
    is_sharing = false;
  };
  {
    std::vector<std::jthread> workers;
    try {
      while (workers.size() < helpers) {
        workers.emplace_back([&] { in_float_environment(work); });
      }
    } catch (const std::system_error&) {
      workers.shrink_to_fit();  // the system has no more threads for us; those that started will do
    }
    work();
  }
  if (failure) std::rethrow_exception(failure);
}

}  // namespace

void run_jobs(std::size_t count, unsigned threads, const std::function<void(std::size_t)>& job) {
  const bool may_share = threads > 1 && count > 2 && !is_sharing && has_thread_local_mpfr();
  const Clock::time_point start = may_share ? Clock::now() : Clock::time_point();
  for (std::size_t done = 0; done < count;) {
    check_interrupt();
    job(done++);
    if (!may_share || count - done < 2) continue;
    const auto expected = (Clock::now() - start) / static_cast<long>(done) * static_cast<long>(count - done);
    const auto useful = std::min(
        {static_cast<std::size_t>(expected / work_for_a_thread), std::size_t{threads}, count - done});
    if (useful > 1) return run_shared(done, count, useful - 1, job);
  }
}

}  // namespace certquad::detail
