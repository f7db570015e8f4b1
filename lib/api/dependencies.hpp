#pragma once

#include <vector>

#include "expression/tape.hpp"

namespace certquad::detail {

/// What the value of one parameter comes to, through all the others that it uses.
struct Dependency {
  /// A later one outweighs an earlier. An open value needs a parameter that has none yet. An integral counts
  /// as varying, since it too can stand only in an integrand.
  enum class Kind : std::uint8_t { constant, open, varying };

  std::size_t binding = 0;
  Kind kind = Kind::constant;
};

/// Whether the value uses other parameters, a variable or an integral.
bool is_dependent(const Binding& binding);

/// One for each binding, after those that it uses. Throws InputError for a cycle, or a chain that is too
/// deep.
std::vector<Dependency> dependencies_of(const std::vector<Binding>& bindings);

/// A name in the tree whose parameter depends on the variable, or null.
const Syntax* varying_parameter(const Syntax& root, const std::vector<Binding>& bindings);

}  // namespace certquad::detail
