#pragma once

#include "rules/rule.hpp"

namespace certquad::detail {

/// Not a rule: it leaves the choice to the search.
inline constexpr std::string_view automatic_rule = "auto";

/// "simpson-3/8" for "Simpson's 3/8 rule", "gauss-3" for "GAUSS3", "auto" for "Auto". The number is not
/// checked, and any other text is returned as it is.
std::string canonical_rule_name(std::string_view text);

/// A built-in rule's name, or a rule written out, which is recognised if it is a built-in one.
/// Throws InputError.
Rule named_or_written(std::string_view text);

/// The built-in rules for a reader: "corrected-simpson, left, ..., gauss-N (N points), or your own ...".
std::string rule_list();

}  // namespace certquad::detail
