#include "render/report/plot_data.hpp"

#include <nlohmann/json.hpp>

#include "render/numbers.hpp"

namespace certquad::app {
namespace {

using detail::Round;

/// log10 |x| for a logarithmic axis, or null if x has no place on one.
Json size_of(const std::optional<BigInterval>& x) {
  const std::optional<double> size = log_size(x);
  if (!size) return nullptr;
  return std::round(*size * 1e4) / 1e4;
}

Json curve_json(const detail::Curve& curve) {
  double greatest = 0;
  for (const auto& [u, y] : curve.points) greatest = std::max(greatest, std::abs(y));
  // Seven digits are more than a screen can show, and keep the page small.
  const double scale = greatest == 0 ? 1 : std::pow(10.0, 6 - std::floor(std::log10(greatest)));
  Json points = Json::array();
  for (const auto& [u, y] : curve.points)
    points.push_back({std::round(u * 1e6) / 1e6, std::round(y * scale) / scale});
  return {{"points", points}, {"exponent", curve.exponent}};
}

Json cells_json(const detail::Derivation& derivation) {
  Json cells = Json::array();
  for (std::size_t i = 0; i < derivation.panels.size(); ++i) {
    const detail::Choice& choice = derivation.choices[i];
    const detail::Candidate winner = choice.winners.front().first;
    cells.push_back({{"k", winner.k},
                     {"size", size_of(choice.half_width)},
                     {"extent", extent_text(derivation.panels[i])},
                     {"estimate", choice.estimate ? approximately(*choice.estimate, 12) : "none"},
                     {"remainder", choice.remainder ? enclosure(*choice.remainder, 3) : "none"},
                     {"halfWidth", upper_bound(choice.half_width)},
                     {"winner", describe(winner)}});
  }
  return cells;
}

std::string trend_name(const detail::Comparison& comparison, const detail::Trend& trend) {
  switch (trend.kind) {
    case detail::Trend::Kind::error: return comparison.rounds.front().rules[trend.rule].rule.name;
    case detail::Trend::Kind::paper_bound: return "the paper's best bound";
    case detail::Trend::Kind::all_bounds: return "all bounds together";
    default: return "classical Simpson bound";
  }
}

Json trends_json(const detail::Comparison& comparison) {
  Json trends = Json::array();
  for (const detail::Trend& trend : comparison.trends) {
    const bool is_bound = trend.kind != detail::Trend::Kind::error;
    Json points = Json::array();
    for (const auto& [panels, value] : trend.points)
      points.push_back({{"panels", panels},
                        {"size", size_of(value)},
                        {"text", is_bound ? upper_bound(value) : error_text(value)}});
    trends.push_back({{"name", trend_name(comparison, trend)},
                      {"rule", trend.rule},
                      {"isBound", is_bound},
                      {"slope", order_text(trend.order)},
                      {"points", points}});
  }
  return trends;
}

}  // namespace

Json graph_json(const detail::Graph& graph) {
  return {{"variable", graph.variable},
          {"from", graph.from},
          {"to", graph.to},
          {"curve", curve_json(graph.curve)},
          {"isCut", graph.is_cut}};
}

Json round_json(const Round& round) {
  const detail::RuleComparison& rule = round.rules.front();
  Json bounds = Json::array();
  const std::vector<detail::BoundSum>& sums = rule.winner ? rule.bounds : rule.partial_bounds;
  for (std::size_t i = 0; i < sums.size(); ++i) {
    const detail::BoundSum& sum = sums[i];
    if (!log_size(sum.half_width) || sum.family == detail::BoundSum::Family::composite) continue;
    bounds.push_back({{"k", sum.k},
                      {"name", sum.name},
                      {"size", size_of(*sum.half_width)},
                      {"text", upper_bound(*sum.half_width)},
                      {"wins", rule.winner == i}});
  }
  Json orders = Json::array();
  for (const detail::OrderWork& order : round.derivation.shown.orders) orders.push_back(order.k);
  return {{"orders", orders},
          {"estimate",
           rule.all.refined.estimate ? approximately(*rule.all.refined.estimate, estimate_digits) : "none"},
          {"remainder", rule.all.refined.remainder ? enclosure(*rule.all.refined.remainder, 3) : "none"},
          {"hasBounds", rule.winner || !bounds.empty()},
          {"servedPanels", rule.winner ? Json() : Json(rule.served_panels)},
          {"enclosure", enclosure(round.derivation.enclosure)},
          {"cells", cells_json(round.derivation)},
          {"widest", round.derivation.shown.index},
          {"error", size_of(rule.error)},
          {"errorText", error_text(rule.error)},
          {"best", size_of(rule.all.refined.half_width)},
          {"bounds", bounds}};
}

Json study_json(const detail::Comparison& comparison) {
  Json counts = Json::array();
  for (const Round& round : comparison.rounds) counts.push_back(round.panels);
  return {{"counts", counts}, {"trends", trends_json(comparison)}};
}

Json kernels_json(const detail::PlottedKernels& plotted) {
  const auto& [survey, curves] = plotted;
  Json kernels = Json::array();
  for (std::size_t i = 0; i < curves.size(); ++i)
    kernels.push_back({{"k", survey.orders[i].constants.k}, {"curve", curve_json(curves[i])}});
  return kernels;
}

}  // namespace certquad::app
