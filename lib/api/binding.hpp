#pragma once

#include <vector>

#include "certquad/expression.hpp"
#include "expression/parser.hpp"
#include "expression/tape.hpp"

namespace certquad::detail {

/// Gives values to some of the bindings. A value may use the variables and the other parameters, in any
/// order. Throws InputError for a cycle, and unless each value is a formula in the variables, a finite
/// number, or a range between two real ones that use no range. A value is not checked until all that it uses
/// have values.
void bind_values(std::vector<Binding>& bindings, const std::vector<Parameter>& values,
                 const ParsedExpression& integrand);

/// The one that the values show: x, or else their first free name, or "". It is none of the `inner` ones.
std::string variable_in_values(const std::vector<Parameter>& parameters,
                               const std::vector<std::string>& names, std::vector<std::string> inner);

std::vector<std::string> names_of(const std::vector<Binding>& bindings);

/// A parameter may be declared first, with a null value.
inline bool has_value(const Binding& binding) { return binding.lower != nullptr; }

}  // namespace certquad::detail
