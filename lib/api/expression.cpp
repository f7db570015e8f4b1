#include <fmt/core.h>

#include "api/access.hpp"
#include "expression/decimal.hpp"
#include "expression/parser.hpp"
#include "expression/print.hpp"

namespace certquad {
namespace {

using detail::Binding;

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

detail::PointPtr checked_value(const detail::SyntaxPtr& value, const std::vector<Binding>& earlier,
                               const std::string& what) {
  auto point =
      detail::constant_point(std::make_shared<const detail::Program>(detail::compile(value, earlier)));
  if (!point) throw InputError(fmt::format("{}, {}, is not a finite real number", what, to_text(*value)));
  return point;
}

/// A value may use the parameters before it, but the ends of a range may not use ranges.
Binding to_binding(const Parameter& parameter, const std::vector<Binding>& earlier) {
  detail::check_parameter_name(parameter.name);
  if (std::ranges::count(earlier, parameter.name, &Binding::name) != 0) {
    throw InputError(fmt::format("the parameter {} is given twice", parameter.name));
  }
  const std::string what = "the parameter " + parameter.name;
  const auto parse = [&](std::string_view text) {
    return detail::ConstantData(std::string(text)).parse(earlier, what, false);
  };
  const std::string_view text = detail::without_spaces(parameter.value);
  const std::size_t comma =
      text.starts_with('[') && text.ends_with(']') ? top_level_comma(text) : std::string_view::npos;
  if (comma == std::string_view::npos) {
    Binding binding{parameter.name, parse(text), nullptr};
    checked_value(binding.lower, earlier, what);
    return binding;
  }
  Binding binding{parameter.name, parse(text.substr(1, comma - 1)),
                  parse(text.substr(comma + 1, text.size() - comma - 2))};
  for (const detail::SyntaxPtr& end : {binding.lower, binding.upper}) {
    if (detail::Program(detail::compile(end, earlier)).has_parameter_ranges()) {
      throw InputError(fmt::format("the range of {} depends on another range", what));
    }
  }
  if (is_negative(
          distance(*checked_value(binding.lower, earlier, what), *checked_value(binding.upper, earlier, what))
              .mantissa)) {
    throw InputError(fmt::format("the range of {}, {}, has its greater end first", what, text));
  }
  return binding;
}

std::shared_ptr<const detail::Integrand> compiled(const detail::SyntaxPtr& root, std::string variable,
                                                  std::vector<Binding> bindings) {
  detail::Program program(detail::compile(root, bindings));
  return std::make_shared<const detail::Integrand>(
      detail::Integrand{root, std::move(variable), std::move(bindings), std::move(program)});
}

}  // namespace

Expression::Expression(std::string_view text, const std::vector<Parameter>& parameters)
    : Expression(text, parameters, {}) {}

Expression::Expression(std::string_view text, const std::vector<Parameter>& parameters,
                       std::string_view variable)
    : data_(detail::in_float_environment([&] {
        std::vector<Binding> bindings;
        std::vector<std::string> names;
        for (const Parameter& parameter : parameters) {
          bindings.push_back(to_binding(parameter, bindings));
          names.push_back(parameter.name);
        }
        detail::ParsedExpression parsed = detail::parse_integrand(text, names, variable);
        return compiled(parsed.root, std::move(parsed.variable), std::move(bindings));
      })) {}

Expression Expression::with(const std::vector<Parameter>& values) const {
  return Expression(detail::in_float_environment([&] {
    std::vector<Binding> bindings = data_->bindings;
    for (const Parameter& value : values) {
      const auto binding = std::ranges::find(bindings, value.name, &Binding::name);
      if (binding == bindings.end())
        throw InputError(fmt::format("the integrand has no parameter {}", value.name));
      *binding = to_binding(value, {bindings.begin(), binding});
    }
    return compiled(data_->root, data_->variable, std::move(bindings));
  }));
}

std::string Expression::text() const { return to_text(*data_->root); }

Term Expression::variable() { return detail::Access::term(detail::make_name("x")); }

Expression Expression::traced(const Term& result) {
  return Expression(
      detail::in_float_environment([&] { return compiled(detail::Access::node(result), "x", {}); }));
}

}  // namespace certquad
