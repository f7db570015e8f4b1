#include "arithmetic/routine.hpp"

#include "runtime/interrupt.hpp"

namespace certquad::detail {

template <class P>
Routine<P> Routine<P>::with(const std::vector<Approximation>& numbers) const {
  Routine copy{steps, calls, constants, inputs, scalars, outputs, register_count};
  const auto at = [&](Address address) -> P& { return copy.constants[address - constant_bit]; };
  for (const Given& source : given) at(source.address) = load_part<P>(numbers[source.index], source.part);
  for (const Step& step : setup) {
    if (step.operation == PackOp::sin_cos) {
      const SineCosine<P> both = sin_cos(at(step.a));
      at(step.result) = both.sine;
      at(step.b) = both.cosine;
    } else {
      at(step.result) = step.operation == PackOp::call ? calls[step.call](at(step.a), at(step.b))
                                                       : P::operate(step.operation, at(step.a), at(step.b));
    }
  }
  return copy;
}

template <class P>
Replay<P>::Replay(const Routine<P>& routine, std::size_t count)
    : routine_(routine), count_(static_cast<std::uint8_t>(count)) {
  static_assert(sizeof(P) == sizeof(typename P::Data), "kernels step through arrays of packs");
  if (routine.register_count * count > stack_packs) on_heap_.resize(routine.register_count * count);
  storage_ = on_heap_.empty() ? on_stack_.data() : on_heap_.data();
}

template <class P>
void Replay<P>::run() {
  constexpr std::size_t steps_between_checks = 1U << 14U;
  const auto step_of = [](typename Routine<P>::Address address) {
    return static_cast<std::uint8_t>(address < Routine<P>::constant_bit);
  };
  given_ = 0;
  std::size_t done = 0;
  for (const typename Routine<P>::Step& step : routine_.steps) {
    if (++done % steps_between_checks == 0) check_interrupt();
    P* const result = registers(step.result);
    if (step.operation < PackOp::sin_cos) {
      kernels_.run(step.operation, result, operand(step.a), operand(step.b),
                   {count_, step_of(step.a), step_of(step.b)});
    } else if (step.operation == PackOp::sin_cos) {
      kernels_.sin_cos(result, registers(step.b), operand(step.a), {count_});
    } else {
      for (std::size_t i = 0; i < count_; ++i) {
        result[i] = routine_.calls[step.call](operand(step.a)[i * step_of(step.a)],
                                              operand(step.b)[i * step_of(step.b)]);
      }
    }
  }
}

template struct Routine<IntervalPack>;
template struct Routine<BallPack>;
template class Replay<IntervalPack>;
template class Replay<BallPack>;

}  // namespace certquad::detail
