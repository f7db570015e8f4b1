#pragma once

#include <atomic>
#include <condition_variable>
#include <deque>
#include <mutex>
#include <optional>
#include <thread>

#include "cli/command.hpp"
#include "commands/batch_output.hpp"

namespace certquad::app {

struct BatchAnswer {
  BatchLine line;
  ExitCode code = ExitCode::success;
};

/// Answers rows on several threads and delivers the answers in the order of the rows, each as soon as those
/// before it are done. Only a bounded number of rows wait at any time, so memory is flat.
class BatchPipeline {
 public:
  struct Handlers {
    std::function<BatchAnswer(const BatchRow&)> answer;
    /// One call at a time, with all the answers that are ready.
    std::function<void(const std::vector<BatchAnswer>&)> deliver;
    /// Once this holds, no further row is begun.
    std::function<bool()> should_stop;
    /// Called on the thread that adds rows, a few times a second while it waits.
    std::function<void()> tick;
  };

  BatchPipeline(unsigned threads, Handlers handlers);
  ~BatchPipeline() { close(); }
  BatchPipeline(const BatchPipeline&) = delete;
  BatchPipeline& operator=(const BatchPipeline&) = delete;

  /// Waits for room.
  void add(BatchRow row);
  /// Waits for the rows that are to be run, and says whether that was all of them. Rethrows what a handler
  /// threw.
  bool finish();
  [[nodiscard]] bool has_failed() const { return has_failed_; }

 private:
  struct Slot {
    BatchRow row;
    std::optional<BatchAnswer> answer;
  };

  void work();
  void deliver_ready(std::unique_lock<std::mutex>& lock);
  void wait_until(std::unique_lock<std::mutex>& lock, const std::function<bool()>& is_done);
  [[nodiscard]] bool is_stopped() const { return has_failed_ || handlers_.should_stop(); }
  [[nodiscard]] bool is_filled(std::size_t parts) const;
  void close();

  Handlers handlers_;
  std::mutex mutex_;
  std::condition_variable row_added_;
  std::condition_variable room_made_;
  /// The rows that are not yet delivered; the first `begun_` are running or done.
  std::deque<Slot> slots_;
  std::size_t begun_ = 0;
  std::size_t bytes_ = 0;
  bool is_delivering_ = false;
  bool is_finishing_ = false;
  bool is_closed_ = false;
  std::atomic<bool> has_failed_ = false;
  std::exception_ptr failure_;
  std::vector<std::thread> workers_;
};

}  // namespace certquad::app
