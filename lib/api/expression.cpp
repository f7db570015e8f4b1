#include <fmt/core.h>

#include "api/access.hpp"
#include "api/binding.hpp"
#include "api/inner_variables.hpp"
#include "expression/dialects/translation.hpp"
#include "expression/parser.hpp"
#include "expression/print.hpp"
#include "expression/range.hpp"
#include "expression/text.hpp"
#include "runtime/float_environment.hpp"

namespace certquad {

struct detail::ExpressionData : Written {
  ExpressionData(ParsedExpression parsed, std::vector<Binding> parameters, std::shared_ptr<Routines> shared)
      : Written{std::move(parsed.root), std::move(parsed.variable), std::move(parameters)},
        spelled_variable(parsed.spelled_variable.empty() ? variable : std::move(parsed.spelled_variable)),
        routines(std::move(shared)) {
    if (!std::ranges::all_of(bindings, has_value)) return;
    is_complex = has_unit(*root, bindings);
    is_multiple = has_integral(*root, bindings);
    if (is_multiple || std::ranges::any_of(bindings, [](const Binding& b) { return b.lower->has_integral; }))
      check_inner_variables(root, variable, bindings);
    if (!is_complex && !is_multiple)
      integrand = Integrand{root, variable, bindings, Program(compile(root, bindings), routines)};
  }

