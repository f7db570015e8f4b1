#pragma once

#include <memory>
#include <vector>

#include "arithmetic/big_interval.hpp"
#include "bounds/remainder.hpp"

namespace certquad::detail {

/// Whether or not a rule samples them, its derivative enclosures use the points 0, 1 and 1/2.
inline constexpr std::size_t bounding_nodes = 3;

/// A rule's nodes, weights and kernel constants in the number type T.
template <class T>
struct RuleValues {
  struct Term {
    std::size_t node;  // an index into `nodes`
    std::size_t derivative;
    T weight;  // of the Taylor coefficient: the rule's weight times derivative!
  };

  RuleValues() = default;
  template <class From>
  explicit RuleValues(const RuleValues<From>& other)
      : nodes(other.nodes.begin(), other.nodes.end()),
        kernels(other.kernels.begin(), other.kernels.end()),
        factorials(other.factorials.begin(), other.factorials.end()) {
    for (const auto& term : other.terms) terms.push_back({term.node, term.derivative, T(term.weight)});
  }

  /// 0, 1 and 1/2, and then the rule's other nodes.
  std::vector<T> nodes;
  std::vector<Term> terms;
  std::vector<KernelValues<T>> kernels;  // from the lowest k up
  std::vector<T> factorials;             // from 0 to the highest k + 1
};

/// A rule with all that is derived from it, and the bounds that compete under a policy.
class RuleTable {
 public:
  /// Throws InputError if the policy asks for a k that the rule does not have.
  RuleTable(Rule rule, BoundPolicy policy);

  /// The table of a built-in rule's name, or of a rule written out. It is kept for later calls.
  static std::shared_ptr<const RuleTable> shared(const std::string& rule, BoundPolicy policy);

  [[nodiscard]] const Rule& rule() const { return rule_; }
  /// Differs between any two tables of a process.
  [[nodiscard]] std::uint64_t identity() const { return identity_; }
  [[nodiscard]] BoundPolicy policy() const { return policy_; }
  [[nodiscard]] int lowest_k() const { return constants_.front().k; }
  [[nodiscard]] int highest_k() const { return constants_.back().k; }
  [[nodiscard]] const KernelConstants& constants(int k) const { return constants_.at(index_of(k)); }
  [[nodiscard]] std::size_t index_of(int k) const { return static_cast<std::size_t>(k - lowest_k()); }
  /// The highest derivative that is needed at one of RuleValues::nodes. The bounds look only at the first
  /// three, so the others need no more than the rule samples.
  [[nodiscard]] std::size_t order_at(std::size_t node) const {
    return static_cast<std::size_t>(node < bounding_nodes ? highest_k() : lowest_order(rule_) - 1);
  }
  /// Leaves out the bounds that another always contains or equals, so the result is that of trying them all.
  [[nodiscard]] const std::vector<Candidate>& candidates() const { return candidates_; }

  [[nodiscard]] const RuleValues<Interval>& values(As<Interval>) const { return intervals_; }
  /// At the working precision. Valid until this thread asks for another table or precision.
  [[nodiscard]] const RuleValues<BigInterval>& values(As<BigInterval>) const;

 private:
  template <class T>
  [[nodiscard]] RuleValues<T> enclose_values(int bits) const;

  Rule rule_;
  BoundPolicy policy_;
  std::uint64_t identity_;
  std::vector<KernelConstants> constants_;
  std::vector<Candidate> candidates_;
  RuleValues<Interval> intervals_;
};

}  // namespace certquad::detail
