#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "arithmetic/rational.hpp"

namespace certquad::detail {

enum class Form : std::uint8_t {
  number,  // `value`; `name` holds the digits as they were written, if they were
  name,    // the variable or a parameter
  pi,
  e,
  imaginary,  // the unit; `name` holds its spelling, if it was written
  infinite,   // only in a limit: all of it, perhaps negated, unless the limit is complex
  negate,
  add,
  subtract,
  multiply,
  divide,
  power,
  call,  // `name` is the name of a listed function, with as many operands as the list gives it
  less,  // a > b is stored as b < a
  less_equal,
  choice,    // operands: a comparison, the value where it holds, the value elsewhere
  integral,  // over the variable `name`; operands: the integrand, and the limits, which lie outside its scope
};

/// What an operation does in a complex integral.
enum class Meaning : std::uint8_t {
  principal,
  real_at_reals,  // as NumPy's sqrt, it is the real function unless an operand is of complex type
  only_real,
};

struct Syntax;
using SyntaxPtr = std::shared_ptr<const Syntax>;

/// An expression as the user wrote or traced it. Traced expressions share nodes, so this is a DAG.
struct Syntax {
  Form form = Form::number;
  std::string name;
  std::optional<Rational> value;
  std::vector<SyntaxPtr> operands;
  int column = 0;             // 1-based, in characters; 0 where there is no source text
  int depth = 1;              // of the tree below, so that recursion over it is bounded
  bool has_names = false;     // whether Form::name occurs here or below
  bool has_unit = false;      // likewise Form::imaginary
  bool has_integral = false;  // likewise Form::integral
  Meaning meaning = Meaning::principal;
};

SyntaxPtr make_number(Rational value, std::string spelling = {}, int column = 0);
SyntaxPtr make_name(std::string name, int column = 0);
/// Throws InputError when the tree grows deeper than the limit.
SyntaxPtr make_node(Form form, std::vector<SyntaxPtr> operands = {}, int column = 0);
SyntaxPtr make_call(std::string function, std::vector<SyntaxPtr> operands, int column = 0);
SyntaxPtr make_integral(SyntaxPtr integrand, std::string variable, SyntaxPtr a, SyntaxPtr b, int column = 0);
SyntaxPtr make_unit(std::string spelling = {}, int column = 0);
SyntaxPtr with_meaning(const Syntax& node, Meaning meaning);

/// Whether the node's value is real whatever its operands are, as that of abs is.
bool gives_real(const Syntax& node);

}  // namespace certquad::detail
