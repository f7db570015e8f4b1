#include "rules/rule_names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "certquad/error.hpp"
#include "expression/text.hpp"
#include "rules/families.hpp"
#include "rules/rule_spelling.hpp"

namespace certquad::detail {
namespace {

struct PlainRule {
  std::string_view name;
  std::vector<Sample> (*samples)();
};

constexpr std::array<PlainRule, 10> kPlainRules{{
    {"corrected-simpson", [] { return corrected_simpson_samples(6); }},
    {"left",
     [] {
       return std::vector<Sample>{{0, 0, 1}};
     }},
    {"right",
     [] {
       return std::vector<Sample>{{1, 0, 1}};
     }},
    {"midpoint", [] { return three_point_samples(0, 0); }},
    {"trapezoid", [] { return newton_cotes_samples(2); }},
    {"simpson", [] { return newton_cotes_samples(3); }},
    {"simpson-3/8", [] { return newton_cotes_samples(4); }},
    {"boole", [] { return newton_cotes_samples(5); }},
    {"corrected-midpoint", [] { return three_point_samples(0, 1); }},
    {"corrected-trapezoid", [] { return three_point_samples(fraction(1, 2), 1); }},
}};

Rule corrected_simpson(int order) { return {.samples = corrected_simpson_samples(order)}; }

Rule newton_cotes(int points) {
  return {.samples = newton_cotes_samples(points),
          .meaning = fmt::format("closed, on {} points and {}", points, counted(points - 1, "subinterval"))};
}

Rule romberg(int rows) {
  Rule rule{.samples = romberg_samples(rows)};
  rule.meaning = fmt::format("{} of the table, on {} points", counted(rows, "row"), rule.samples.size());
  return rule;
}

Rule gauss(int points) {
  Rule rule{.meaning = "Gauss–Legendre on " + counted(points, "point")};
  if (points == 1) {
    rule.samples = three_point_samples(0, 0);
  } else {
    rule.gauss_points = points;
  }
  return rule;
}

/// The rules named STEM-N.
struct RuleFamily {
  std::string_view stem;
  std::string_view counts;  // what N is
  int least;
  int greatest;
  int step;
  Rule (*make)(int number);

  [[nodiscard]] bool has(int number) const {
    return number >= least && number <= greatest && (number - least) % step == 0;
  }
  [[nodiscard]] std::string name(int number) const { return fmt::format("{}-{}", stem, number); }
};

constexpr std::array<RuleFamily, 4> kFamilies{{
    {"corrected-simpson", "order", 6, kMaxCorrectedSimpsonOrder, 2, corrected_simpson},
    {"newton-cotes", "points", 2, kMaxNewtonCotesPoints, 1, newton_cotes},
    {"romberg", "rows", 1, kMaxRombergRows, 1, romberg},
    {"gauss", "points", 1, kMaxGaussKernelPoints, 1, gauss},
}};

std::string plain_name_of(const Rule& rule) {
  for (const PlainRule& plain : kPlainRules) {
    if (plain.samples() == rule.samples) return std::string(plain.name);
  }
  return "";
}

/// A family's number is its count of points, its order or half its order, so only those need be tried.
std::string usual_name_of(const Rule& rule) {
  if (std::string name = plain_name_of(rule); !name.empty()) return name;
  const int order = highest_order(rule);
  for (const RuleFamily& family : kFamilies) {
    for (const int number : {static_cast<int>(rule.samples.size()), order, order / 2}) {
      if (family.has(number) && family.make(number).samples == rule.samples) return family.name(number);
    }
  }
  return "";
}

Rule member_of(const RuleFamily& family, const std::string& name) {
  const std::string_view digits =
      std::string_view(name).substr(std::min(family.stem.size() + 1, name.size()));
  int number = 0;  // Overflow leaves it at zero, which no family has.
  const char* const end = std::from_chars(digits.data(), digits.data() + digits.size(), number).ptr;
  if (end != digits.data() + digits.size() || !family.has(number)) {
    const bool is_gauss = family.make == gauss;
    throw InputError(fmt::format("{} {}: in {}-N, N is the {}{}, {}from {} to {}{}",
                                 is_gauss ? "there are no kernels for" : "there is no rule", name,
                                 family.stem, family.counts.ends_with('s') ? "number of " : "", family.counts,
                                 family.step == 2 ? "even and " : "", family.least, family.greatest,
                                 is_gauss ? "; integrate and batch take more" : ""));
  }
  Rule rule = family.make(number);
  rule.name = family.name(number);
  rule.known_as = plain_name_of(rule);
  if (rule.known_as == family.stem) rule.name = std::exchange(rule.known_as, "");
  return rule;
}

}  // namespace

std::string canonical_rule_name(std::string_view text) {
  const std::optional<RuleSpelling> spelling = read_spelling(text);
  if (!spelling) return std::string(text);
  if (spelling->is(automatic_rule)) return std::string(automatic_rule);
  for (const PlainRule& plain : kPlainRules) {
    if (spelling->is(plain.name)) return std::string(plain.name);
  }
  for (const RuleFamily& family : kFamilies) {
    if (RuleSpelling{spelling->letters, ""}.is(family.stem))
      return fmt::format("{}{}{}", family.stem, spelling->number.empty() ? "" : "-", spelling->number);
  }
  return std::string(text);
}

std::optional<Rule> builtin_rule(std::string_view name) {
  const std::optional<RuleSpelling> spelling = read_spelling(name);
  if (!spelling) return std::nullopt;
  if (const std::string_view readings = spelling->readings(); !readings.empty())
    throw InputError(fmt::format("the rule '{}' may mean {}; say which", name, readings));
  for (const PlainRule& plain : kPlainRules) {
    if (spelling->is(plain.name)) return Rule{std::string(plain.name), plain.samples()};
  }
  for (const RuleFamily& family : kFamilies) {
    if (RuleSpelling{spelling->letters, ""}.is(family.stem))
      return member_of(family, canonical_rule_name(name));
  }
  return std::nullopt;
}

std::vector<std::string> builtin_rule_names() {
  std::vector<std::string> names;
  names.reserve(kPlainRules.size());
  for (const PlainRule& plain : kPlainRules) names.emplace_back(plain.name);
  for (const RuleFamily& family : kFamilies) {
    // Where the stem is itself a name, it is that of the first member.
    const bool has_first = std::ranges::count(names, family.stem) > 0;
    for (int number = family.least + (has_first ? family.step : 0); family.has(number); number += family.step)
      names.push_back(family.name(number));
  }
  return names;
}

std::string rule_list() {
  std::string list;
  for (const PlainRule& plain : kPlainRules) list += fmt::format("{}, ", plain.name);
  for (const RuleFamily& family : kFamilies) {
    list += fmt::format(fmt::runtime(family.counts.ends_with('s') ? "{}-N (N {}), " : "{}-N ({} N), "),
                        family.stem, family.counts);
  }
  return list + "or your own, such as '(f(0) + f(1))/2'";
}

Rule named_or_written(std::string_view text) {
  if (text.find('(') != std::string_view::npos) {
    Rule rule = parse_rule(text);
    rule.known_as = usual_name_of(rule);
    return rule;
  }
  if (std::optional<Rule> rule = builtin_rule(text)) return std::move(*rule);
  if (canonical_rule_name(text) == automatic_rule) {
    throw InputError(fmt::format("the rule '{}' is only for integrate and batch; the rules here are {}", text,
                                 rule_list()));
  }
  throw InputError(fmt::format("unknown rule '{}'; the rules are {}; integrate and batch also take auto",
                               text, rule_list()));
}

}  // namespace certquad::detail
