#include "render/kernel_view.hpp"

#include <fmt/core.h>

#include "render/formulas.hpp"
#include "render/numbers.hpp"
#include "render/series_view.hpp"

namespace certquad::app {
namespace {

using detail::Quantity;

/// A longer closed form tells a reader less than its digits do.
constexpr std::size_t longest_closed_form = 72;

/// "1/40", "[0.21, 0.22]" or "√3/6 ∈ [0.28, 0.29]".
std::string quantity_text(const Quantity& x, int digits) {
  if (x.enclosure.is_exact()) return marked(x.enclosure.lower.get_str());
  const BigInterval value = to_big_interval(x.enclosure, digits);
  const std::string form = x.closed_form ? surd_text(*x.closed_form) : "";
  const bool is_shown = !form.empty() && form.size() <= longest_closed_form;
  return marked(fmt::format("{}[{}, {}]", is_shown ? form + " ∈ " : "", lower_text(value, digits),
                            upper_text(value, digits)));
}

std::string constant_line(const Quantity& x, int digits) {
  const detail::RationalInterval& value = x.enclosure;
  if (!value.is_exact() || detail::is_integer(value.lower)) return quantity_text(x, digits);
  return marked(value.lower.get_str() + " ≈ " + approximately(to_big_interval(value, digits)));
}

void add_sign_changes(Table& table, const std::vector<Quantity>& changes, int digits) {
  constexpr std::size_t longest_line = 72;
  if (changes.empty()) table.rows.push_back({"sign changes", "none"});
  for (std::size_t i = 0; i < changes.size(); ++i) {
    const std::string place = quantity_text(changes[i], digits);
    if (i > 0 && table.rows.back()[1].size() + place.size() < longest_line) {
      table.rows.back()[1] += ", " + place;
    } else {
      table.rows.push_back({i == 0 ? "sign changes" : "", place});
    }
  }
}

Table facts_table(const detail::KernelSurvey& survey, const detail::KernelFacts& facts) {
  Table table = pieces_table(facts.kernel);
  add_sign_changes(table, facts.sign_changes, survey.digits);
  const int k = facts.kernel.k;
  const auto add = [&](const std::string& name, const Quantity& x) {
    table.rows.push_back({marked(name), constant_line(x, survey.digits)});
  };
  add(fmt::format("C_{0} = ∫|T_{0}|", k), facts.quantities.area);
  add(fmt::format("B_{0} = max|T_{0}|", k), facts.quantities.peak);
  add(fmt::format("min T_{}", k), facts.quantities.minimum);
  add(fmt::format("max T_{}", k), facts.quantities.maximum);
  add(fmt::format("I_{0} = ∫T_{0}", k), Quantity({facts.constants.integral, facts.constants.integral}));
  if (facts.in_steps) {
    add(fmt::format("D_{0} = {1}^{2}·C_{0}", k, survey.steps->count, k + 1), facts.in_steps->area);
    add(fmt::format("E_{0} = {1}^{2}·B_{0}", k, survey.steps->count, k + 1), facts.in_steps->peak);
  }
  return table;
}

Table summary_table(const detail::KernelSurvey& survey) {
  const detail::Rule& rule = survey.rule;
  Table table{"", "l", {}, {{"rule", detail::note_on(rule).description()}}};
  if (rule.is_rational()) {
    table.rows.push_back({"on $[0, 1]$", marked(to_text(rule))});
    table.rows.push_back({"on $[a, b]$", marked("Q = " + rule_formula(rule))});
  } else {
    table.rows.push_back(
        {"on $[a, b]$", fmt::format("$Q = H·∑_(i=1)^{} w_i·f(a + x_i·H)$", rule.gauss_points)});
  }
  table.rows.push_back({"exact", fmt::format("for polynomials up to degree {}", survey.degree_of_exactness)});
  table.rows.push_back(
      {"remainder", fmt::format("$∫f − Q = H^(k+1)·∫_0^1 T_k(u)·f^(k)(a + H·u) du$, for $k = {}$ to ${}$",
                                lowest_order(rule), highest_order(rule))});
  return table;
}

Table gauss_terms_table(const detail::KernelSurvey& survey) {
  Table table{"The nodes and weights:", "l"};
  for (std::size_t i = 0; i < survey.gauss_terms.size(); ++i) {
    const auto& [node, weight] = survey.gauss_terms[i];
    table.rows.push_back({fmt::format("$x_{}$", i + 1), quantity_text(node, survey.digits)});
    table.rows.push_back({fmt::format("$w_{}$", i + 1), quantity_text(weight, survey.digits)});
  }
  return table;
}

/// The paper's bounds. Over [a, b] there are (b - a)/(count·h) panels, and the mean of their S is that of
/// the whole.
void add_step_bounds(Document& document, const detail::KernelSurvey& survey) {
  const detail::Rule& rule = survey.steps->rule;
  const int count = survey.steps->count;
  document += Heading{"In terms of the step $h$"};
  document += Paragraph{fmt::format("With $h = H/{}$ and $f_j = f(a + j·h)$, the rule is", count)};
  document +=
      Formula{"Q = " + rule_formula(rule, "h", [&](std::size_t i) {
                return derivative_name(rule.samples[i].derivative) + "_" + rule.samples[i].node.get_str();
              })};
  document += Paragraph{
      "Let $γ ≤ f^(k) ≤ Γ$ on $[a, b]$, let $S$ be the mean of $f^(k)$ there, and let $M = max(|γ|, |Γ|)$. "
      "Then "
      "the error is at most:"};
  Table table{"", "l", {"bound", "if $[a, b]$ is one panel", "if it is cut into equal panels", "needs"}};
  const auto add = [&](detail::Bound bound, std::string_view size, int divisor, char constant) {
    table.rows.push_back(
        {std::string(name(bound)),
         fmt::format("${}{}·{}_k·h^(k+1)$", size, divisor == 1 ? "" : fmt::format("/{}", divisor), constant),
         fmt::format("${}/{}·{}_k·h^k·(b − a)$", size, divisor * count, constant),
         bound == detail::Bound::peano ? "" : "$I_k = 0$"});
  };
  add(detail::Bound::range, "(Γ − γ)", 2, 'D');
  add(detail::Bound::slope_lower, "(S − γ)", 1, 'E');
  add(detail::Bound::slope_upper, "(Γ − S)", 1, 'E');
  add(detail::Bound::peano, "M", 1, 'D');
  document += std::move(table);
}

}  // namespace

Table pieces_table(const detail::Kernel& kernel) {
  Table table{"", "l"};
  if (kernel.gauss_points != 0) table.rows.push_back({"$0 < u < 1$", marked(gauss_kernel_formula(kernel.k))});
  for (const detail::KernelPiece& piece : kernel.pieces) {
    table.rows.push_back({fmt::format("${} < u < {}$", piece.from.get_str(), piece.to.get_str()),
                          fmt::format("$T_{}(u) = {}$", kernel.k, polynomial_text(piece.polynomial))});
  }
  return table;
}

Document kernel_document(const detail::KernelSurvey& survey) {
  Document document;
  document += summary_table(survey);
  if (!survey.gauss_terms.empty()) document += gauss_terms_table(survey);
  if (survey.derivation) add_series_derivation(document, *survey.derivation);
  for (const detail::KernelFacts& facts : survey.orders) {
    document += Heading{fmt::format("$k = {}$", facts.kernel.k)};
    document += facts_table(survey, facts);
  }
  if (survey.steps) add_step_bounds(document, survey);
  return document;
}

}  // namespace certquad::app
