#pragma once

// The rules, for help texts, completion and output.
#include "rules/rule.hpp"

namespace certquad::detail {

/// Every name that all commands take.
std::vector<std::string> rule_choices();

/// The same for a reader, in short lines.
std::string rules_help();

/// "simpson" for "Simpson's rule". Text that is no name is returned as it is.
std::string usual_rule_name(std::string_view rule);

/// What was understood by a rule's name or text, where the name alone does not say.
struct RuleNote {
  /// As in Rule.
  std::string name;
  std::string meaning;
  std::string known_as;

  /// "closed, on 5 points and 4 subintervals; the same as boole". Empty if there is nothing to say.
  [[nodiscard]] std::string remark() const;
  /// The name, with the remark in brackets.
  [[nodiscard]] std::string description() const;
};

RuleNote note_on(const Rule& rule);
/// For a rule that `integrate` has accepted.
RuleNote note_on(std::string_view rule);

/// enclosed_samples, accurate enough to print.
std::vector<EnclosedSample> printable_samples(const Rule& rule);

}  // namespace certquad::detail
