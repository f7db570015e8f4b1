#pragma once

#include <string>
#include <vector>

#include "expression/tape.hpp"

namespace certquad::detail {

/// Adds the variables of the integrals in the tree, each once. The tree may be null.
void add_inner_variables(const SyntaxPtr& root, std::vector<std::string>& names);

/// Whether a traced tree holds a variable that would be taken for this one, but is another node.
bool has_foreign_variable(const Syntax& root, const Syntax& variable);

/// Whether a name occurs outside every integral over it.
bool has_free_names(const Syntax& root);

/// A parameter's formula is read where it is used. Throws InputError unless every name there means just one
/// variable, and no integral is over a parameter. Requires that all parameters have values, without a cycle.
void check_inner_variables(const SyntaxPtr& root, const std::string& outer,
                           const std::vector<Binding>& bindings);

}  // namespace certquad::detail
