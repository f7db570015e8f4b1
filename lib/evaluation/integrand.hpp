#pragma once

#include <string>
#include <vector>

#include "evaluation/program.hpp"

namespace certquad::detail {

/// A compiled expression, with the names that messages need.
struct Integrand {
  SyntaxPtr root;
  std::string variable;
  std::vector<Binding> bindings;
  Program program;
};

}  // namespace certquad::detail
