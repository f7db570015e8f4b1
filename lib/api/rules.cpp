#include "api/rules.hpp"

#include "rules/rule_names.hpp"
#include "runtime/float_environment.hpp"

namespace certquad::detail {

std::vector<std::string> rule_choices() { return builtin_rule_names(); }

std::string rules_help() {
  constexpr std::size_t line_length = 64;
  std::string text = rule_list();
  for (std::size_t start = 0; text.size() - start > line_length;) {
    const std::size_t comma = text.rfind(", ", start + line_length - 1);
    text.at(comma + 1) = '\n';
    start = comma + 2;
  }
  return text;
}

std::string usual_rule_name(std::string_view rule) { return canonical_rule_name(rule); }

std::string RuleNote::remark() const {
  if (known_as.empty()) return meaning;
  return meaning + (meaning.empty() ? "" : "; ") + "the same as " + known_as;
}

std::string RuleNote::description() const { return remark().empty() ? name : name + " (" + remark() + ")"; }

RuleNote note_on(const Rule& rule) { return {rule.name, rule.meaning, rule.known_as}; }

// The N of a Gauss rule is the same in every textbook, and may be beyond those that have kernels.
RuleNote note_on(std::string_view rule) {
  const std::string name = canonical_rule_name(rule);
  if (name.empty() || name == automatic_rule || name.starts_with("gauss")) return {};
  return note_on(named_or_written(name));
}

std::vector<EnclosedSample> printable_samples(const Rule& rule) {
  constexpr int bits = 64;
  return in_float_environment([&] { return enclosed_samples(rule, bits); });
}

}  // namespace certquad::detail
