#include "api/tracing.hpp"

#include <set>

#include "api/access.hpp"
#include "api/inner_variables.hpp"
#include "expression/call.hpp"
#include "expression/dialects/translation.hpp"
#include "expression/parser.hpp"
#include "expression/print.hpp"

namespace certquad::detail {
namespace {

/// The formula of a call, with that meaning for every operation above the arguments.
SyntaxPtr marked(const SyntaxPtr& node, const std::vector<SyntaxPtr>& arguments, Meaning meaning) {
  if (node->operands.empty() || std::ranges::find(arguments, node) != arguments.end()) return node;
  auto copy = std::make_shared<Syntax>(*node);
  copy->meaning = std::max(node->meaning, meaning);
  for (SyntaxPtr& operand : copy->operands) operand = marked(operand, arguments, meaning);
  return copy;
}

bool reaches_complex(const Syntax& node, bool are_names_complex, std::set<const Syntax*>& seen) {
  if (node.form == Form::imaginary || node.form == Form::name)
    return node.form == Form::imaginary || are_names_complex;
  if (!(node.has_unit || are_names_complex) || gives_real(node) || !seen.insert(&node).second) return false;
  return std::ranges::any_of(node.operands, [&](const SyntaxPtr& operand) {
    return reaches_complex(*operand, are_names_complex, seen);
  });
}

InnerRange::Limit given_limit(const TextOrTerm& limit) {
  if (const auto* const term = std::get_if<Term>(&limit)) return Access::node(*term);
  return std::get<std::string>(limit);
}

}  // namespace

Term named_term(std::string name) { return Access::term(make_name(std::move(name))); }

bool has_function(std::string_view module, std::string_view spelling) {
  return is_known_call(module, spelling);
}

Term function_term(std::string_view module, std::string_view spelling, const std::vector<Term>& arguments) {
  std::vector<SyntaxPtr> operands;
  operands.reserve(arguments.size());
  for (const Term& argument : arguments) operands.push_back(Access::node(argument));
  const SyntaxPtr call = make_spelled_call(module, spelling, operands);
  // NumPy's sign of a complex number depends on its version.
  if (module == "math" || (module == "numpy" && spelling == "sign"))
    return Access::term(marked(call, operands, Meaning::only_real));
  return Access::term(module == "numpy" || (module == "scipy.special" && spelling != "lambertw")
                          ? marked(call, operands, Meaning::real_at_reals)
                          : call);
}

std::string text_of(const Term& term) { return to_text(*Access::node(term), "%i"); }

bool has_complex_type(const Term& term, bool are_names_complex) {
  std::set<const Syntax*> seen;
  return reaches_complex(*Access::node(term), are_names_complex, seen);
}

bool is_written_complex(const Constant& limit) try {
  return in_float_environment([&] { return Access::data(limit).is_complex({}, "a limit"); });
} catch (const InputError&) {
  return false;  // it uses a parameter, or it is refused later
}

std::string variable_of(const Expression& expression) { return Access::variable(expression); }

Term integral_term(const Term& integrand, const TracedRange& range) {
  const auto node = [](const TextOrTerm& limit) {
    const auto* const text = std::get_if<std::string>(&limit);
    return Access::node(text != nullptr ? InnerLimit(*text).term : std::get<Term>(limit));
  };
  return Access::term(make_integral(Access::node(integrand), range.variable, node(range.a), node(range.b)));
}

bool is_closed(const Term& term) { return !has_free_names(*Access::node(term)); }

Expression expression_of(const TextOrTerm& integrand, std::string variable,
                         const std::vector<Parameter>& parameters, const std::vector<TracedRange>& inner) {
  const auto* const text = std::get_if<std::string>(&integrand);
  std::vector<InnerRange> ranges;
  ranges.reserve(inner.size());
  for (const auto& [name, a, b] : inner)
    ranges.push_back({text != nullptr ? plain_name(name) : name, given_limit(a), given_limit(b)});
  if (text != nullptr) return Access::expression(*text, plain_name(variable), parameters, ranges);
  return Access::expression(std::get<Term>(integrand), std::move(variable), parameters, ranges);
}

}  // namespace certquad::detail
