#include "render/formulas.hpp"

#include <fmt/core.h>

#include "render/numbers.hpp"

namespace certquad::app {
namespace {

using detail::Bound;
using detail::Rational;

/// Appends ± size·factor.
void add_term(std::string& sum, const Rational& coefficient, const std::string& factor) {
  if (coefficient == 0) return;
  if (sum.empty()) {
    sum = coefficient < 0 ? "−" : "";
  } else {
    sum += coefficient < 0 ? " − " : " + ";
  }
  const Rational size = abs(coefficient);
  if (size != 1 || factor.empty()) sum += size.get_str() + (factor.empty() ? "" : "·");
  sum += factor;
}

/// The terms in one derivative, with their common factor taken out.
void add_group(std::string& formula, const detail::Rule& rule, int derivative, const std::string& width,
               const std::function<std::string(std::size_t)>& sample) {
  std::vector<std::size_t> members;
  detail::Integer numerator = 0;
  detail::Integer denominator = 1;
  for (std::size_t i = 0; i < rule.samples.size(); ++i) {
    if (rule.samples[i].derivative != derivative) continue;
    members.push_back(i);
    numerator = gcd(numerator, rule.samples[i].weight.get_num());
    denominator = lcm(denominator, rule.samples[i].weight.get_den());
  }
  if (members.empty()) return;
  if (derivative > 0) std::ranges::reverse(members);  // a correction reads f'(b) − f'(a)
  if (rule.samples[members.front()].weight < 0) numerator = -numerator;
  std::string sum;
  for (const std::size_t i : members)
    add_term(sum, rule.samples[i].weight * denominator / numerator, sample(i));
  add_term(formula, numerator,
           fmt::format("{}{}·{}", power_text(width, derivative + 1),
                       denominator == 1 ? "" : "/" + denominator.get_str(),
                       members.size() == 1 ? sum : "(" + sum + ")"));
}

/// Gauss nodes and weights are printed to this many digits.
constexpr int irrational_digits = 8;

std::string rounded_text(const detail::RationalInterval& x) {
  return approximately(to_big_interval(x, irrational_digits), irrational_digits);
}

struct SurdSymbols {
  std::string_view minus;
  std::string_view times;
  std::string_view before_radicand;
  std::string_view after_radicand;
};

std::string spelled(const detail::Surd& x, const SurdSymbols& symbols) {
  std::string text;
  for (const auto& [radicand, coefficient] : x.terms()) {
    const std::string_view sign = coefficient < 0 ? symbols.minus : "+";
    if (!text.empty()) {
      text += fmt::format(" {} ", sign);
    } else if (coefficient < 0) {
      text = sign;
    }
    const detail::Integer numerator = abs(coefficient.get_num());
    if (radicand == 1 || numerator != 1) text += numerator.get_str();
    if (radicand != 1) {
      text += fmt::format("{}{}{}{}", numerator == 1 ? "" : symbols.times, symbols.before_radicand,
                          radicand.get_str(), symbols.after_radicand);
    }
    if (coefficient.get_den() != 1) text += "/" + coefficient.get_den().get_str();
  }
  return text.empty() ? "0" : text;
}

std::string signed_range(const Terms& t) {
  const std::string range = fmt::format("[{}, {}]", t.least, t.greatest);
  if (t.negative_area == "0") return fmt::format("R ∈ {}·{}·{}", t.scale, t.positive_area, range);
  if (t.positive_area == "0") return fmt::format("R ∈ −{}·{}·{}", t.scale, t.negative_area, range);
  return fmt::format("R ∈ {0}·({1}·{3} − {2}·{3})", t.scale, t.positive_area, t.negative_area, range);
}

std::string signed_slope(const Terms& t, const std::string& constant) {
  const std::string rest = fmt::format("({} − {})·{}", t.slope, operand(constant), t.values);
  if (t.integral == "0") return fmt::format("R ∈ {}·{}", t.scale, rest);
  return fmt::format("R ∈ {}·({}·{} + {})", t.scale, constant, operand(t.integral), rest);
}

}  // namespace

std::string power_text(const std::string& base, int exponent) {
  return exponent == 1 ? base : fmt::format("{}^{}", base, exponent);
}

std::string marked(const std::string& formula) { return "$" + formula + "$"; }

std::string sum_text(const std::vector<std::pair<Rational, std::string>>& terms) {
  std::string sum;
  for (const auto& [coefficient, factor] : terms) add_term(sum, coefficient, factor);
  return sum.empty() ? "0" : sum;
}

std::string surd_text(const detail::Surd& x) { return spelled(x, {"−", "", "√", ""}); }
std::string surd_expression(const detail::Surd& x) { return spelled(x, {"-", "*", "sqrt(", ")"}); }

std::string derivative_name(int order) {
  return order <= 2 ? "f" + std::string(static_cast<std::size_t>(order), '\'') : fmt::format("f^({})", order);
}

std::string sample_name(const detail::EnclosedSample& sample) {
  if (!sample.node.is_exact()) return fmt::format("f(a + {}·H)", rounded_text(sample.node));
  const Rational& node = sample.node.lower;
  std::string place = node == 1 ? "b" : node * 2 == 1 ? "m" : "a";
  if (place == "a") add_term(place, node, "H");
  return fmt::format("{}({})", derivative_name(sample.derivative), place);
}

std::string operand(const std::string& number) {
  const bool is_compound = number.starts_with('-') || number.find("±") != std::string::npos;
  return is_compound ? "(" + number + ")" : number;
}

std::string rule_formula(const detail::Rule& rule, const std::string& width,
                         const std::function<std::string(std::size_t)>& sample) {
  std::string formula;
  if (!rule.is_rational()) {
    const std::vector<detail::EnclosedSample> terms = detail::printable_samples(rule);
    for (std::size_t i = 0; i < terms.size(); ++i)
      add_term(formula, 1, rounded_text(terms[i].weight) + "·" + sample(i));
    return fmt::format("{}·({})", width, formula);
  }
  for (int derivative = 0; derivative < lowest_order(rule); ++derivative)
    add_group(formula, rule, derivative, width, sample);
  return formula;
}

std::string rule_formula(const detail::Rule& rule) {
  const std::vector<detail::EnclosedSample> terms = detail::printable_samples(rule);
  return rule_formula(rule, "H", [&](std::size_t i) { return sample_name(terms[i]); });
}

std::string gauss_kernel_formula(int k) {
  if (k == 1) return "T_1(u) = 1 − u − ∑_(x_i > u) w_i";
  return fmt::format("T_{0}(u) = (1 − u)^{0}/({0}!) − ∑_(x_i > u) w_i·{1}{2}", k,
                     power_text("(x_i − u)", k - 1), k == 2 ? "" : fmt::format("/({}!)", k - 1));
}

Terms terms_of(const detail::OrderWork& order, const detail::KernelConstants& constants) {
  const BigInterval values =
      to_big_interval({constants.minimum.lower, constants.maximum.upper}, table_digits);
  return {approximately(order.scale),
          lower_text(*order.range),
          upper_text(*order.range),
          order.slope ? approximately(*order.slope) : "",
          constant_text(constants.absolute_area),
          constant_text(constants.peak),
          constant_text({constants.integral, constants.integral}),
          constant_text(constants.positive_area),
          constant_text(constants.negative_area),
          constants.minimum.is_exact() && constants.maximum.is_exact()
              ? fmt::format("[{}, {}]", constant_text(constants.minimum), constant_text(constants.maximum))
              : enclosure(values)};
}

std::string inequality(Bound bound, const Terms& t) {
  switch (bound) {
    case Bound::range:
      return fmt::format("|R| ≤ {}·({} − {})/2·{}", t.scale, t.greatest, operand(t.least), t.area);
    case Bound::slope_lower:
      return fmt::format("|R| ≤ {}·({} − {})·{}", t.scale, t.slope, operand(t.least), t.peak);
    case Bound::slope_upper:
      return fmt::format("|R| ≤ {}·({} − {})·{}", t.scale, t.greatest, operand(t.slope), t.peak);
    case Bound::peano:
      return fmt::format("|R| ≤ {}·max(|{}|, |{}|)·{}", t.scale, t.least, t.greatest, t.area);
    case Bound::signed_range: return signed_range(t);
    case Bound::signed_slope_lower: return signed_slope(t, t.least);
    default: return signed_slope(t, t.greatest);
  }
}

std::string_view argument_for(Bound bound) {
  switch (bound) {
    case Bound::range: return "subtract $(γ + Γ)/2$";
    case Bound::slope_lower:
    case Bound::signed_slope_lower: return "subtract $γ$";
    case Bound::slope_upper:
    case Bound::signed_slope_upper: return "subtract $Γ$";
    case Bound::peano: return "subtract nothing";
    default: return "split by the sign of $T_k$";
  }
}

std::string polynomial_text(const detail::Polynomial& polynomial) {
  std::string text;
  for (int power = polynomial.degree(); power >= 0; --power)
    add_term(text, polynomial.coefficients()[static_cast<std::size_t>(power)],
             power == 0 ? "" : power_text("u", power));
  return text.empty() ? "0" : text;
}

}  // namespace certquad::app
