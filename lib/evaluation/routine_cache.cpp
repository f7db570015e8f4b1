#include "evaluation/routine_cache.hpp"

#include "functions/complex_function.hpp"

namespace certquad::detail {
namespace {

/// Null if it would be too long.
template <class P>
std::shared_ptr<const Routine<P>> recorded(const std::function<void(Recorder<P>&)>& record,
                                           GivenNumbers numbers) try {
  Recorder<P> recorder(numbers);
  record(recorder);
  return make_recycled<const Routine<P>>(recorder.finish());
} catch (const RoutineTooLong&) {
  return nullptr;
}

template <class... List>
std::size_t bytes_of(const List&... lists) {
  return ((lists.capacity() * sizeof(typename List::value_type)) + ...);
}

}  // namespace

StepShape::StepShape(const Instruction& step) {
  if (!step.varies) return;
  code = step.code;
  function = step.function;
  if (step.special) special = step.special->key();
  if (step.complex) special = step.complex->key();
  is_piecewise = step.is_piecewise();
  a = step.code == Code::variable ? step.axis : step.a;
  b = step.b;
  below_zero = step.below_zero;
  power_in_halves = step.power_in_halves();
}

template <class P>
RoutineCache<P>::~RoutineCache() {
  for (std::unique_ptr<const Entry> entry(first_.load()); entry;) entry.reset(entry->next);
}

template <class P>
auto RoutineCache<P>::add(const Purpose& purpose, const Branches& branches,
                          const std::function<void(Recorder<P>&)>& record) -> Found {
  Found routine;
  if (!variant_) {
    routine = recorded(record, GivenNumbers::fixed);
  } else if (RoutineCache& shared = *variant_->shared;
             const Entry* alike = shared.look_up(variant_->shape, purpose, branches)) {
    if (alike->routine) routine = make_recycled<const Routine<P>>(alike->routine->with(variant_->constants));
  } else {
    routine = recorded(record, GivenNumbers::changeable);
    shared.keep(variant_->shape, purpose, branches, routine);
  }
  keep({}, purpose, branches, routine);
  return routine;
}

template <class P>
void RoutineCache<P>::keep(Shape shape, const Purpose& purpose, const Branches& branches,
                           const Found& routine) {
  constexpr std::size_t most_bytes = std::size_t{1} << 26U;
  // Counting each entry as at least this large keeps the list short.
  constexpr std::size_t least_bytes = most_bytes / 256;
  std::size_t bytes = least_bytes + shape.size_bytes() + bytes_of(branches);
  if (routine)
    bytes += bytes_of(routine->steps, routine->calls, routine->constants, routine->given, routine->setup);
  if (bytes_.fetch_add(bytes) > most_bytes) return;
  auto entry =
      std::make_unique<Entry>(Entry{{shape.begin(), shape.end()}, purpose, branches, routine, first_.load()});
  while (!first_.compare_exchange_weak(entry->next, entry.get())) {
  }
  [[maybe_unused]] const Entry* const listed = entry.release();
}

template class RoutineCache<IntervalPack>;
template class RoutineCache<BallPack>;

}  // namespace certquad::detail
