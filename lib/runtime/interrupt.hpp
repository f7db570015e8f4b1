#pragma once

#include <exception>

namespace certquad::detail {

/// Abandons a computation that has run out of time. Whoever installed the watcher catches it.
struct Interrupted : std::exception {
  [[nodiscard]] const char* what() const noexcept override { return "out of time"; }
};

class Watcher {
 public:
  Watcher() = default;
  Watcher(const Watcher&) = delete;
  Watcher& operator=(const Watcher&) = delete;
  virtual ~Watcher() = default;

  /// May be called from several threads at once.
  virtual bool should_stop() = 0;
};

/// Makes a watcher, or none, this thread's own until it goes out of scope.
class Watching {
 public:
  explicit Watching(Watcher* watcher) : previous_(installed) { installed = watcher; }
  ~Watching() { installed = previous_; }
  Watching(const Watching&) = delete;
  Watching& operator=(const Watching&) = delete;

  static Watcher* current() { return installed; }

 private:
  static inline constinit thread_local Watcher* installed = nullptr;
  Watcher* previous_;
};

/// Slow loops call this.
inline void check_interrupt() {
  if (Watching::current() != nullptr && Watching::current()->should_stop()) throw Interrupted();
}

}  // namespace certquad::detail
