#pragma once

#include "coq/formula_plan.hpp"

namespace certquad::detail {

/// The whole file. `integral_text` is the integral in our own words, for a comment.
std::string formula_file(std::string_view integral_text, const CoqIntegral& integral,
                         const DecimalInterval& enclosure, const CoqPlan& plan);

/// In Coq's syntax.
std::string coq_text(const CoqTerm& term);

}  // namespace certquad::detail
