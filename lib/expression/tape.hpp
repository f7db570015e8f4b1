#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "expression/syntax.hpp"
#include "functions/function.hpp"
#include "runtime/recycling.hpp"

namespace certquad::detail {

/// What an instruction computes from its operands a, b and c.
enum class Code : std::uint8_t {
  number,
  pi,
  variable,
  parameter,  // one fixed but unknown value between a and b
  negate,
  add,
  subtract,
  multiply,
  divide,
  function,
  special,
  real_part,  // of a complex function at a + i·b
  imaginary_part,
  power,  // a^number for a >= 0, and below_zero·|a|^number for a < 0; b holds the exponent as a constant
  pow,    // a^b, for any other exponent; below_zero is set if b is always an integer
  floor,
  minimum,  // of a and b; c is a - b
  select,   // a where c < 0, and b elsewhere
};

/// The position of an instruction on its tape.
using Slot = std::size_t;

struct Instruction {
  Code code = Code::number;
  Function function = Function::exp;
  Slot a = 0;
  Slot b = 0;
  Slot c = 0;
  Rational number;
  /// -1, 0 or 1; none if the power is undefined below zero. So x³, |x|³, max(x, 0)³ and sqrt(x)⁶ differ only
  /// here.
  std::optional<int> below_zero;
  std::uint8_t axis = 0;        // which variable it is, on a tape that has several
  bool varies = false;          // depends on a variable
  bool integer_valued = false;  // wherever it is defined
  SpecialPtr special;
  ComplexPtr complex;
  SyntaxPtr source;  // for messages

  [[nodiscard]] int operand_count() const;
  /// An ordinary power with a small integer exponent, analytic across zero if that is positive.
  [[nodiscard]] bool is_integer_power() const;
  /// Twice the exponent of a power that needs only products, a reciprocal and, if this is odd, a square root.
  [[nodiscard]] std::optional<long> power_in_halves() const;
  /// Follows different formulas on different parts of the line.
  [[nodiscard]] bool is_piecewise() const;
};

/// The sign of x^exponent for x < 0, if it is defined there.
std::optional<int> natural_sign(const Rational& exponent);

/// An expression as a list in which operands come before their users and no instruction occurs twice. The
/// last one is the result. It is defined exactly where the expression is.
using Tape = RecycledVector<Instruction>;

/// A named constant: one value, or any value between two.
struct Binding {
  std::string name;
  SyntaxPtr lower;
  SyntaxPtr upper;  // null for a single value
};

/// Whether the imaginary unit occurs in the expression, or in the value of a parameter that it uses.
bool has_unit(const Syntax& root, const std::vector<Binding>& bindings);
/// Likewise an integral.
bool has_integral(const Syntax& root, const std::vector<Binding>& bindings);

/// For whatever takes only real numbers. Throws InputError.
[[noreturn]] void refuse_complex(std::string_view what);

/// Names without a binding are the variable. Throws InputError at the imaginary unit, and at an integral.
Tape compile(const SyntaxPtr& root, const std::vector<Binding>& bindings = {});

}  // namespace certquad::detail
