#include "commands/batch_pipeline.hpp"

#include <chrono>
#include <system_error>

namespace certquad::app {
namespace {

/// Enough rows for the other threads to go on while one is slow.
constexpr std::size_t most_rows = 4096;
constexpr std::size_t most_bytes = std::size_t{16} << 20U;

std::size_t size_of(const BatchRow& row) {
  std::size_t bytes = row.id.size() + row.integrand.size() + row.a.size() + row.b.size() + row.digits.size() +
                      row.tol.size() + row.rule.size() + row.variable.size();
  for (const certquad::Parameter& parameter : row.parameters)
    bytes += parameter.name.size() + parameter.value.size();
  for (const std::string& cell : row.repeated_cells) bytes += sizeof(std::string) + cell.size();
  return bytes;
}

}  // namespace

BatchPipeline::BatchPipeline(unsigned threads, Handlers handlers) : handlers_(std::move(handlers)) {
  try {
    while (workers_.size() < threads) workers_.emplace_back([this] { work(); });
  } catch (const std::system_error&) {
    if (workers_.empty()) throw;  // otherwise those that started will do
  }
}

bool BatchPipeline::is_filled(std::size_t parts) const {
  return slots_.size() * parts >= most_rows || bytes_ * parts >= most_bytes;
}

void BatchPipeline::wait_until(std::unique_lock<std::mutex>& lock, const std::function<bool()>& is_done) {
  while (!room_made_.wait_for(lock, std::chrono::milliseconds(100), is_done)) {
    lock.unlock();
    handlers_.tick();
    lock.lock();
  }
}

void BatchPipeline::add(BatchRow row) {
  std::unique_lock lock(mutex_);
  // Waking for each free slot would take a processor from the workers.
  if (is_filled(1)) wait_until(lock, [this] { return !is_filled(2) || is_stopped(); });
  bytes_ += size_of(row);
  slots_.push_back({std::move(row), std::nullopt});
  row_added_.notify_one();
}

void BatchPipeline::work() {
  std::unique_lock lock(mutex_);
  try {
    for (;;) {
      row_added_.wait(lock, [this] { return begun_ < slots_.size() || is_closed_; });
      if (begun_ == slots_.size() || is_stopped()) break;
      Slot& slot = slots_[begun_++];  // a deque never moves its elements
      lock.unlock();
      BatchAnswer answer = handlers_.answer(slot.row);
      lock.lock();
      slot.answer = std::move(answer);
      if (!is_delivering_) deliver_ready(lock);
    }
  } catch (...) {
    if (!lock.owns_lock()) lock.lock();
    if (!has_failed_.exchange(true)) failure_ = std::current_exception();
  }
  room_made_.notify_one();
}

void BatchPipeline::deliver_ready(std::unique_lock<std::mutex>& lock) {
  is_delivering_ = true;  // and it stays so after a failure
  for (;;) {
    std::vector<BatchAnswer> ready;
    for (; !slots_.empty(); slots_.pop_front(), --begun_) {
      std::optional<BatchAnswer>& answer = slots_.front().answer;
      if (!answer) break;
      ready.push_back(std::move(*answer));
      bytes_ -= size_of(slots_.front().row);
    }
    if (ready.empty()) break;
    if (is_finishing_ ? slots_.empty() : !is_filled(2)) room_made_.notify_one();
    lock.unlock();
    handlers_.deliver(ready);
    lock.lock();
  }
  is_delivering_ = false;
}

void BatchPipeline::close() {
  {
    const std::scoped_lock lock(mutex_);
    is_closed_ = true;
  }
  row_added_.notify_all();
  for (std::thread& worker : workers_) worker.join();
  workers_.clear();
}

bool BatchPipeline::finish() {
  {
    std::unique_lock lock(mutex_);
    is_finishing_ = true;
    wait_until(lock, [this] { return slots_.empty() || is_stopped(); });
  }
  close();
  if (failure_) std::rethrow_exception(failure_);
  return slots_.empty();
}

}  // namespace certquad::app
