#pragma once

#include <cstddef>
#include <functional>

namespace certquad::detail {

/// Runs job(0) to job(count - 1), in no particular order. Other threads join only once the work has proved
/// long enough to pay for starting them; they share the caller's watcher. The first exception stops the rest
/// and is rethrown.
void run_jobs(std::size_t count, unsigned threads, const std::function<void(std::size_t)>& job);

}  // namespace certquad::detail
