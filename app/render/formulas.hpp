#pragma once

// Rules and inequalities as formulas, with symbols or with numbers in them.
#include <functional>

#include "api/analysis.hpp"
#include "api/rules.hpp"

namespace certquad::app {

/// Between the $ marks of a Document.
std::string marked(const std::string& formula);

/// "x" or "x^3".
std::string power_text(const std::string& base, int exponent);

/// "1/12·α − 7/360", from coefficients and factors. A factor may be empty.
std::string sum_text(const std::vector<std::pair<detail::Rational, std::string>>& terms);

/// "7/20250 + 19√19/81000", and the same as an expression: "7/20250 + 19*sqrt(19)/81000".
std::string surd_text(const detail::Surd& x);
std::string surd_expression(const detail::Surd& x);

/// "f", "f'", "f''", "f^(3)".
std::string derivative_name(int order);

/// The sampled value in terms of a, m, b and H, such as "f'(b)".
std::string sample_name(const detail::EnclosedSample& sample);

/// In brackets, unless it is a plain non-negative number or a name.
std::string operand(const std::string& number);

/// "H/30·(7·f(a) + 16·f(m) + 7·f(b)) − H^2/60·(f'(b) − f'(a))", given texts for H and for each sample by
/// index. Irrational nodes and weights are rounded.
std::string rule_formula(const detail::Rule& rule, const std::string& width,
                         const std::function<std::string(std::size_t)>& sample);
std::string rule_formula(const detail::Rule& rule);

/// T_k in terms of the nodes x_i and the weights w_i.
std::string gauss_kernel_formula(int k);

/// What stands in an inequality, as symbols unless it is replaced.
struct Terms {
  std::string scale = "H^(k+1)";
  std::string least = "γ";
  std::string greatest = "Γ";
  std::string slope = "S";
  std::string area = "C_k";
  std::string peak = "B_k";
  std::string integral = "I_k";
  std::string positive_area = "P_k";
  std::string negative_area = "N_k";
  std::string values = "[min T_k, max T_k]";
};

/// Requires that the order has a range.
Terms terms_of(const detail::OrderWork& order, const detail::KernelConstants& constants);

/// "|R| ≤ ..." or "R ∈ ...". Terms that are "0" drop out.
std::string inequality(detail::Bound bound, const Terms& terms);

/// Why it holds, in a few words.
std::string_view argument_for(detail::Bound bound);

/// "1/2·u^2 − 7/30·u + 1/60".
std::string polynomial_text(const detail::Polynomial& polynomial);

}  // namespace certquad::app
