#include "functions/function.hpp"

#include <array>

#include "functions/evaluate.hpp"

namespace certquad::detail {

std::span<const ListedFunction> listed_functions() {
#define CERTQUAD_ANALYTIC_ENTRY(name, Definition, arguments) \
  ListedFunction{#name, catalogue::Definition::aliases, arguments, Function::name},
#define CERTQUAD_FORMULA_ENTRY(name, Definition, arguments) \
  ListedFunction{#name, catalogue::Definition::aliases, arguments, std::nullopt},
  static constexpr std::array list{CERTQUAD_FUNCTIONS(CERTQUAD_ANALYTIC_ENTRY, CERTQUAD_FORMULA_ENTRY)};
  return list;
}

template <class T>
std::optional<T> margin(Function function, const T& x) {
  return with_definition(function, [&](const auto& f) { return margin_of(f, x); });
}

bool includes_edges(Function function) {
  return with_definition(function, [](const auto& f) { return f.domain.ends == RealDomain::Ends::closed; });
}

std::optional<DomainEdge> edge_near(Function function, const Interval& range) {
  return with_definition(function, [&](const auto& f) {
    if constexpr (requires { f.edge_near(range); }) {
      return f.edge_near(range);
    } else {
      return f.domain.edge_near(range);
    }
  });
}

int cost_in_calls(Function function) {
  return with_definition(function, [](const auto& f) { return f.cost; });
}

template std::optional<Interval> margin(Function, const Interval&);
template std::optional<BigInterval> margin(Function, const BigInterval&);

#define CERTQUAD_INSTANTIATE_APPLY(...) template __VA_ARGS__ apply(Function, const __VA_ARGS__&);
CERTQUAD_NUMBER_TYPES(CERTQUAD_INSTANTIATE_APPLY)

}  // namespace certquad::detail
