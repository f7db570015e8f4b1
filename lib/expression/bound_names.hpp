#pragma once

// Which names of a text are the variables of inner integrals.

#include <span>
#include <string>
#include <vector>

#include "expression/lexer.hpp"

namespace certquad::detail {

/// Marks each integral(f, y, a, b), its y, and every y in its f. No product has a comma in its brackets, so
/// the name `integral` stays free. Throws InputError for other arguments than these.
void mark_integrals(const Source& source, std::vector<Token>& tokens);

/// For a text that stands within integrals over these names.
void mark_bound(std::vector<Token>& tokens, std::span<const std::string> names);

/// The variables of the marked integrals.
std::vector<std::string> binders_of(const std::vector<Token>& tokens);

/// The cause to give for such a variable outside its integral.
std::string outside_its_integral(std::string_view name);

}  // namespace certquad::detail
