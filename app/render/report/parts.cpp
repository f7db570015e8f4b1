#include "render/report/parts.hpp"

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

std::string kernel_card(const detail::KernelConstants& c) {
  const auto constant = [&](char letter, const detail::RationalInterval& x) {
    const std::string formula =
        fmt::format("{}_{} {} {}", letter, c.k, x.is_exact() ? "=" : "≈", constant_text(x));
    return fmt::format(R"(<div data-text="{}">{}</div>)", html_escaped(formula), to_mathml(formula, true));
  };
  return fmt::format(
      "<figure data-name=\"kernel-{}\"><div class=\"kernel "
      "plot\"></div><figcaption>{}{}</figcaption></figure>\n",
      c.k, constant('C', c.absolute_area), constant('B', c.peak));
}

}  // namespace

std::string filled(std::string_view text, const Fields& fields) {
  std::string result;
  for (std::size_t open = text.find("{{"); open != std::string_view::npos; open = text.find("{{")) {
    const std::size_t close = text.find("}}", open);
    result.append(text.substr(0, open));
    const auto field = fields.find(text.substr(open + 2, close - open - 2));
    if (field != fields.end()) result.append(field->second);
    text.remove_prefix(close + 2);
  }
  return result.append(text);
}

std::string footer_html() { return filled(page_footer, {{"version", version()}}); }

std::string integral_html(detail::Statement integral) {
  for (std::string* limit : {&integral.a, &integral.b}) {
    if (*limit == "inf" || *limit == "-inf") limit->replace(limit->find("inf"), 3, "∞");
  }
  std::string html = to_mathml(integral_formula(integral), true);
  for (const auto& [name, value] : integral.parameters) {
    const std::string binding = fmt::format("{} {} {}", name, value.starts_with('[') ? "∈" : "=", value);
    html += "<span class=\"binding\">" + to_mathml(binding, false) + "</span>";
  }
  return html;
}

std::string bounds_html(const detail::Round& round) {
  Document document;
  add_bounds(document, round, round.rules.front());
  // Where there are rough panels, it begins with why no k applies on them.
  return fmt::format("<div class=\"notes{}\">{}</div>", round.derivation.rough ? " finding" : "",
                     as_html(document));
}

std::string rules_html(const detail::Round& round) {
  Document document{{rules_table(round)}};
  if (std::string note = missing_estimates_note(round); !note.empty()) document += Paragraph{std::move(note)};
  return as_html(document);
}

std::string derivation_html(const detail::Round& round) {
  Document document;
  add_derivation(document, round.derivation);
  return as_html(document);
}

std::string order_html(const detail::Comparison& comparison) {
  const detail::Derivation& finest = comparison.rounds.back().derivation;
  if (!finest.rough) return "";
  return as_html(
      {{Paragraph{fmt::format("With {}: {}", panels_text(finest.panels.size()), rough_note(finest))}}});
}

std::string kernels_html(const detail::KernelSurvey& survey) {
  std::string cards;
  Table polynomials{"The kernels as polynomials", "l", {}, {}, true};
  for (const detail::KernelFacts& facts : survey.orders) {
    cards += kernel_card(facts.constants);
    const Table pieces = pieces_table(facts.kernel);
    polynomials.rows.insert(polynomials.rows.end(), pieces.rows.begin(), pieces.rows.end());
  }
  const Document rule{{Formula{"Q = " + rule_formula(survey.rule)},
                       Formula{"R = H^(k+1)·∫_0^1 T_k(u)·f^(k)(a + H·u) du"},
                       Paragraph{fmt::format("The rule is exact for polynomials up to degree {}.",
                                             survey.degree_of_exactness)}}};
  return fmt::format("<div class=\"formulas\">{}</div>\n<div class=\"kernels\">{}</div>\n{}", as_html(rule),
                     cards, as_html({{polynomials}}));
}

std::string shortfall_html(const detail::Comparison& comparison) {
  return comparison.shortfall.empty() ? "" : as_html({{Paragraph{"Note: " + comparison.shortfall + "."}}});
}

}  // namespace certquad::app
