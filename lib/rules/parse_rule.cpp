#include <fmt/format.h>

#include <map>
#include <utility>

#include "certquad/error.hpp"
#include "rules/rule.hpp"
#include "rules/rule_scanner.hpp"

namespace certquad::detail {
namespace {

constexpr int kMaxRuleNesting = 32;
constexpr std::string_view kExpectedTerm = "expected a term such as 1/2 f(0) or 1/12 f'(1)";

/// A part of a rule's text: a weighted sum of samples, or a number if it has none.
struct Combination {
  std::vector<Sample> samples;
  Rational number;

  [[nodiscard]] bool is_number() const { return samples.empty(); }

  void scale(const Rational& factor) {
    number *= factor;
    for (Sample& sample : samples) sample.weight *= factor;
  }
};

/// sum     = product {sign product}
/// product = [sign] factor {["*" | "/"] factor}
/// factor  = decimal | sample | "(" sum ")" | "[" sum "]"
/// sample  = "f" [{"'"} | "^(" digits ")"] "(" sum ")"
///
/// A rule is linear in f, so "1/2 f(0)" and "1/8 (f(0) + ...)" have only one reading.
class RuleParser {
 public:
  explicit RuleParser(std::string_view text) : text_(text) {}

  std::vector<Sample> terms() {
    Combination rule = sum();
    if (!text_.at_end())
      text_.fail(at_close() ? "this bracket closes nothing" : "expected '+' or '-' between terms");
    if (rule.is_number()) text_.fail(kExpectedTerm);
    return std::move(rule.samples);
  }

 private:
  Combination sum() {
    Combination total = product();
    while (const std::optional<int> sign = text_.sign()) {
      const std::size_t start = text_.position();
      Combination term = product();
      if (term.is_number() != total.is_number())
        text_.fail_at(start, "a number is added to a value of f; each term of a rule needs an f");
      term.scale(*sign);
      total.number += term.number;
      total.samples.insert(total.samples.end(), term.samples.begin(), term.samples.end());
    }
    return total;
  }

  Combination product() {
    const int sign = text_.sign().value_or(1);
    Combination result = factor();
    result.scale(sign);
    std::optional<Rational> divisor;  // if the last factor was one
    for (;;) {
      if (text_.accept("/")) {
        divisor = read_divisor();
        result.scale(1 / *divisor);
        continue;
      }
      const bool has_sign = text_.accept("*") || text_.accept("·") || text_.accept("×");
      if (!has_sign && !at_unsigned_factor(result)) return result;
      const std::size_t start = text_.position();
      Combination next = factor();
      if (!has_sign && divisor && next.is_number()) {
        text_.fail_at(start, fmt::format("this may mean /{0}*({1}) or /({0}*({1})); write one of them",
                                         divisor->get_str(), next.number.get_str()));
      }
      if (!result.is_number() && !next.is_number())
        text_.fail_at(start, "two values of f are multiplied; a rule is a weighted sum of them");
      if (result.is_number()) std::swap(result, next);
      result.scale(next.number);
      divisor.reset();
    }
  }

  /// Whether a factor follows with no "*" before it. After a value of f, a sign is more likely to be missing.
  bool at_unsigned_factor(const Combination& so_far) {
    if (!so_far.is_number()) return false;
    if (text_.at_number()) {
      text_.fail("two numbers in a row may mean a sum, as in 1 1/2, or a product; write + or * between them");
    }
    refuse_step();
    return text_.next_is_one_of("f([");
  }

  Rational read_divisor() {
    const std::size_t start = text_.position();
    const Combination divisor = factor();
    if (!divisor.is_number()) text_.fail_at(start, "a rule cannot divide by a value of f");
    if (divisor.number == 0) text_.fail_at(start, "division by zero");
    return divisor.number;
  }

  Combination factor() {
    if (text_.at_number()) return {{}, text_.decimal()};
    if (text_.accept("(")) return bracketed(")");
    if (text_.accept("[")) return bracketed("]");
    if (in_node_) text_.fail("expected a decimal or a fraction from 0 to 1, the place in the panel");
    refuse_step();
    if (text_.next_is_one_of("ab")) text_.fail("write the rule for the panel [0, 1], where b - a is 1");
    if (!text_.next_is_one_of("f")) text_.fail(kExpectedTerm);
    return {{sample()}, 0};
  }

  Combination bracketed(std::string_view close) {
    if (++depth_ > kMaxRuleNesting) text_.fail(fmt::format("more than {} nested brackets", kMaxRuleNesting));
    Combination inside = sum();
    text_.expect(close);
    --depth_;
    return inside;
  }

  Sample sample() {
    if (++samples_ > kMaxRuleTerms) text_.fail(fmt::format("more than {} terms", kMaxRuleTerms));
    text_.expect("f");
    const int order = derivative();
    text_.expect("(");
    in_node_ = true;
    Rational node = bracketed(")").number;
    in_node_ = false;
    return {std::move(node), order, 1};
  }

  int derivative() {
    Integer order;
    if (text_.accept("^")) {
      if (text_.at_number()) text_.fail("f^n may mean a power or a derivative; write a derivative as f^(n)");
      text_.expect("(");
      const std::string written = text_.digits();
      if (written.empty()) text_.fail("expected a derivative order, as in f^(3)(0)");
      order = Integer(written, 10);
      text_.expect(")");
    } else {
      while (text_.accept("'") || text_.accept("′")) ++order;
    }
    if (order > kMaxRuleDerivative)
      text_.fail(fmt::format("the derivative order must be from 0 to {}", kMaxRuleDerivative));
    return static_cast<int>(order.get_si());
  }

  void refuse_step() {
    if (!text_.next_is_one_of("hH")) return;
    text_.fail(
        "h may mean the panel's width or the distance between nodes; write its value on the panel [0, 1], "
        "which is 1 or a fraction such as 1/2");
  }

  bool at_close() { return text_.next_is_one_of(")]"); }

  RuleScanner text_;
  int depth_ = 0;
  int samples_ = 0;
  bool in_node_ = false;
};

/// Ordered by derivative, then by node.
std::vector<Sample> merge_like_terms(const std::vector<Sample>& samples) {
  std::map<std::pair<int, Rational>, Rational> weights;
  for (const Sample& sample : samples) weights[{sample.derivative, sample.node}] += sample.weight;
  std::vector<Sample> merged;
  for (const auto& [place, weight] : weights) {
    if (weight != 0) merged.push_back({place.second, place.first, weight});
  }
  return merged;
}

}  // namespace

Rule parse_rule(std::string_view text) {
  Rule rule{"custom", merge_like_terms(RuleParser(text).terms())};
  validate_rule(rule);
  return rule;
}

}  // namespace certquad::detail