  /// As the values of parameters must spell it.
  std::string spelled_variable;
  /// Shared by all that `with` makes of one expression; null if it has no parameters.
  std::shared_ptr<Routines> routines;
  /// None until every parameter has a value, and none if it is complex or multiple.
  std::optional<Integrand> integrand;
};

namespace {

using detail::Binding;
using detail::ExpressionData;

[[noreturn]] void fail_given_twice(const std::string& name) {
  throw InputError(fmt::format("the parameter {} is given twice", name));
}

/// With \alpha written as α.
std::vector<Parameter> plainly_named(std::vector<Parameter> parameters) {
  for (Parameter& parameter : parameters) parameter.name = detail::plain_name(parameter.name);
  return parameters;
}

/// They have no values yet.
std::vector<Binding> declared_bindings(const std::vector<Parameter>& parameters) {
  std::vector<Binding> bindings;
  for (const Parameter& parameter : parameters) {
    detail::check_parameter_name(parameter.name);
    if (std::ranges::count(bindings, parameter.name, &Binding::name) != 0) fail_given_twice(parameter.name);
    bindings.push_back({parameter.name});
  }
  return bindings;
}

std::shared_ptr<const ExpressionData> new_data(detail::ParsedExpression parsed, std::vector<Binding> bindings,
                                               std::vector<Parameter> values) {
  std::erase_if(values, [](const Parameter& value) { return value.value.empty(); });
  bind_values(bindings, values, parsed);
  auto routines = bindings.empty() ? nullptr : std::make_shared<detail::Routines>();
  return std::make_shared<const ExpressionData>(std::move(parsed), std::move(bindings), std::move(routines));
}

std::vector<std::string> checked_variables(const std::vector<detail::InnerRange>& inner,
                                           std::string_view outer) {
  if (inner.size() >= detail::max_variables)
    throw InputError(
        fmt::format("{}, but there are {} ranges", detail::too_many_variables(), inner.size() + 1));
  std::vector<std::string> names;
  for (const detail::InnerRange& range : inner) {
    if (range.variable == outer || std::ranges::count(names, range.variable) != 0)
      throw InputError(fmt::format("the variable {} has two ranges", detail::abridged(range.variable)));
    names.push_back(range.variable);
  }
  return names;
}

struct ReadText {
  std::shared_ptr<const ExpressionData> data;
  std::string a;
  std::string b;
};

ReadText read_text(std::string_view text, const std::vector<Parameter>& given, std::string_view variable,
                   detail::IntegrandSetting::Limits limits,
                   const std::vector<detail::InnerRange>& inner = {}) {
  return detail::in_float_environment([&] {
    const std::vector<Parameter> parameters = plainly_named(given);
    std::vector<Binding> bindings = declared_bindings(parameters);
    const std::vector<std::string> names = names_of(bindings);
    const auto variable_elsewhere = [&](const std::vector<std::string>& bound) {
      return detail::variable_in_values(parameters, names, bound);
    };
    detail::ParsedExpression parsed = detail::parse_integrand(
        text, names, variable, {limits, variable_elsewhere, checked_variables(inner, variable)});
    add_inner_ranges(parsed, inner, names);
    ReadText read{nullptr, std::move(parsed.a), std::move(parsed.b)};
    read.data = new_data(std::move(parsed), std::move(bindings), parameters);
    return read;
  });
}

}  // namespace

ParameterValue::ParameterValue(std::string parameter, double number) : Parameter{std::move(parameter)} {
  value = detail::in_float_environment([&] {
    if (!std::isfinite(number))
      throw InputError(fmt::format("the parameter {}, {}, is not a finite real number", name, number));
    return detail::Rational(number).get_str();
  });
}

Expression::Expression(std::string_view text, const std::vector<Parameter>& parameters)
    : Expression(text, parameters, {}) {}

Expression::Expression(std::string_view text, const std::vector<Parameter>& parameters,
                       std::string_view variable)
    : data_(read_text(text, parameters, variable, detail::IntegrandSetting::Limits::apart).data) {}

/// The syntax is lowered again, since the tape's rewrites depend on the values: so the meaning is that of a
/// fresh expression by construction. What is shared is the syntax and the recorded routines.
Expression Expression::with(const std::vector<Parameter>& values) const {
  const std::vector<Parameter> plain = plainly_named(values);
  for (const Parameter& value : plain) {
    if (std::ranges::count(data_->bindings, value.name, &Binding::name) == 0)
      throw InputError(fmt::format("the integrand has no parameter {}", detail::abridged(value.name)));
    if (std::ranges::count(plain, value.name, &Parameter::name) > 1) fail_given_twice(value.name);
  }
  return Expression(detail::in_float_environment([&] {
    std::vector<Binding> bindings = data_->bindings;
    detail::ParsedExpression parsed{data_->root, data_->variable, data_->spelled_variable};
    bind_values(bindings, plain, parsed);
    return std::make_shared<const ExpressionData>(std::move(parsed), std::move(bindings), data_->routines);
  }));
}

std::string Expression::text() const { return to_text(*data_->root, data_->unit()); }

const detail::Integrand& Expression::integrand() const {
  if (data_->integrand) return *data_->integrand;
  if (data_->is_multiple) {
    throw InputError(
        "this is a multiple integral, but compare, explain, plan, report, serve, --export-panels and --coq "
        "take one variable only; use integrate or batch, without those options");
  }
  if (data_->is_complex) detail::refuse_complex("the integrand");
  throw InputError(fmt::format("the parameter {} has no value",
                               std::ranges::find_if_not(data_->bindings, detail::has_value)->name));
}

Term Expression::variable() { return detail::Access::term(detail::make_name("x")); }

Expression Expression::traced(const Term& result, const Term& x) {
  if (has_foreign_variable(*detail::Access::node(result), *detail::Access::node(x))) {
    throw InputError(
        "a lambda uses the variable of another integral; for an integral inside an integrand call "
        "inner_integral, and for a multiple one integrate_over");
  }
  return detail::Access::expression(result, "x", {}, {});
}

const detail::Written& detail::Access::written(const Expression& expression) {
  if (!expression.data_->is_complex && !expression.data_->is_multiple)
    static_cast<void>(expression.integrand());
  return *expression.data_;
}

const std::string& detail::Access::variable(const Expression& expression) {
  return expression.data_->variable;
}

Expression detail::Access::expression(const Term& term, std::string variable,
                                      const std::vector<Parameter>& parameters,
                                      const std::vector<InnerRange>& inner) {
  if (std::ranges::count(parameters, variable, &Parameter::name) != 0)
    throw InputError(fmt::format("{} is the variable, and cannot be a parameter too", variable));
  checked_variables(inner, variable);
  return Expression(in_float_environment([&] {
    std::vector<Binding> bindings = declared_bindings(parameters);
    ParsedExpression traced{node(term), std::move(variable)};
    add_inner_ranges(traced, inner, names_of(bindings));
    return new_data(std::move(traced), std::move(bindings), parameters);
  }));
}

Expression detail::Access::expression(std::string_view text, std::string_view variable,
                                      const std::vector<Parameter>& parameters,
                                      const std::vector<InnerRange>& inner) {
  return Expression(read_text(text, parameters, variable, IntegrandSetting::Limits::apart, inner).data);
}

std::tuple<Expression, std::string, std::string> detail::Access::whole_integral(
    std::string_view text, const std::vector<Parameter>& parameters) {
  ReadText read = read_text(text, parameters, {}, IntegrandSetting::Limits::own);
  return {Expression(std::move(read.data)), std::move(read.a), std::move(read.b)};
}

}  // namespace certquad
