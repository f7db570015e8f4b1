#include "api/multiple_integral.hpp"

#include <fmt/format.h>

#include "api/settings.hpp"
#include "api/verdict.hpp"
#include "regions/region.hpp"

namespace certquad::detail {
namespace {

void check_equal_panels(const Region& region, std::uint64_t count) {
  if (region.is_unbounded()) refuse_infinite_panels();
  for (const Box& box : region.boxes()) {
    if (std::pow(static_cast<double>(count), static_cast<double>(box.chart().axes)) >
        static_cast<double>(max_panels)) {
      throw InputError(fmt::format("{} panels along each of {} variables are more than {} in all", count,
                                   box.chart().axes, max_panels));
    }
  }
}

/// A product of rules is listed once for each variable.
std::vector<BoundUse> uses_by_variable(const ResultData& data, const Region& region) {
  std::vector<BoundUse> uses;
  const auto add = [&](const Usage& usage, const std::string& variable, std::uint64_t count) {
    BoundUse use = named_use(data, usage, count);
    use.rule += variable.empty() ? "" : " in " + variable;
    const auto known = std::ranges::find_if(uses, [&](const BoundUse& other) {
      return std::tie(other.rule, other.k, other.bound) == std::tie(use.rule, use.k, use.bound);
    });
    known != uses.end() ? void(known->panels += count) : uses.push_back(std::move(use));
  };
  // Terms with variables of their own share an axis.
  const auto variable_of = [&](std::size_t axis) {
    std::set<std::string> names;
    for (const Box& box : region.boxes()) {
      if (axis < box.chart().axes) names.insert(box.chart().variables[axis]);
    }
    return fmt::format("{}", fmt::join(names, " or "));
  };
  for (const auto& [usage, count] : data.summary.tally.uses) {
    add(usage, usage.axes == 0 ? "" : variable_of(0), count);
    for (std::size_t axis = 1; axis < usage.axes; ++axis)
      add({0, usage.inner_winners.at(axis - 1)}, variable_of(axis), count);
  }
  return uses;
}

}  // namespace

ResultData integrate_multiple(const Searcher& searcher, const Written& written, const Constant& a,
                              const Constant& b, const Options& options, const Magnitude& enough) {
  if (options.principal_value)
    throw InputError("a principal value is for one variable, not for a multiple integral");
  if (options.refine) throw InputError("--refine is for one variable, not for a multiple integral");
  const Integrand f = multiple_integrand(written.root, written.variable, written.bindings);
  Problem problem = make_problem(f.program, options);
  problem.goal.enough = enough;
  const SyntaxPtr first = Access::data(a).parse(f.bindings, "the first limit", true);
  const SyntaxPtr second = Access::data(b).parse(f.bindings, "the second limit", true);
  const auto region = std::make_shared<const Region>(f, first, second);
  // For the messages on a limit that is no real number.
  static_cast<void>(Access::data(a).limit(f.bindings, "the first limit"));
  static_cast<void>(Access::data(b).limit(f.bindings, "the second limit"));
  if (options.panels) check_equal_panels(*region, *options.panels);
  const bool has_ranges = !region->parameter_ranges().empty();
  if (has_ranges && options.panels) problem.most_bits = problem.goal_bits;
  ResultData data = [&] {
    if (has_ranges && !options.panels) return integrate_over_ranges(f, problem, a, b, options);
    const Cover cover(region);
    Outcome outcome = searcher(problem, cover, options.panels);
    return verdict({f, problem, options}, cover.close(std::move(outcome.sum)),
                   {outcome.ending, outcome.culprit.get()});
  }();
  data.named_uses = uses_by_variable(data, *region);
  return data;
}

}  // namespace certquad::detail
