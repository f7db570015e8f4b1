#pragma once

#include "arithmetic/big_interval.hpp"
#include "evaluation/jet.hpp"

namespace certquad::detail {

/// The branch that the instruction provably takes, given the jets before it. Across a panel, the test may
/// fail at finitely many points; at a single point it must hold.
template <class T>
Branch decide_branch(const Instruction& step, const std::vector<Jet<T>>& jets, bool across_panel);

/// One instruction, on any operands: poles, kinks and the edges of domains are found and recorded. At a point
/// of a panel, pass the panel's branch where that is decided, so that derivatives at its ends are one-sided.
/// Not for the variable.
template <class T>
Jet<T> evaluate_step(const Instruction& step, Slot slot, const std::vector<Jet<T>>& jets,
                     const Branch& branch);

}  // namespace certquad::detail
