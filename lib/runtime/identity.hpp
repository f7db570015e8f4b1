#pragma once

#include <atomic>
#include <cstdint>

namespace certquad::detail {

/// Tells objects apart even after they are gone, which their addresses do not.
using Identity = std::uint64_t;

/// Never zero, and never the same twice in a process.
inline Identity new_identity() {
  static constinit std::atomic<Identity> count{0};
  return count.fetch_add(1, std::memory_order_relaxed) + 1;
}

}  // namespace certquad::detail
