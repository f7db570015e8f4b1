#include "regions/envelopes.hpp"

#include "evaluation/jet_operations.hpp"
#include "evaluation/panel_jets.hpp"
#include "regions/unary_step.hpp"

namespace certquad::detail {

template <class T>
Envelopes<T>::Envelopes(const Tape& tape, const PerAxis<BoxSide>& sides) : Envelopes(sides) {
  for (const Instruction& step : tape) push(step);
}

template <class T>
Envelopes<T>::Envelopes(const Program& program, const PerAxis<BoxSide>& sides, Nested nested)
    : Envelopes(sides, std::move(nested)) {
  const std::vector<Jet<T>> constants = constant_jets(As<T>{}, program);
  envelopes_.reserve(constants.size());
  jets_.reserve(constants.size());
  for (const Instruction& step : program.tape()) {
    const Jet<T>& constant = constants[size()];
    if (step.varies) {
      push(step);
    } else if (constant.domain == Domain::inside) {
      keep(Envelope<T>::plain(constant.series.value()), {}, std::nullopt);
    } else {
      keep(Envelope<T>::unknown(constant.domain), {}, constant.obstacle);
    }
  }
}

template <class T>
void Envelopes<T>::keep(Envelope<T> envelope, const Branch& branch, std::optional<Slot> obstacle) {
  jets_.push_back(
      {Series<T>(envelope.range), envelope.domain,
       envelope.domain == Domain::inside ? std::nullopt : std::optional(obstacle.value_or(size()))});
  envelopes_.push_back(std::move(envelope));
  branches_.push_back(branch);
}

template <class T>
Envelope<T> Envelopes<T>::variable(std::size_t axis) const {
  if (axis >= most_axes) return nested_.contains(axis) ? nested_.at(axis) : Envelope<T>::unknown();
  const BoxSide& side = sides_[axis];
  if (side.from != 0) return Envelope<T>::plain(T(side.range()));
  Powers powers{};
  powers[axis] = Gauge::unit;
  return Envelope<T>::of(powers, T(side.to), 0, T(side.range()));
}

template <class T>
Branch Envelopes<T>::decide(const Instruction& step) const {
  if (step.code == Code::minimum || step.code == Code::select)
    return {side_of_test(envelopes_[step.c], step.code)};
  if (step.code == Code::power) return {side_of_test(envelopes_[step.a], step.code)};
  return decide_branch(step, jets_, false);
}

template <class T>
Envelope<T> Envelopes<T>::of_defined(const Instruction& step, const Branch& branch,
                                     const Jet<T>& plain) const {
  const Envelope<T>& a = envelopes_[step.a];
  const Envelope<T>& b = envelopes_[step.b];
  switch (step.code) {
    case Code::negate: return -a;
    case Code::add: return a + b;
    case Code::subtract: return a + -b;
    case Code::multiply: return a * b;
    case Code::divide: {
      const Envelope<T> reciprocal = UnaryStep<T>::reciprocal()(b);
      return reciprocal.domain == Domain::inside ? a * reciprocal : reciprocal;
    }
    case Code::function:
    case Code::special:
    case Code::power: return UnaryStep<T>(step, b.range)(a);
    case Code::pow:
      if (b.powers == Powers{} || !is_positive(sign_of(a))) return UnaryStep<T>(step, b.range)(a);
      return UnaryStep<T>(Function::exp)(b * UnaryStep<T>(Function::log)(a));
    case Code::minimum:
    case Code::select:
      if (branch.side == Branch::Side::undecided) return one_of(a, b, plain.series.value());
      return branch.side == Branch::Side::negative ? a : b;
    default:
      return plain.domain == Domain::inside ? Envelope<T>::plain(plain.series.value())
                                            : Envelope<T>::unknown(plain.domain);
  }
}

template <class T>
void Envelopes<T>::push(const Instruction& step) {
  if (step.code == Code::variable) return keep(variable(step.axis), {}, std::nullopt);
  const Branch branch = decide(step);
  const Jet<T> plain = evaluate_step(step, size(), jets_, branch);
  const bool has_operands = plain.domain == Domain::inside || plain.obstacle == size();
  if (!has_operands || (!step.varies && plain.domain != Domain::inside))
    return keep(Envelope<T>::unknown(plain.domain), branch, plain.obstacle);
  keep(step.varies ? of_defined(step, branch, plain) : Envelope<T>::plain(plain.series.value()), branch,
       std::nullopt);
}

template class Envelopes<Interval>;
template class Envelopes<BigInterval>;

}  // namespace certquad::detail
