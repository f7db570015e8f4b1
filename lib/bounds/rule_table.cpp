#include "bounds/rule_table.hpp"

#include <fmt/core.h>

#include <map>
#include <mutex>

#include "certquad/error.hpp"
#include "rules/rule_names.hpp"
#include "runtime/identity.hpp"

namespace certquad::detail {
namespace {

/// Of the kernel's constants, and the least of irrational nodes and weights.
constexpr int constant_bits = 64;

/// With I_k = 0, signed-range is range, which peano contains. Each signed slope bound lies inside its
/// unsigned one, and equals it if the kernel's range is symmetric. Of equal bounds the paper's is named.
std::vector<Bound> undominated_bounds(const KernelConstants& kernel, bool paper_only) {
  if (kernel.integral != 0) {
    if (paper_only) return {Bound::peano};
    return {Bound::signed_range, Bound::signed_slope_lower, Bound::signed_slope_upper};
  }
  const bool may_be_symmetric =
      -kernel.minimum.upper <= kernel.maximum.upper && kernel.maximum.lower <= -kernel.minimum.lower;
  if (paper_only || may_be_symmetric) return {Bound::range, Bound::slope_lower, Bound::slope_upper};
  return {Bound::range, Bound::signed_slope_lower, Bound::signed_slope_upper};
}

}  // namespace

RuleTable::RuleTable(Rule rule, BoundPolicy policy)
    : rule_(std::move(rule)), policy_(policy), identity_(new_identity()) {
  int lowest = lowest_order(rule_);
  int highest = highest_order(rule_);
  if (policy.only_k != 0) {
    if (policy.only_k < lowest || policy.only_k > highest) {
      throw InputError(fmt::format("k = {} is not an order of the rule {}, which has k = {} to {}",
                                   policy.only_k, rule_.name, lowest, highest));
    }
    lowest = highest = policy.only_k;
  }
  constants_ = derive_constants(rule_, lowest, highest, constant_bits);
  for (const KernelConstants& kernel : constants_) {
    for (const Bound bound : undominated_bounds(kernel, policy.paper_only))
      candidates_.push_back({kernel.k, bound});
  }
  intervals_ = enclose_values<Interval>(constant_bits);
}

std::shared_ptr<const RuleTable> RuleTable::shared(const std::string& rule, BoundPolicy policy) {
  constexpr std::size_t most_tables = 256;
  static std::mutex mutex;
  static std::map<std::pair<std::string, BoundPolicy>, std::shared_ptr<const RuleTable>> tables;
  const std::pair key{rule, policy};
  std::unique_lock lock(mutex);
  if (const auto known = tables.find(key); known != tables.end()) return known->second;
  lock.unlock();  // A slow rule must not hold up other callers, whose timeouts could not end the wait.
  auto table = std::make_shared<const RuleTable>(named_or_written(rule), policy);
  lock.lock();
  if (tables.size() >= most_tables) tables.clear();
  return tables.try_emplace(key, std::move(table)).first->second;
}

template <class T>
RuleValues<T> RuleTable::enclose_values(int bits) const {
  RuleValues<T> values;
  std::vector<RationalInterval> nodes{{0, 0}, {1, 1}, {fraction(1, 2), fraction(1, 2)}};
  for (const EnclosedSample& sample : enclosed_samples(rule_, bits)) {
    const auto is_same = [&](const RationalInterval& node) {
      return node.lower == sample.node.lower && node.upper == sample.node.upper;
    };
    const auto index = static_cast<std::size_t>(std::ranges::find_if(nodes, is_same) - nodes.begin());
    if (index == nodes.size()) nodes.push_back(sample.node);
    const auto derivative = static_cast<std::size_t>(sample.derivative);
    const Integer scale = Integer::factorial(derivative);
    values.terms.push_back(
        {index, derivative,
         enclose<T>(RationalInterval{sample.weight.lower * scale, sample.weight.upper * scale})});
  }
  for (const RationalInterval& node : nodes) values.nodes.push_back(enclose<T>(node));
  for (const KernelConstants& kernel : constants_) values.kernels.emplace_back(kernel);
  Rational factorial = 1;
  for (int k = 0; k <= highest_k() + 1; factorial *= ++k) values.factorials.push_back(enclose<T>(factorial));
  return values;
}

const RuleValues<BigInterval>& RuleTable::values(As<BigInterval> /*type*/) const {
  thread_local std::pair<std::uint64_t, int> cached_for{0, 0};
  thread_local RuleValues<BigInterval> cached;
  const std::pair wanted{identity_, WorkingPrecision::current()};
  if (cached_for != wanted) {
    cached = enclose_values<BigInterval>(wanted.second);
    cached_for = wanted;
  }
  return cached;
}

}  // namespace certquad::detail
