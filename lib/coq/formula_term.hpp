#pragma once

#include "evaluation/integrand.hpp"

namespace certquad::detail {

struct CoqDefinition;
using CoqDefinitionPtr = std::shared_ptr<const CoqDefinition>;

/// A formula in the operations that CoqInterval knows.
///
/// Coq's operations are total: 1/0, ln 0, sqrt (-1) and Rpower 0 y all have values, which are not ours. So a
/// term means what the user wrote only where the user's formula is defined, no divisor is zero, and ln and
/// Rpower have positive arguments. CoqInterval insists on the last two, as does `require_regular`.
struct CoqTerm {
  enum class Kind : std::uint8_t {
    number,
    pi,
    argument,  // of the definition that it is in, or else the variable; `number` is its position
    negate,
    add,
    subtract,
    multiply,
    divide,
    whole_power,  // `number` is the exponent
    real_power,
    exp,
    ln,
    sqrt,
    sin,
    cos,
    atan,
    abs,
    defined,  // a use of `definition`
  };

  Kind kind = Kind::number;
  std::vector<CoqTerm> operands{};
  /// The text of a number, or the name of an argument or a function.
  std::string text{};
  Rational number{};
  CoqDefinitionPtr definition{};
  /// For messages. Null unless the user wrote it.
  SyntaxPtr source{};
};

/// A parameter, or a function that CoqInterval lacks.
struct CoqDefinition {
  std::string name;
  /// What it stands for, if the name does not say so.
  std::string remark;
  std::vector<std::string> arguments;
  CoqTerm body;
};

struct CoqIntegral {
  /// Each comes after those that it uses.
  std::vector<CoqDefinitionPtr> definitions;
  std::string variable;
  CoqTerm integrand;
  CoqTerm a;
  CoqTerm b;
};

/// The real integral as it was written, with none of the tape's rewrites. Throws BeyondCoq.
CoqIntegral translate_for_coq(const Integrand& f, const SyntaxPtr& a, const SyntaxPtr& b);

}  // namespace certquad::detail
