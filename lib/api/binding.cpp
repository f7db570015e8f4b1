#include "api/binding.hpp"

#include <fmt/core.h>

#include "api/dependencies.hpp"
#include "api/inner_variables.hpp"
#include "certquad/error.hpp"
#include "complex/path.hpp"
#include "expression/parser.hpp"
#include "expression/print.hpp"
#include "expression/text.hpp"
#include "methods/point.hpp"

namespace certquad::detail {
namespace {

/// The comma of "[a, b]" that is outside all inner brackets, or npos.
std::size_t top_level_comma(std::string_view text) {
  int depth = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '(' || text[i] == '[') ++depth;
    if (text[i] == ')' || text[i] == ']') --depth;
    if (text[i] == ',' && depth == 1) return i;
  }
  return std::string_view::npos;
}

PointPtr checked_value(const SyntaxPtr& value, const std::vector<Binding>& bindings, std::string_view name) {
  PointPtr point = constant_point(std::make_shared<const Program>(compile(value, bindings)));
  if (!point)
    throw InputError(fmt::format("the parameter {}, {}, is not a finite real number", name, to_text(*value)));
  return point;
}

/// Such as -2.5 or 1/3, which is finite and real on its face.
bool is_plain_number(const Syntax& value) {
  if (value.form == Form::negate) return is_plain_number(*value.operands[0]);
  if (value.form != Form::divide) return value.form == Form::number;
  const Syntax& divisor = *value.operands[1];
  return value.depth <= 3 && is_plain_number(*value.operands[0]) && divisor.form == Form::number &&
         divisor.value != 0;
}

Binding read_binding(const Parameter& parameter, const std::vector<std::string>& names,
                     const Variables& variables) {
  const auto parse = [&](std::string_view text) {
    return parse_constant(text, names, "the parameter " + parameter.name, false, variables);
  };
  const std::string_view text = without_spaces(parameter.value);
  const std::size_t comma =
      text.starts_with('[') && text.ends_with(']') ? top_level_comma(text) : std::string_view::npos;
  if (comma == std::string_view::npos) return {parameter.name, parse(text), nullptr};
  return {parameter.name, parse(text.substr(1, comma - 1)),
          parse(text.substr(comma + 1, text.size() - comma - 2))};
}

void check_binding(const Binding& binding, const std::vector<Binding>& bindings) {
  if (has_unit(*binding.lower, bindings) || (binding.upper && has_unit(*binding.upper, bindings))) {
    if (binding.upper) {
      throw InputError(fmt::format(
          "the range of the parameter {0} must be real; give a range to each part, as in {0} = u + i*v",
          binding.name));
    }
    return check_complex_constant(binding.lower, bindings, "the parameter " + binding.name);
  }
  if (!binding.upper) {
    if (!is_plain_number(*binding.lower)) checked_value(binding.lower, bindings, binding.name);
    return;
  }
  for (const SyntaxPtr& end : {binding.lower, binding.upper}) {
    if (Program(compile(end, bindings)).has_parameter_ranges())
      throw InputError(fmt::format("the range of the parameter {} depends on another range", binding.name));
  }
  const PointPtr lower = checked_value(binding.lower, bindings, binding.name);
  if (is_negative(distance(*lower, *checked_value(binding.upper, bindings, binding.name)).mantissa)) {
    throw InputError(fmt::format("the range of the parameter {}, [{}, {}], has its greater end first",
                                 binding.name, to_text(*binding.lower), to_text(*binding.upper)));
  }
}

void add_inner_variables_of(const std::vector<Parameter>& values, const std::vector<std::string>& names,
                            std::vector<std::string>& inner) {
  for (const Parameter& value : values) {
    std::ranges::move(inner_variables_in(without_spaces(value.value), names, "the parameter " + value.name),
                      std::back_inserter(inner));
  }
}

}  // namespace

void bind_values(std::vector<Binding>& bindings, const std::vector<Parameter>& values,
                 const ParsedExpression& integrand) {
  if (bindings.empty()) return;
  const std::vector<std::string> names = names_of(bindings);
  const std::string& variable =
      integrand.spelled_variable.empty() ? integrand.variable : integrand.spelled_variable;
  Variables variables{integrand.variable, variable};
  add_inner_variables(integrand.root, variables.inner);
  add_inner_variables_of(values, names, variables.inner);
  for (const Binding& binding : bindings) {
    if (std::ranges::count(values, binding.name, &Parameter::name) == 0)
      add_inner_variables(binding.lower, variables.inner);
  }
  for (const Parameter& value : values)
    *std::ranges::find(bindings, value.name, &Binding::name) = read_binding(value, names, variables);
  const auto is_new = [&](const Binding& binding) {
    return std::ranges::count(values, binding.name, &Parameter::name) != 0;
  };
  for (const Dependency& step : dependencies_of(bindings)) {
    const Binding& binding = bindings[step.binding];
    if (step.kind == Dependency::Kind::varying && binding.upper)
      throw InputError(
          fmt::format("the range of the parameter {} depends on {}", binding.name,
                      variables.inner.empty() ? "the variable, " + variable : "a variable or an integral"));
    if (step.kind == Dependency::Kind::constant && (is_dependent(binding) || is_new(binding)))
      check_binding(binding, bindings);
  }
}

std::string variable_in_values(const std::vector<Parameter>& parameters,
                               const std::vector<std::string>& names, std::vector<std::string> inner) {
  add_inner_variables_of(parameters, names, inner);
  std::string first;
  for (const Parameter& parameter : parameters) {
    std::string name =
        variable_in(without_spaces(parameter.value), names, "the parameter " + parameter.name, inner);
    if (name == "x") return name;
    if (first.empty()) first = std::move(name);
  }
  return first;
}

std::vector<std::string> names_of(const std::vector<Binding>& bindings) {
  std::vector<std::string> names(bindings.size());
  std::ranges::transform(bindings, names.begin(), &Binding::name);
  return names;
}

}  // namespace certquad::detail
