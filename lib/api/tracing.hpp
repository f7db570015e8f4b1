#pragma once

// What a front end needs, beyond Term, to trace a function of its own language, and to read a range for it.

#include <string_view>
#include <variant>
#include <vector>

#include "certquad/expression.hpp"
#include "expression/range.hpp"

namespace certquad::detail {

/// A variable or a parameter.
Term named_term(std::string name);

/// Whether the language has the function that a module such as "scipy.special" spells so.
bool has_function(std::string_view module, std::string_view spelling);
/// That function, with the module's conventions. Throws InputError.
Term function_term(std::string_view module, std::string_view spelling, const std::vector<Term>& arguments);

/// Exact, and cut off with "…" if it is very long.
std::string text_of(const Term& term);

/// Whether a language with types would call its value complex.
bool has_complex_type(const Term& term, bool are_names_complex);
bool is_written_complex(const Constant& limit);

std::string variable_of(const Expression& expression);

using TextOrTerm = std::variant<std::string, Term>;

struct TracedRange {
  std::string variable;
  TextOrTerm a;
  TextOrTerm b;
};

/// A text among the limits is a constant, and may be infinite. Throws InputError.
Term integral_term(const Term& integrand, const TracedRange& range);
/// Whether it depends on no variable and no parameter.
bool is_closed(const Term& term);

/// The integrand over the inner ranges, innermost first. Their texts may use parameters and the variables
/// further out. Requires that every name in a term is a variable or a parameter. Throws InputError.
Expression expression_of(const TextOrTerm& integrand, std::string variable,
                         const std::vector<Parameter>& parameters, const std::vector<TracedRange>& inner);

}  // namespace certquad::detail
