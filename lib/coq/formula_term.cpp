#include "coq/formula_term.hpp"

#include <fmt/core.h>

#include <map>

#include "coq/formula_functions.hpp"
#include "coq/formula_names.hpp"
#include "coq/source.hpp"
#include "expression/decimal.hpp"
#include "expression/parser.hpp"
#include "expression/print.hpp"
#include "runtime/interrupt.hpp"

namespace certquad::detail {
namespace {

/// CoqInterval unfolds every definition and reads the tree that results, at a cost that grows faster than it.
constexpr std::size_t most_unfolded_operations = 5000;
constexpr long greatest_whole_exponent = 1'000'000'000;

void require_few_operations(std::size_t count) {
  if (count <= most_unfolded_operations) return;
  throw BeyondCoq(
      fmt::format("the formula is too long for CoqInterval: written out, it has over {} operations",
                  most_unfolded_operations));
}

std::size_t unfolded_size(const CoqTerm& term, const std::vector<std::size_t>& arguments) {
  if (term.kind == CoqTerm::Kind::argument) return arguments.at(term.number.get_num().get_ui());
  std::vector<std::size_t> sizes;
  std::size_t size = 1;
  for (const CoqTerm& operand : term.operands) size += sizes.emplace_back(unfolded_size(operand, arguments));
  if (term.definition) size = std::max(size, 1 + unfolded_size(term.definition->body, sizes));
  require_few_operations(size);
  return size;
}

bool has_argument(const CoqTerm& term) {
  return term.kind == CoqTerm::Kind::argument || std::ranges::any_of(term.operands, has_argument);
}

/// With the user's own digits, if Coq reads them as we do.
CoqTerm number_term(const Rational& value, const std::string& spelling) {
  const std::size_t point = spelling.find('.');
  const bool has_digits_around_point =
      point == std::string::npos || (point > 0 && spelling.find_first_of("0123456789", point) == point + 1);
  const bool is_kept =
      spelling.find_first_of("+-") > 0 && has_digits_around_point && parse_decimal(spelling) == value;
  return {.text = is_kept ? spelling : coq_number(value), .number = value};
}

std::set<std::string> user_names(const Integrand& f) {
  std::set<std::string> names{f.variable};
  for (const Binding& binding : f.bindings) names.insert(binding.name);
  return names;
}

class Translator {
 public:
  explicit Translator(const Integrand& f)
      : f_(f), names_(user_names(f)), variable_(names_.for_user(f.variable)) {}

  CoqIntegral run(const SyntaxPtr& a, const SyntaxPtr& b) && {
    // Before the aggregate: GCC 12 destroys a part of one twice if a later initialiser throws.
    CoqTerm start = term(a, Author::user);
    CoqTerm end = term(b, Author::user);
    CoqTerm integrand = term(f_.root, Author::user);
    for (const CoqTerm* part : {&integrand, &start, &end}) unfolded_size(*part, {1});
    return {std::move(definitions_), variable_, std::move(integrand), std::move(start), std::move(end)};
  }

 private:
  using Kind = CoqTerm::Kind;
  /// In a formula of ours, the only names are u and v.
  enum class Author : std::uint8_t { user, certquad };

  CoqTerm term(const SyntaxPtr& node, Author author) {
    check_interrupt();
    require_few_operations(++operations_);
    CoqTerm made = bare_term(*node, author);
    if (author == Author::user) made.source = node;
    return made;
  }

  CoqTerm applied(Kind kind, const std::vector<SyntaxPtr>& operands, Author author, std::string name = {}) {
    CoqTerm made{.kind = kind, .text = std::move(name)};
    for (const SyntaxPtr& operand : operands) made.operands.push_back(term(operand, author));
    return made;
  }

  CoqTerm bare_term(const Syntax& node, Author author) {
    switch (node.form) {
      case Form::number: return number_term(*node.value, node.name);
      case Form::name:
        if (author == Author::user) return named(node.name);
        return {.kind = Kind::argument, .text = node.name, .number = node.name == "u" ? 0 : 1};
      case Form::pi: return {.kind = Kind::pi, .text = "PI"};
      case Form::e: return {Kind::exp, {number_term(1, "1")}, "exp"};
      case Form::negate: return applied(Kind::negate, node.operands, author);
      case Form::add: return applied(Kind::add, node.operands, author);
      case Form::subtract: return applied(Kind::subtract, node.operands, author);
      case Form::multiply: return applied(Kind::multiply, node.operands, author);
      case Form::divide: return applied(Kind::divide, node.operands, author);
      case Form::power: return raised(node, author);
      case Form::call: return called(node, author);
      case Form::infinite: throw BeyondCoq("the range is infinite");
      case Form::choice: throw BeyondCoq("CoqInterval integrates no function with cases, such as if");
      default: throw BeyondCoq(fmt::format("CoqInterval has nothing for {}", abridged(to_text(node))));
    }
  }

