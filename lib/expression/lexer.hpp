#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "expression/source.hpp"

namespace certquad::detail {

enum class Symbol : std::uint8_t {
  number,
  name,
  plus,
  minus,
  times,
  divide,
  power,
  superscript,  // always followed by the raised tokens in round brackets
  radical,      // √ or ∛
  open,
  close,
  bar,
  factorial,
  comma,
  less,
  less_equal,
  greater,
  greater_equal,
  equal,
  unequal,
  both,
  either,
  negation,
  subscript,  // of a function, always followed by its first argument in round brackets
  keyword,    // the name before an argument
  foreign,    // a sign that only a dialect has, which is an error unless that is translated
  end,
};

/// What a dialect knows of a token.
enum class Mark : std::uint8_t {
  none,
  function,  // a name that is a function, even if a parameter has it too
  stacked,   // the bracket around a fraction or a root, which shows none and so holds no list of arguments
  integral,  // the first name of integral(f, y, a, b)
  binder,    // its second argument
  bound,     // the variable of an inner integral, where it has a value
};

struct Token {
  Symbol symbol = Symbol::end;
  std::string text;    // a number is in the syntax of parse_decimal; a name is without its module
  std::string module;  // the `np` of `np.exp`; the last one if there are several
  int column = 0;
  bool follows_space = false;
  Mark mark = Mark::none;
};

inline bool is_comparison(Symbol symbol) { return symbol >= Symbol::less && symbol <= Symbol::unequal; }
inline bool opens_arguments(const Token& token) {
  return token.symbol == Symbol::open && token.mark != Mark::stacked;
}
inline bool is_bound(const Token& token) { return token.mark == Mark::bound || token.mark == Mark::binder; }
/// Such as `.*`, which shows that a text comes from MATLAB or Julia.
inline bool is_dotted_operator(const Token& token) {
  return token.text.starts_with('.') && token.symbol != Symbol::number;
}

bool is_greek(char32_t character);
/// For a sign such as "+" or "≤".
std::optional<Symbol> symbol_spelled(std::string_view text);

/// The last token is Symbol::end.
std::vector<Token> tokenize(const Source& source);

}  // namespace certquad::detail
