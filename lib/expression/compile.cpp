// Lowers syntax to a tape.
#include <algorithm>
#include <map>
#include <memory_resource>
#include <set>
#include <string_view>
#include <utility>

#include "certquad/error.hpp"
#include "expression/later_functions.hpp"
#include "functions/catalogue.hpp"

namespace certquad::detail {
namespace {

template <class Definition, std::size_t... index>
Slot lower_formula(const LaterCall& call, std::index_sequence<index...> /*all*/) {
  return Definition::formula(call.tape, call[index]...);
}

class Compiler {
 public:
  explicit Compiler(const std::vector<Binding>& bindings) : bindings_(bindings) {}

  Tape run(const SyntaxPtr& root) && {
    const Slot result = lower_anew(root);
    return std::move(tape_).finish(result);
  }

 private:
  Slot lower(const SyntaxPtr& node) {
    if (const auto done = done_.find(node.get()); done != done_.end()) return done->second;
    return done_[node.get()] = lower_anew(node);
  }

  /// Each node is lowered once, so an operand that has no other owner is not met again.
  Slot lower_anew(const SyntaxPtr& node) {
    std::pmr::vector<Slot> operands(&memory_);
    operands.reserve(node->operands.size());
    for (const SyntaxPtr& operand : node->operands)
      operands.push_back(operand.use_count() == 1 ? lower_anew(operand) : lower(operand));
    tape_.set_source(node);
    return node->form == Form::name ? named(node->name) : lower_operation(tape_, *node, operands);
  }

  Slot named(const std::string& name) {
    const auto binding = std::ranges::find(bindings_, name, &Binding::name);
    if (binding == bindings_.end()) return tape_.variable();
    const Slot least = lower(binding->lower);
    if (!binding->upper) return least;
    return tape_.parameter(least, lower(binding->upper),
                           static_cast<std::size_t>(binding - bindings_.begin()));
  }

  const std::vector<Binding>& bindings_;
  TapeBuilder tape_;
  std::array<std::byte, 4096> first_memory_;
  std::pmr::monotonic_buffer_resource memory_{first_memory_.data(), first_memory_.size()};
  std::pmr::map<const Syntax*, Slot> done_{&memory_};
};

/// One of the flags that a node has if any below it has.
using NodeFlag = bool Syntax::*;

bool reaches(const Syntax& node, const std::vector<Binding>& bindings, NodeFlag mark,
             std::set<const Syntax*>& seen) {
  if (node.*mark || !node.has_names || !seen.insert(&node).second) return node.*mark;
  const auto leads_there = [&](const SyntaxPtr& inner) {
    return inner && reaches(*inner, bindings, mark, seen);
  };
  if (node.form != Form::name) return std::ranges::any_of(node.operands, leads_there);
  const auto binding = std::ranges::find(bindings, node.name, &Binding::name);
  return binding != bindings.end() && leads_there(binding->lower);
}

bool reaches(const Syntax& root, const std::vector<Binding>& bindings, NodeFlag mark) {
  const auto is_marked = [&](const Binding& binding) { return binding.lower && *binding.lower.*mark; };
  std::set<const Syntax*> seen;
  return root.*mark || (std::ranges::any_of(bindings, is_marked) && reaches(root, bindings, mark, seen));
}

}  // namespace

Slot lower_call(std::string_view name, const LaterCall& call) {
#define CERTQUAD_LOWER_ANALYTIC(listed, Definition, arguments) \
  if (name == #listed) return call.tape.function(Function::listed, call[0]);
#define CERTQUAD_LOWER_FORMULA(listed, Definition, arguments) \
  if (name == #listed)                                        \
    return lower_formula<catalogue::Definition>(call, std::make_index_sequence<arguments>());
  CERTQUAD_FUNCTIONS(CERTQUAD_LOWER_ANALYTIC, CERTQUAD_LOWER_FORMULA)
  return lower_later_function(name, call);
}

Slot lower_operation(TapeBuilder& tape, const Syntax& node, std::span<const Slot> x) {
  switch (node.form) {
    case Form::number: return tape.number(*node.value);
    case Form::pi: return tape.pi();
    case Form::e: return tape.function(Function::exp, tape.number(1));
    case Form::negate: return tape.negate(x[0]);
    case Form::add: return tape.add(x[0], x[1]);
    case Form::subtract:
    case Form::less: return tape.subtract(x[0], x[1]);
    case Form::less_equal: return tape.subtract(x[1], x[0]);  // the test for "greater"
    case Form::multiply: return tape.multiply(x[0], x[1]);
    case Form::divide: return tape.divide(x[0], x[1]);
    case Form::power: return tape.pow(x[0], x[1]);
    case Form::call: return lower_call(node.name, LaterCall(tape, node, x));
    case Form::choice:
      return node.operands[0]->form == Form::less ? tape.select(x[0], x[1], x[2])
                                                  : tape.select(x[0], x[2], x[1]);
    case Form::imaginary: refuse_complex("this constant");
    case Form::integral: throw InputError("an integral cannot stand here, only in an integrand");
    case Form::name:
    case Form::infinite: break;
  }
  throw InputError("infinity can only be a whole limit of integration");
}

bool has_integral(const Syntax& root, const std::vector<Binding>& bindings) {
  return reaches(root, bindings, &Syntax::has_integral);
}

bool has_unit(const Syntax& root, const std::vector<Binding>& bindings) {
  return reaches(root, bindings, &Syntax::has_unit);
}

void refuse_complex(std::string_view what) {
  throw InputError(
      std::string(what) +
      " has the imaginary unit in it, but only real numbers are taken here. Complex integrals are for "
      "integrate and batch, without an export of panels");
}

Tape compile(const SyntaxPtr& root, const std::vector<Binding>& bindings) {
  return Compiler(bindings).run(root);
}

}  // namespace certquad::detail
