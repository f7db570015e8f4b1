#pragma once

#include <algorithm>
#include <stdexcept>
#include <string>

#include "api/inner_variables.hpp"
#include "api/integral.hpp"
#include "api/written_names.hpp"
#include "certquad/error.hpp"
#include "evaluation/panel_jets.hpp"
#include "expression/call.hpp"
#include "expression/limits.hpp"
#include "expression/parser.hpp"
#include "expression/print.hpp"
#include "expression/vocabulary.hpp"

namespace certquad::detail {

/// Printing adds brackets and copies branches, so it may pass a limit. And a variable hides what has its
/// name.
inline bool must_read_back(const ParsedExpression& parsed, const std::string& printed) {
  std::vector<std::string> variables{parsed.variable};
  add_inner_variables(parsed.root, variables);
  const auto hides = [](const std::string& name) { return find_constant(name) || is_known_call("", name); };
  return parsed.root->depth < max_nesting / 2 && printed.size() < max_text_length &&
         std::ranges::none_of(variables, hides) &&
         !(parsed.root->has_unit && std::ranges::count(variables, "i") != 0);
}

/// As ranges, a text is read or refused too.
inline bool are_ranges(const std::string& text) try {
  return !parse_ranges({text}).empty();
} catch (const InputError&) {
  return false;
}

/// Any text is either refused with an InputError, or parses, prints, parses back to the same text, and
/// compiles or is refused then. Returns whether it parsed, and throws another exception at any fault.
inline bool check_expression(const std::string& text) {
  const std::vector<std::string> parameters{"a"};
  has_own_limits(text);
  are_ranges(text);
  written_names(text, [](std::string_view name) { return name == "a" || name == "d"; });
  std::optional<ParsedExpression> parsed;
  try {
    parsed = parse_integrand(text, parameters, {}, {IntegrandSetting::Limits::own});
    parse_constant(text, parameters, "the limit", true, {"x", "x", {"y"}});
  } catch (const InputError& error) {
    if (!std::string_view(error.what()).starts_with("column "))
      throw std::logic_error(std::string("this has no place: ") + error.what());
    if (!parsed) return false;
  }
  const std::string printed = to_text(*parsed->root);
  if (must_read_back(*parsed, printed) &&
      to_text(*parse_integrand(printed, parameters, parsed->variable).root) != printed)
    throw std::logic_error("this does not print as itself: " + printed);
  in_float_environment([&] {
    std::optional<Program> program;
    try {
      program.emplace(compile(parsed->root, {{parameters.front(), make_number(1), make_number(2)}}));
    } catch (const InputError&) {
      return;  // such as an order that is no constant
    }
    const PanelJets<Interval> jets(*program, {Interval(0), Interval(1), Interval(1)}, 3, 3);
  });
  return true;
}

}  // namespace certquad::detail
