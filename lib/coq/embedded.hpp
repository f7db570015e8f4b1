#pragma once

// The files of theory/, which embed.cmake builds into the library.
#include <string_view>

namespace certquad::detail {

extern const std::string_view coq_table_theory;
extern const std::string_view coq_formula_theory;

}  // namespace certquad::detail
