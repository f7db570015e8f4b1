#pragma once

// The limits on options, which front ends show and check early.

#include <cstdint>

namespace certquad::detail {

inline constexpr int default_digits = 12;
inline constexpr int max_digits = 10'000;
inline constexpr std::uint64_t max_panels = 1'000'000'000;
inline constexpr unsigned max_threads = 1024;

/// The number of threads that an option asks for, or 1 if calls cannot run at once. Throws InputError.
unsigned thread_count(unsigned requested);

}  // namespace certquad::detail
