#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "arithmetic/rational.hpp"

namespace certquad::detail {

// These limits bound the cost of deriving a rule's kernels.
inline constexpr int kMaxRuleTerms = 64;
inline constexpr int kMaxRuleDerivative = 40;
inline constexpr int kMaxRuleOrder = 64;
inline constexpr int kMaxRuleDigits = 60;
inline constexpr int kMaxCorrectedSimpsonOrder = 40;
inline constexpr int kMaxNewtonCotesPoints = 21;
inline constexpr int kMaxRombergRows = 6;  // The next has more than kMaxRuleTerms points.
inline constexpr int kMaxGaussKernelPoints = 20;

/// One term of a rule on [0, 1]: weight · g^(derivative)(node).
struct Sample {
  Rational node;
  int derivative = 0;
  Rational weight;

  bool operator==(const Sample&) const = default;
};

/// The same for any rule: rational nodes and weights are exact, and the others enclosed.
struct EnclosedSample {
  RationalInterval node;
  int derivative = 0;
  RationalInterval weight;
};

/// A quadrature rule as data. With g(u) = f(a + H·u), its estimate of the integral is H times the sum of its
/// terms.
struct Rule {
  std::string name;
  /// Ordered by derivative, then by node. Empty unless the rule is rational; see enclosed_samples.
  std::vector<Sample> samples;
  /// For a Gauss-Legendre rule with irrational nodes, their number.
  int gauss_points = 0;
  /// What the number in the name counts, such as "Gauss–Legendre on 3 points". May be empty.
  std::string meaning{};
  /// The usual name of the same rule, if it has one other than `name`.
  std::string known_as{};

  [[nodiscard]] bool is_rational() const { return gauss_points == 0; }
};

/// The terms of any rule, in the order of Rule::samples, to at least that many bits.
std::vector<EnclosedSample> enclosed_samples(const Rule& rule, int bits);

/// The built-in rule of that name in any of its spellings, if there is one.
/// Throws InputError if the name has several readings, or its number is missing or out of range.
std::optional<Rule> builtin_rule(std::string_view name);

/// One name for each built-in rule, with every number that it may have.
std::vector<std::string> builtin_rule_names();

/// Reads a rule on [0, 1] such as "(f(0) + f(1))/2 + 1/12 f'(0) - 1/12 f'(1)" and names it "custom".
/// Like terms are merged, zero terms dropped, and the result validated. Throws InputError.
Rule parse_rule(std::string_view text);

/// The form that parse_rule reads. Irrational nodes and weights appear as x_i and w_i.
std::string to_text(const Rule& rule);

/// The sampled value without its weight, such as "f'(1/2)".
std::string sampled_value_text(const Sample& sample);

/// Throws InputError unless the rule is within the limits and has a Peano kernel of some order.
void validate_rule(const Rule& rule);

/// The integral of u^degree over [0, 1] minus the rule's estimate of it. The rule must be rational.
Rational monomial_remainder(const Rule& rule, int degree);

/// The highest degree of the polynomials that the rule integrates exactly; -1 if it fails on constants.
int degree_of_exactness(const Rule& rule);

/// How many equal subintervals textbooks count in a panel: one fewer than the nodes of f if those are equally
/// spaced from end to end, with any derivatives among them, and otherwise 1.
int subintervals(const Rule& rule);

/// The Peano kernel theorem holds for k from lowest_order to highest_order: above every sampled derivative,
/// and at most one above the degree of exactness.
int lowest_order(const Rule& rule);
int highest_order(const Rule& rule);

}  // namespace certquad::detail
