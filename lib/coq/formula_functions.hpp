#pragma once

#include "expression/tape.hpp"

namespace certquad::detail {

/// A function that CoqInterval lacks, as a formula in simpler ones.
struct FormulaFunction {
  std::string name;
  /// The call that it stands for, such as "legendre(3, u)".
  std::string meaning;
  /// In our own language, with u and v for the operands. Wherever both are defined it equals the function.
  std::string formula;
  std::vector<SyntaxPtr> operands;
};

/// Throws BeyondCoq if the function is no such formula.
FormulaFunction formula_function(const Syntax& call, const std::vector<Binding>& bindings);

/// The value of a constant that is rational on its face, such as n + 1/2.
std::optional<Rational> evident_value(const SyntaxPtr& root, const std::vector<Binding>& bindings);

}  // namespace certquad::detail
