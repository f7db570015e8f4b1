#include "render/report/page.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "render/mathml.hpp"
#include "render/numbers.hpp"
#include "render/report/assets.hpp"
#include "render/report/parts.hpp"
#include "render/report/plot_data.hpp"

namespace certquad::app {
namespace {

/// One block for each panel count, of which the page shows one at a time.
std::string by_round(const detail::Comparison& comparison, std::string (*describe)(const detail::Round&)) {
  std::string html;
  for (std::size_t i = 0; i < comparison.rounds.size(); ++i) {
    html += fmt::format("<div data-round=\"{}\"{}>\n{}</div>\n", i, i == 0 ? "" : " hidden",
                        describe(comparison.rounds[i]));
  }
  return html;
}

/// The ReportData of types.js, safe inside a script element.
std::string script_data(const detail::Report& report, std::size_t first_panels) {
  const std::vector<detail::Round>& rounds = report.comparison.rounds;
  const std::vector<detail::Panel<BigInterval>>& panels = rounds.front().derivation.panels;
  Json data{{"graph", graph_json({report.integral.variable, nearby_double(panels.front().start),
                                  nearby_double(panels.back().end), report.curve})},
            {"kernels", kernels_json(report.kernels)},
            {"study", study_json(report.comparison)},
            {"subintervals", rounds.front().derivation.subintervals},
            {"firstRound", (rounds.size() - 1) / 2}};
  for (std::size_t i = 0; i < rounds.size(); ++i) {
    data["rounds"].push_back(round_json(rounds[i]));
    if (rounds[i].panels == first_panels) data["firstRound"] = i;
  }
  std::string text;
  for (const char c : to_line(data)) text += c == '<' ? std::string("\\u003c") : std::string(1, c);
  return text;
}

}  // namespace

std::string report_page(const detail::Report& report, std::size_t first_panels) {
  const detail::Comparison& comparison = report.comparison;
  const Fields slots{{"bounds", by_round(comparison, bounds_html)},
                     {"order", order_html(comparison)},
                     {"rules", by_round(comparison, rules_html)},
                     {"kernels", kernels_html(report.kernels.survey)},
                     {"derivation", by_round(comparison, derivation_html)}};
  return filled(report_template, {{"title", html_escaped(report.integral.text)},
                                  {"integral", integral_html(report.integral)},
                                  {"value", html_escaped(enclosure(comparison.integral))},
                                  {"shortfall", shortfall_html(comparison)},
                                  {"rule", html_escaped(comparison.rounds.front().rules.front().rule.name)},
                                  {"sections", filled(page_sections, slots)},
                                  {"footer", footer_html()},
                                  {"style", std::string(page_style)},
                                  {"data", script_data(report, first_panels)},
                                  {"script", std::string(plot_script).append(report_script)}});
}

}  // namespace certquad::app
