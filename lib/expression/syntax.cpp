#include "expression/syntax.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <certquad/error.hpp>
#include <utility>

#include "expression/limits.hpp"
#include "runtime/recycling.hpp"

namespace certquad::detail {
namespace {

std::shared_ptr<Syntax> allocate(Form form, std::string&& name, std::vector<SyntaxPtr>&& operands,
                                 int column) {
  auto node = make_recycled<Syntax>();
  for (const SyntaxPtr& operand : operands) node->depth = std::max(node->depth, operand->depth + 1);
  if (node->depth > max_tree_depth) {
    throw InputError(fmt::format("the expression is more than {} operations deep", max_tree_depth));
  }
  node->form = form;
  node->has_names = form == Form::name || std::ranges::any_of(operands, &Syntax::has_names);
  node->has_unit = form == Form::imaginary || std::ranges::any_of(operands, &Syntax::has_unit);
  node->has_integral = form == Form::integral || std::ranges::any_of(operands, &Syntax::has_integral);
  node->name = std::move(name);
  node->operands = std::move(operands);
  node->column = column;
  return node;
}

}  // namespace

SyntaxPtr make_number(Rational value, std::string spelling, int column) {
  auto node = allocate(Form::number, std::move(spelling), {}, column);
  node->value = std::move(value);
  return node;
}

SyntaxPtr make_name(std::string name, int column) {
  return allocate(Form::name, std::move(name), {}, column);
}

SyntaxPtr make_node(Form form, std::vector<SyntaxPtr> operands, int column) {
  return allocate(form, {}, std::move(operands), column);
}

SyntaxPtr make_call(std::string function, std::vector<SyntaxPtr> operands, int column) {
  return allocate(Form::call, std::move(function), std::move(operands), column);
}

SyntaxPtr make_integral(SyntaxPtr integrand, std::string variable, SyntaxPtr a, SyntaxPtr b, int column) {
  return allocate(Form::integral, std::move(variable), {std::move(integrand), std::move(a), std::move(b)},
                  column);
}

SyntaxPtr make_unit(std::string spelling, int column) {
  return allocate(Form::imaginary, std::move(spelling), {}, column);
}

SyntaxPtr with_meaning(const Syntax& node, Meaning meaning) {
  auto copy = std::make_shared<Syntax>(node);
  copy->meaning = meaning;
  return copy;
}

bool gives_real(const Syntax& node) {
  if (node.form != Form::call) return node.form == Form::less || node.form == Form::less_equal;
  return node.name == "re" || node.name == "im" || node.name == "abs" || node.name == "arg";
}

}  // namespace certquad::detail
