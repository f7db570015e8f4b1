#include "render/statement_view.hpp"

#include <fmt/core.h>

namespace certquad::app {

std::string integral_formula(const detail::Statement& integral) {
  return fmt::format("∫_({})^({}) {} d {}", integral.a, integral.b, integral.integrand, integral.variable);
}

}  // namespace certquad::app
