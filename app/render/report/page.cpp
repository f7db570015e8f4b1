#include "render/report/page.hpp"

#include <fmt/core.h>

#include "render/comparison_view.hpp"
#include "render/derivation_view.hpp"
#include "render/formulas.hpp"
#include "render/kernel_view.hpp"
#include "render/mathml.hpp"
#include "render/numbers.hpp"
#include "render/report/assets.hpp"
#include "render/statement_view.hpp"

namespace certquad::app {
namespace {

/// Replaces each {{name}}, in one pass, so that nothing inserted is read again.
std::string filled(std::string_view text, const std::map<std::string_view, std::string>& fields) {
  std::string result;
  for (std::size_t open = text.find("{{"); open != std::string_view::npos; open = text.find("{{")) {
    const std::size_t close = text.find("}}", open);
    result.append(text.substr(0, open)).append(fields.at(text.substr(open + 2, close - open - 2)));
    text.remove_prefix(close + 2);
  }
  return result.append(text);
}

std::string typeset(const detail::Statement& integral) {
  std::string html = to_mathml(integral_formula(integral), true);
  for (const auto& [name, value] : integral.parameters)
    html += "<span class=\"binding\">" + to_mathml(fmt::format("{} = {}", name, value), false) + "</span>";
  return html;
}

/// One block for each panel count, of which the page shows one at a time.
std::string by_round(const detail::Comparison& comparison,
                     void (*describe)(Document&, const detail::Round&)) {
  std::string html;
  for (std::size_t i = 0; i < comparison.rounds.size(); ++i) {
    Document document;
    describe(document, comparison.rounds[i]);
    html +=
        fmt::format("<div data-round=\"{}\"{}>\n{}</div>\n", i, i == 0 ? "" : " hidden", as_html(document));
  }
  return html;
}

std::string kernel_cards(const detail::KernelSurvey& survey) {
  std::string html;
  for (const detail::KernelFacts& facts : survey.orders) {
    const detail::KernelConstants& c = facts.constants;
    const auto constant = [&](char letter, const detail::RationalInterval& x) {
      return to_mathml(fmt::format("{}_{} {} {}", letter, c.k, x.is_exact() ? "=" : "≈", constant_text(x)),
                       true);
    };
    html += fmt::format(
        "<figure><div class=\"kernel\"></div><figcaption><div>{}</div><div>{}</div></figcaption></figure>\n",
        constant('C', c.absolute_area), constant('B', c.peak));
  }
  return html;
}

std::string kernel_formulas(const detail::KernelSurvey& survey) {
  Table all{"The kernels as polynomials", "l", {}, {}, true};
  for (const detail::KernelFacts& facts : survey.orders) {
    const Table pieces = pieces_table(facts.kernel);
    all.rows.insert(all.rows.end(), pieces.rows.begin(), pieces.rows.end());
  }
  return as_html({{all}});
}

}  // namespace

std::string report_page(const Report& report) {
  const detail::Comparison& comparison = report.comparison;
  const std::string& shortfall = comparison.shortfall;
  return filled(
      report_template,
      {{"title", html_escaped(report.integral.text)},
       {"integral", typeset(report.integral)},
       {"value", html_escaped(enclosure(comparison.integral))},
       {"shortfall", shortfall.empty() ? "" : as_html({{Paragraph{"Note: " + shortfall + "."}}})},
       {"rule", html_escaped(comparison.rounds.front().rules.front().rule.name)},
       {"formula", to_mathml("Q = " + rule_formula(report.kernels.rule), true)},
       {"remainder", to_mathml("R = H^(k+1)·∫_0^1 T_k(u)·f^(k)(a + H·u) du", true)},
       {"bounds", by_round(comparison,
                           [](Document& page, const detail::Round& round) {
                             add_bounds(page, round, round.rules.front());
                           })},
       {"rules",
        by_round(comparison, [](Document& page, const detail::Round& round) { page += rules_table(round); })},
       {"derivation",
        by_round(comparison,
                 [](Document& page, const detail::Round& round) { add_derivation(page, round.derivation); })},
       {"kernels", kernel_cards(report.kernels)},
       {"polynomials", kernel_formulas(report.kernels)},
       {"version", version()},
       {"style", std::string(report_style)},
       {"data", plot_data(report)},
       {"script", std::string(report_script)}});
}

}  // namespace certquad::app
