# Builds Coq sources into the library, as the strings of embedded.hpp. Their imports of one another are dropped.
set(embedded "#include \"coq/embedded.hpp\"\n#pragma GCC diagnostic ignored \"-Woverlength-strings\"\n")
function(certquad_embed_coq name)
  set(text "")
  foreach(module IN LISTS ARGN)
    set(path "${CMAKE_CURRENT_LIST_DIR}/theory/${module}.v")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${path}")
    file(READ "${path}" part)
    string(REGEX REPLACE "^Require Import [A-Za-z ]+\\.\n" "" part "${part}")
    string(APPEND text "${part}")
  endforeach()
  set(embedded "${embedded}const std::string_view certquad::detail::${name} = R\"embedded(${text})embedded\";\n"
    PARENT_SCOPE)
endfunction()

certquad_embed_coq(coq_table_theory Libraries Parts Surds Kernels Bounds Rules Tables Ranges Checker)
certquad_embed_coq(coq_formula_theory Pieces)

file(CONFIGURE OUTPUT ${generated}/coq/embedded.cpp @ONLY CONTENT "@embedded@")