  /// Rpower x y is exp (y * ln x), so it serves only where no other power does.
  CoqTerm raised(const Syntax& node, Author author) {
    const SyntaxPtr& base = node.operands[0];
    if (base->form == Form::e) return applied(Kind::exp, {node.operands[1]}, author, "exp");
    const std::optional<Rational> exponent = evident_value(node.operands[1], f_.bindings);
    if (!exponent || exponent->get_den() > 2 || ::abs(*exponent) > greatest_whole_exponent)
      return applied(Kind::real_power, node.operands, author, "Rpower");
    CoqTerm root = is_integer(*exponent) ? term(base, author) : applied(Kind::sqrt, {base}, author, "sqrt");
    if (*exponent == fraction(1, 2)) return root;
    CoqTerm power{.kind = Kind::whole_power, .number = exponent->get_num()};
    power.operands.push_back(std::move(root));
    return power;
  }

  CoqTerm called(const Syntax& node, Author author) {
    static const std::map<std::string_view, std::pair<Kind, const char*>> own{
        {"exp", {Kind::exp, "exp"}}, {"log", {Kind::ln, "ln"}},   {"sqrt", {Kind::sqrt, "sqrt"}},
        {"sin", {Kind::sin, "sin"}}, {"cos", {Kind::cos, "cos"}}, {"atan", {Kind::atan, "atan"}},
        {"abs", {Kind::abs, "Rabs"}}};
    if (const auto found = own.find(node.name); found != own.end())
      return applied(found->second.first, node.operands, author, found->second.second);
    const FormulaFunction function = formula_function(node, f_.bindings);
    CoqDefinitionPtr& definition = known_[function.meaning];
    if (!definition) {
      std::vector<std::string> arguments{"u", "v"};
      arguments.resize(function.operands.size());
      CoqTerm body =
          term(parse_constant(function.formula, arguments, function.meaning, false), Author::certquad);
      std::string name = names_.fresh(function.name);
      std::string remark = name == node.name ? "" : function.meaning;
      definition = define({std::move(name), std::move(remark), std::move(arguments), std::move(body)});
    }
    CoqTerm use = applied(Kind::defined, function.operands, author, definition->name);
    use.definition = definition;
    return use;
  }

  CoqTerm named(const std::string& name) {
    CoqTerm variable{.kind = Kind::argument, .text = variable_};
    const auto binding = std::ranges::find(f_.bindings, name, &Binding::name);
    if (binding == f_.bindings.end()) return variable;
    if (binding->upper)
      throw BeyondCoq(fmt::format("the parameter {} has a range of values", abridged(name)));
    CoqDefinitionPtr& definition = known_[name];
    if (!definition) {
      CoqTerm body = term(binding->lower, Author::user);
      CoqDefinition made{names_.for_user(name), "", {}, std::move(body)};
      if (made.name != name) made.remark = "The parameter " + name;
      if (has_argument(made.body)) made.arguments.push_back(variable_);
      definition = define(std::move(made));
    }
    return {Kind::defined, std::vector(definition->arguments.size(), variable), definition->name, 0,
            definition};
  }

  CoqDefinitionPtr define(CoqDefinition definition) {
    return definitions_.emplace_back(std::make_shared<const CoqDefinition>(std::move(definition)));
  }

  const Integrand& f_;
  CoqNames names_;
  std::string variable_;
  std::vector<CoqDefinitionPtr> definitions_;
  /// By the name of a parameter, or the meaning of a function.
  std::map<std::string, CoqDefinitionPtr> known_;
  std::size_t operations_ = 0;
};

}  // namespace

CoqIntegral translate_for_coq(const Integrand& f, const SyntaxPtr& a, const SyntaxPtr& b) {
  return Translator(f).run(a, b);
}

}  // namespace certquad::detail
