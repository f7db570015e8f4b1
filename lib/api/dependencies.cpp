#include "api/dependencies.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "certquad/error.hpp"
#include "expression/limits.hpp"
#include "expression/text.hpp"

namespace certquad::detail {
namespace {

/// Levels of a value with all its parameters written out. It bounds the recursion of compiling.
constexpr int deepest_value = 4 * max_tree_depth;

std::vector<const Syntax*> names_below(std::vector<const Syntax*> pending) {
  std::vector<const Syntax*> names;
  std::set<const Syntax*> seen;
  while (!pending.empty()) {
    const Syntax* const node = pending.back();
    pending.pop_back();
    if (node == nullptr || !node->has_names || !seen.insert(node).second) continue;
    if (node->form == Form::name) names.push_back(node);
    for (const SyntaxPtr& operand : node->operands) pending.push_back(operand.get());
  }
  return names;
}

bool holds_integral(const Binding& binding) {
  return (binding.lower && binding.lower->has_integral) || (binding.upper && binding.upper->has_integral);
}

/// A walk in depth, which is bounded since each step adds to the depth.
class DependencyWalk {
 public:
  explicit DependencyWalk(const std::vector<Binding>& bindings)
      : bindings_(bindings), states_(bindings.size()) {}

  std::vector<Dependency> run() && {
    for (std::size_t i = 0; i < bindings_.size(); ++i) visit(i);
    return std::move(order_);
  }

 private:
  struct State {
    Dependency::Kind kind;
    int depth;
  };

  State visit(std::size_t index) {
    if (states_[index]) return *states_[index];
    const Binding& binding = bindings_[index];
    if (const auto again = std::ranges::find(path_, index); again != path_.end())
      refuse_cycle({again, path_.end()});
    path_.push_back(index);
    State state{binding.lower ? Dependency::Kind::constant : Dependency::Kind::open, 0};
    if (holds_integral(binding)) state.kind = Dependency::Kind::varying;
    if (is_dependent(binding)) follow(binding, state);
    state.depth +=
        std::max(binding.lower ? binding.lower->depth : 0, binding.upper ? binding.upper->depth : 0);
    if (state.depth > deepest_value) refuse_depth();
    path_.pop_back();
    order_.push_back({index, state.kind});
    return states_[index].emplace(state);
  }

  void follow(const Binding& binding, State& state) {
    if (path_.size() > deepest_value) refuse_depth();
    for (const Syntax* const name : names_below({binding.lower.get(), binding.upper.get()})) {
      const auto used = std::ranges::find(bindings_, name->name, &Binding::name);
      const State inner = used == bindings_.end() ? State{Dependency::Kind::varying, 0}
                                                  : visit(static_cast<std::size_t>(used - bindings_.begin()));
      state = {std::max(state.kind, inner.kind), std::max(state.depth, inner.depth)};
    }
  }

  [[noreturn]] void refuse_cycle(const std::vector<std::size_t>& cycle) const {
    std::string chain;
    for (const std::size_t index : cycle)
      chain += bindings_[index].name + (chain.empty() ? " uses " : ", which uses ");
    const std::string& first = bindings_[cycle.front()].name;
    throw InputError(
        fmt::format("the parameter {} depends on itself: {}", abridged(first), abridged(chain + first)));
  }

  [[noreturn]] void refuse_depth() const {
    throw InputError(fmt::format("with the parameters that it uses, {} is more than {} operations deep",
                                 abridged(bindings_[path_.front()].name), deepest_value));
  }

  const std::vector<Binding>& bindings_;
  std::vector<std::optional<State>> states_;
  std::vector<std::size_t> path_;
  std::vector<Dependency> order_;
};

}  // namespace

bool is_dependent(const Binding& binding) {
  return (binding.lower && binding.lower->has_names) || (binding.upper && binding.upper->has_names) ||
         holds_integral(binding);
}

std::vector<Dependency> dependencies_of(const std::vector<Binding>& bindings) {
  return DependencyWalk(bindings).run();
}

const Syntax* varying_parameter(const Syntax& root, const std::vector<Binding>& bindings) {
  if (!root.has_names || std::ranges::none_of(bindings, is_dependent)) return nullptr;
  const std::vector<const Syntax*> names = names_below({&root});
  for (const Dependency& step : dependencies_of(bindings)) {
    const auto found = std::ranges::find(names, bindings[step.binding].name, &Syntax::name);
    if (step.kind == Dependency::Kind::varying && found != names.end()) return *found;
  }
  return nullptr;
}

}  // namespace certquad::detail
