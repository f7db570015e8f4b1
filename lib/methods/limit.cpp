#include "methods/limit.hpp"

#include <fmt/core.h>

#include "certquad/error.hpp"
#include "expression/print.hpp"

namespace certquad::detail {

Limit compile_limit(const SyntaxPtr& root, const std::vector<Binding>& bindings, std::string_view what) {
  if (root->form == Form::infinite) return {nullptr, 1};
  if (root->form == Form::negate && root->operands.front()->form == Form::infinite) return {nullptr, -1};
  const auto program = std::make_shared<const Program>(compile(root, bindings));
  if (PointPtr point = constant_point(program)) return {std::move(point), 0, program->has_parameter_ranges()};
  const Domain domain = program->constant_domain(program->result());
  throw InputError(fmt::format("{}, {}, {}", what, to_text(*root),
                               domain == Domain::outside  ? "is undefined"
                               : domain == Domain::inside ? "is too large: numbers end near 10^300000000"
                                                          : "could not be shown to be a finite real number"));
}

}  // namespace certquad::detail
