#include "api/integral.hpp"

#include <fmt/core.h>

#include "api/access.hpp"
#include "api/complex_integral.hpp"
#include "api/inner_variables.hpp"
#include "arithmetic/decimal_output.hpp"
#include "expression/bound_names.hpp"
#include "expression/dialects/translation.hpp"
#include "expression/parser.hpp"
#include "expression/print.hpp"
#include "runtime/supervisor.hpp"

namespace certquad::detail {
namespace {

Integral with_outer_limits(Expression integrand, const std::string& a, const std::string& b) {
  const Written& f = Access::written(integrand);
  std::vector<std::string> inner;
  add_inner_variables(f.root, inner);
  for (const std::string& name : inner) {
    refuse_in_limit(a, "the first limit", name, outside_its_integral(name));
    refuse_in_limit(b, "the second limit", name, outside_its_integral(name));
  }
  return {std::move(integrand), a, b};
}

}  // namespace

bool has_own_limits(std::string_view text) { return is_whole_integral(text); }

RangeText own_range(std::string_view text, const std::vector<std::string>& parameter_names) {
  std::vector<std::string> names(parameter_names.size());
  std::ranges::transform(parameter_names, names.begin(), plain_name);
  ParsedExpression parsed = parse_integrand(text, names, {}, {IntegrandSetting::Limits::own});
  return {std::move(parsed.variable), std::move(parsed.a), std::move(parsed.b)};
}

Integral Integral::read(const IntegralText& text) {
  const std::vector<std::string>& limits = text.limits;
  if (text.compiled) return with_outer_limits(*text.compiled, limits.at(0), limits.at(1));
  if (limits.size() == 2 && std::ranges::none_of(limits, is_range))
    return with_outer_limits(Expression(text.integrand, text.parameters), limits[0], limits[1]);
  if (limits.empty() && has_own_limits(text.integrand)) {
    auto [integrand, a, b] = Access::whole_integral(text.integrand, text.parameters);
    if (!a.empty()) return {std::move(integrand), std::move(a), std::move(b)};
  }
  if (limits.empty())
    throw InputError(
        "give two limits, such as 0 1, or a range for each variable, such as x=0..1, or a whole integral, "
        "such as \\int_0^1 x\\,dx");
  if (limits.size() > 1 && !std::ranges::all_of(limits, is_range))
    throw InputError(
        "give two limits, such as 0 1, or a range for each variable, innermost first, such as y=0..x x=0..1");
  const std::vector<RangeText> ranges = parse_ranges(limits);
  const RangeText& outer = ranges.back();
  std::vector<InnerRange> inner;
  for (std::size_t i = 0; i + 1 < ranges.size(); ++i)
    inner.push_back({ranges[i].variable, ranges[i].a, ranges[i].b});
  return with_outer_limits(Access::expression(text.integrand, outer.variable, text.parameters, inner),
                           outer.a, outer.b);
}

std::string Integral::text() const {
  const Written& f = Access::written(integrand);
  const auto limit = [&](const Constant& value, std::string_view what) {
    return in_float_environment(
        [&] { return to_text(*Access::data(value).parse(f.bindings, what, true), f.unit()); });
  };
  const std::string first = limit(a, "the first limit");
  std::string text = fmt::format("for {} from {} to {}", f.variable, first, limit(b, "the second limit"));
  const Syntax* innermost = f.root.get();
  for (; innermost->form == Form::integral; innermost = innermost->operands[0].get()) {
    text = fmt::format("for {} from {} to {}, then {}", innermost->name,
                       to_text(*innermost->operands[1], f.unit()), to_text(*innermost->operands[2], f.unit()),
                       text);
  }
  text = to_text(*innermost, f.unit()) + " " + text;
  for (const Binding& binding : f.bindings) {
    text += binding.upper ? fmt::format(", for every {} in [{}, {}]", binding.name, to_text(*binding.lower),
                                        to_text(*binding.upper))
                          : fmt::format(", with {} = {}", binding.name, to_text(*binding.lower, f.unit()));
  }
  return text;
}

void Integral::require_real() const {
  if (in_float_environment([&] { return is_complex(integrand, a, b); })) refuse_complex("this integral");
  static_cast<void>(Access::data(integrand));
}

Integrated integrate(const IntegralText& text, const Options& options) {
  return integrate([&] { return Integral::read(text); }, options);
}

Result under_one_timeout(const Options& options, const std::function<Result()>& work) try {
  return supervised(options, work);
} catch (const Interrupted&) {
  return stopped_while_preparing(options);
}

Integrated integrate(const std::function<Integral()>& prepare, const Options& options) {
  std::string text;
  Result result = under_one_timeout({.timeout = options.timeout, .stop = options.stop}, [&] {
    const Integral integral = prepare();
    Result found = certquad::integrate(integral.integrand, integral.a, integral.b, options);
    text = (options.principal_value ? "principal value of " : "") + integral.text();
    return found;
  });
  return {std::move(text), std::move(result)};
}

std::string central_value(const Result& result, int digits) {
  return in_float_environment(
      [&] { return centre_to_decimal(Access::data(result).summary.value.to_big_interval(), digits); });
}

}  // namespace certquad::detail
