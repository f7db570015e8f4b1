#pragma once

#include <atomic>
#include <functional>
#include <span>

#include "arithmetic/recorder.hpp"
#include "evaluation/jet.hpp"

namespace certquad::detail {

/// What a routine does with a program.
struct Purpose {
  enum class Kind : std::uint8_t { survey, gauss_sum, rule_bounds, rule_estimate, box_survey, box_terms };

  Kind kind = Kind::survey;
  bool is_scaled = false;
  /// The identity of a rule's table, if one is used.
  std::uint64_t table = 0;

  friend bool operator==(const Purpose&, const Purpose&) = default;
};

/// All that Sweep reads of an instruction. Of a constant that is nothing but its value, which a routine can
/// change.
struct StepShape {
  explicit StepShape(const Instruction& step);

  Code code = Code::number;
  Function function = Function::exp;
  std::string special;  // its key
  bool is_piecewise = false;
  Slot a = 0;
  Slot b = 0;
  std::optional<int> below_zero;
  std::optional<long> power_in_halves;

  friend bool operator==(const StepShape&, const StepShape&) = default;
};

struct Routines;

/// A program as one of many that are compiled from the same text, with different values for its parameters.
struct Variant {
  std::shared_ptr<Routines> shared;
  std::vector<StepShape> shape;
  /// By slot.
  std::vector<Approximation> constants;
};

/// The routines recorded for one program, or shared by variants. Any number of threads may use it, and
/// finding one takes no lock.
template <class P>
class RoutineCache {
 public:
  /// Null if the routine would be too long.
  using Found = std::shared_ptr<const Routine<P>>;

  explicit RoutineCache(std::shared_ptr<const Variant> variant) : variant_(std::move(variant)) {}
  ~RoutineCache();
  RoutineCache(const RoutineCache&) = delete;
  RoutineCache& operator=(const RoutineCache&) = delete;

  /// A routine depends on the sides of the branches, but not on the values of the floors. `record` may use
  /// the program only through Sweep: a variant takes the routine of another of its shape, with its own
  /// constants.
  template <class Record>
  Found find(const Purpose& purpose, const Branches& branches, const Record& record) {
    // The cache owns the routine, so threads share no counter.
    if (const Entry* entry = look_up({}, purpose, branches)) return {Found(), entry->routine.get()};
    return add(purpose, branches, record);
  }

 private:
  using Shape = std::span<const StepShape>;

  struct Entry {
    std::vector<StepShape> shape;  // empty unless the cache is shared
    Purpose purpose;
    Branches branches;
    Found routine;
    const Entry* next;
  };

  static bool is_alike(const Branch& a, const Branch& b) {
    return a.side == b.side && std::isnan(a.whole) == std::isnan(b.whole);
  }
  [[nodiscard]] const Entry* look_up(Shape shape, const Purpose& purpose, const Branches& branches) const {
    const Entry* entry = first_.load(std::memory_order_acquire);
    while (entry != nullptr &&
           !(entry->purpose == purpose && std::ranges::equal(entry->branches, branches, is_alike) &&
             std::ranges::equal(entry->shape, shape)))
      entry = entry->next;
    return entry;
  }
  Found add(const Purpose& purpose, const Branches& branches,
            const std::function<void(Recorder<P>&)>& record);
  /// Does nothing once the cache is full.
  void keep(Shape shape, const Purpose& purpose, const Branches& branches, const Found& routine);

  std::shared_ptr<const Variant> variant_;
  std::atomic<const Entry*> first_ = nullptr;
  std::atomic<std::size_t> bytes_ = 0;
};

struct Routines : RoutineCache<IntervalPack>, RoutineCache<BallPack> {
  explicit Routines(const std::shared_ptr<const Variant>& variant = nullptr)
      : RoutineCache<IntervalPack>(variant), RoutineCache<BallPack>(variant) {}
};

/// Gives a replay the values of the floors, which Sweep recorded under their slots, and runs it.
template <class P>
void run_on_branches(Replay<P>& replay, const Routine<P>& routine, const Branches& branches) {
  for (const auto& scalar : routine.scalars) replay.give_scalar(scalar, branches[scalar.tag].whole);
  replay.run();
}

extern template class RoutineCache<IntervalPack>;
extern template class RoutineCache<BallPack>;

}  // namespace certquad::detail
