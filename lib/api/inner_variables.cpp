#include "api/inner_variables.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "certquad/error.hpp"
#include "expression/bound_names.hpp"
#include "expression/text.hpp"

namespace certquad::detail {
namespace {

/// Visits each node once, and goes below those for which `visit` is true.
template <class Visit>
void walk_down(const Syntax& root, Visit visit) {
  std::vector<const Syntax*> pending{&root};
  std::set<const Syntax*> seen;
  while (!pending.empty()) {
    const Syntax* const node = pending.back();
    pending.pop_back();
    if (!seen.insert(node).second || !visit(*node)) continue;
    for (const SyntaxPtr& operand : node->operands) pending.push_back(operand.get());
  }
}

/// The variables in a tree, each with a parameter whose formula brings it in, or "".
struct VariableUses {
  std::map<std::string, std::string> free;
  /// Bound by an integral around the parameter. Another such integral further out gives a second reading.
  std::map<std::string, std::string> captured;

  void add_free(const std::string& name, const std::string& parameter) {
    if (std::string& known = free[name]; known.empty()) known = parameter;
  }

  /// `parameter` is that of which `other` is the value, if any.
  void add(const VariableUses& other, const std::string& parameter = {}) {
    for (const auto& [name, source] : other.free) add_free(name, source.empty() ? parameter : source);
    captured.insert(other.captured.begin(), other.captured.end());
  }

  void bind(const std::string& variable) {
    if (const auto found = captured.find(variable); found != captured.end()) {
      throw InputError(fmt::format(
          "this is ambiguous: the parameter {0} uses {1}, and stands within two integrals over {1}. Give the "
          "inner one another variable",
          abridged(found->second), abridged(variable)));
    }
    auto use = free.extract(variable);
    if (use && !use.mapped().empty()) captured.insert(std::move(use));
  }
};

class VariableCheck {
 public:
  explicit VariableCheck(const std::vector<Binding>& bindings) : bindings_(bindings) {}

  const VariableUses& uses_in(const Syntax& root) {
    if (const auto found = done_.find(&root); found != done_.end()) return found->second;
    VariableUses uses;
    walk_down(root, [&](const Syntax& node) {
      if (node.form == Form::integral) add_integral(node, uses);
      if (node.form == Form::name) add_name(node.name, uses);
      return node.form != Form::integral && (node.has_names || node.has_integral);
    });
    return done_[&root] = std::move(uses);
  }

 private:
  void add_integral(const Syntax& integral, VariableUses& uses) {
    if (std::ranges::count(bindings_, integral.name, &Binding::name) != 0)
      throw InputError(
          fmt::format("{} is a variable, and cannot be a parameter too", abridged(integral.name)));
    VariableUses within = uses_in(*integral.operands[0]);
    within.bind(integral.name);
    uses.add(within);
    uses.add(uses_in(*integral.operands[1]));
    uses.add(uses_in(*integral.operands[2]));
  }

  void add_name(const std::string& name, VariableUses& uses) {
    const auto binding = std::ranges::find(bindings_, name, &Binding::name);
    binding == bindings_.end() ? uses.add_free(name, {}) : uses.add(uses_in(*binding->lower), name);
  }

  const std::vector<Binding>& bindings_;
  std::map<const Syntax*, VariableUses> done_;
};

}  // namespace

void add_inner_variables(const SyntaxPtr& root, std::vector<std::string>& names) {
  if (!root || !root->has_integral) return;
  walk_down(*root, [&](const Syntax& node) {
    if (node.form == Form::integral && std::ranges::count(names, node.name) == 0) names.push_back(node.name);
    return node.has_integral;
  });
}

/// Beside an integral, check_inner_variables finds those of other names.
bool has_foreign_variable(const Syntax& root, const Syntax& variable) {
  bool is_found = false;
  walk_down(root, [&](const Syntax& node) {
    if (node.form == Form::name && &node != &variable)
      is_found = is_found || !root.has_integral || node.name == variable.name;
    return node.has_names;
  });
  return is_found;
}

bool has_free_names(const Syntax& root) {
  const std::vector<Binding> none;
  return !VariableCheck(none).uses_in(root).free.empty();
}

void check_inner_variables(const SyntaxPtr& root, const std::string& outer,
                           const std::vector<Binding>& bindings) {
  VariableUses uses = VariableCheck(bindings).uses_in(*root);
  uses.bind(outer);
  if (uses.free.empty()) return;
  const auto& [name, parameter] = *uses.free.begin();
  std::vector<std::string> inner;
  add_inner_variables(root, inner);
  if (parameter.empty() && std::ranges::count(inner, name) == 0)
    throw InputError(fmt::format("{} is no variable, and has no value as a parameter", abridged(name)));
  throw InputError(parameter.empty() ? outside_its_integral(name)
                                     : fmt::format("the parameter {} uses {}, but {}", abridged(parameter),
                                                   abridged(name), outside_its_integral(name)));
}

}  // namespace certquad::detail
