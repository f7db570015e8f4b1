#pragma once

// Rules and inequalities as formulas, with symbols or with numbers in them.
#include <functional>

#include "api/analysis.hpp"

namespace certquad::app {

/// "f", "f'", "f''", "f^(3)".
std::string derivative_name(int order);

/// The sampled value in terms of a, m, b and H, such as "f'(b)".
std::string sample_name(const detail::Sample& sample);

/// In brackets, unless it is a plain non-negative number or a name.
std::string operand(const std::string& number);

/// "H/30·(7·f(a) + 16·f(m) + 7·f(b)) − H^2/60·(f'(b) − f'(a))", given texts for H and for each sample by
/// index.
std::string rule_formula(const detail::Rule& rule, const std::string& width,
                         const std::function<std::string(std::size_t)>& sample);
std::string rule_formula(const detail::Rule& rule);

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
