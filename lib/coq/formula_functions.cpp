#include "coq/formula_functions.hpp"

#include <fmt/core.h>

#include <map>
#include <set>

#include "coq/source.hpp"

namespace certquad::detail {
namespace {

/// Of a polynomial that is written out, and of the argument of a factorial.
constexpr int highest_written_degree = 100;

const std::map<std::string_view, std::string_view>& fixed_formulas() {
  static const std::map<std::string_view, std::string_view> formulas{
      // CoqInterval's own tan is only for the branch around zero.
      {"tan", "sin(u)/cos(u)"},
      {"cot", "cos(u)/sin(u)"},
      {"sec", "1/cos(u)"},
      {"csc", "1/sin(u)"},
      {"sinc", "sin(u)/u"},
      {"asin", "2*atan(u/(1 + sqrt(1 - u^2)))"},
      {"acos", "pi/2 - asin(u)"},
      {"acot", "atan(1/u)"},
      {"asec", "acos(1/u)"},
      {"acsc", "asin(1/u)"},
      {"atan2", "2*atan(u/(v + sqrt(u^2 + v^2)))"},
      {"sinh", "(exp(u) - exp(-u))/2"},
      {"cosh", "(exp(u) + exp(-u))/2"},
      {"tanh", "1 - 2/(exp(2*u) + 1)"},
      {"coth", "1/tanh(u)"},
      {"sech", "1/cosh(u)"},
      {"csch", "1/sinh(u)"},
      {"asinh", "log(u + sqrt(u^2 + 1))"},
      {"acosh", "log(u + sqrt(u^2 - 1))"},
      {"atanh", "log((1 + u)/(1 - u))/2"},
      {"acoth", "atanh(1/u)"},
      {"expm1", "exp(u) - 1"},
      {"log1p", "log(1 + u)"},
      {"log2", "log(u)/log(2)"},
      {"log10", "log(u)/log(10)"},
      {"cbrt", "u/abs(u)^(2/3)"},
      {"hypot", "sqrt(u^2 + v^2)"},
      {"min", "(u + v - abs(u - v))/2"},
      {"max", "(u + v + abs(u - v))/2"},
      {"re", "u"},
      {"im", "0*u"},
      {"conj", "u"}};
  return formulas;
}

/// p[k+1] = (slope·u + offset)·p[k] - back·p[k-1], from p[0] = 1 and p[-1] = 0. See DLMF 18.9.
struct ThreeTerms {
  Rational slope;
  Rational offset;
  Rational back;
};

ThreeTerms three_terms(std::string_view family, int k, const Rational& order) {
  if (family == "legendre") return {fraction(2 * k + 1, k + 1), 0, fraction(k, k + 1)};
  if (family == "chebyt") return {k == 0 ? 1 : 2, 0, 1};
  if (family == "chebyu") return {2, 0, 1};
  if (family == "hermite") return {2, 0, 2 * k};
  return {fraction(-1, k + 1), (2 * k + 1 + order) / (k + 1), (k + order) / (k + 1)};
}

std::string written_polynomial(std::string_view family, int degree, const Rational& order) {
  const auto size = static_cast<std::size_t>(degree) + 1;
  std::vector<Rational> before(size);
  std::vector<Rational> now(size);
  now[0] = 1;
  for (int k = 0; k < degree; ++k) {
    const ThreeTerms step = three_terms(family, k, order);
    for (std::size_t j = 0; j < size; ++j) {
      before[j] = step.offset * now[j] - step.back * before[j];
      if (j > 0) before[j] += step.slope * now[j - 1];
    }
    std::swap(before, now);
  }
  std::string text;
  for (std::size_t j = size; j-- > 0;) {
    if (now[j] == 0) continue;
    text += now[j] < 0 ? " - " : text.empty() ? "" : " + ";
    text += Rational(::abs(now[j])).get_str() + (j == 0 ? "" : j == 1 ? "*u" : fmt::format("*u^{}", j));
  }
  return text;
}

int written_degree(const Syntax& call, const std::vector<Binding>& bindings) {
  const std::optional<Rational> n = evident_value(call.operands[0], bindings);
  if (!n || !is_integer(*n) || *n < 0 || *n > highest_written_degree) {
    throw BeyondCoq(fmt::format("CoqInterval has no {}, and it is written out only for n = 0, 1, ..., {}",
                                call.name, highest_written_degree));
  }
  return static_cast<int>(n->get_num().get_si());
}

FormulaFunction polynomial_function(const Syntax& call, const std::vector<Binding>& bindings) {
  const int n = written_degree(call, bindings);
  const bool has_order = call.operands.size() == 3;
  const std::optional<Rational> order = has_order ? evident_value(call.operands[1], bindings) : Rational(0);
  if (!order) throw BeyondCoq("CoqInterval has no laguerre, and it is written out only for a rational order");
  return {fmt::format("{}_{}", call.name, n),
          fmt::format("{}({}, {}u)", call.name, n, has_order ? order->get_str() + ", " : ""),
          written_polynomial(call.name, n, *order),
          {call.operands.back()}};
}

FormulaFunction factorial_constant(const Syntax& call, const std::vector<Binding>& bindings) {
  const int n = written_degree(call, bindings);
  std::string product = "1";
  for (int k = 2; k <= n; ++k) product += fmt::format("*{}", k);
  return {fmt::format("factorial_{}", n), fmt::format("factorial({})", n), product, {}};
}

}  // namespace

FormulaFunction formula_function(const Syntax& call, const std::vector<Binding>& bindings) {
  static const std::set<std::string_view> polynomials{"legendre", "chebyt", "chebyu", "hermite", "laguerre"};
  static const std::set<std::string_view> steps{"sign", "floor", "ceil", "mod", "frac", "heaviside", "arg"};
  if (const auto fixed = fixed_formulas().find(call.name); fixed != fixed_formulas().end()) {
    return {call.name, call.name + (call.operands.size() == 1 ? "(u)" : "(u, v)"), std::string(fixed->second),
            call.operands};
  }
  if (polynomials.contains(call.name)) return polynomial_function(call, bindings);
  if (call.name == "factorial") return factorial_constant(call, bindings);
  throw BeyondCoq(steps.contains(call.name)
                      ? fmt::format("CoqInterval integrates no function with jumps, such as {}", call.name)
                      : fmt::format("CoqInterval does not have the special function {}", call.name));
}

std::optional<Rational> evident_value(const SyntaxPtr& root, const std::vector<Binding>& bindings) {
  const Tape tape = compile(root, bindings);
  return tape.back().code == Code::number ? std::optional(tape.back().number) : std::nullopt;
}

}  // namespace certquad::detail
