#pragma once

#include <vector>

#include "certquad/expression.hpp"
#include "expression/tape.hpp"

namespace certquad::detail {

/// Parses a parameter's value, which may use the parameters before it. Throws InputError.
Binding read_binding(const Parameter& parameter, const std::vector<Binding>& earlier);

/// Throws InputError unless the value is a finite real number, or a range between two that use no range. A
/// value that uses other parameters is not checked until all the earlier ones have values.
void check_binding(const Binding& binding, const std::vector<Binding>& earlier);

/// Whether the value uses other parameters.
bool is_dependent(const Binding& binding);

/// A parameter may be declared first, with a null value.
inline bool has_value(const Binding& binding) { return binding.lower != nullptr; }

}  // namespace certquad::detail
