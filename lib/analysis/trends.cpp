#include "analysis/trends.hpp"

#include "analysis/comparison.hpp"

namespace certquad::detail {
namespace {

std::optional<BigInterval> value_in(const Round& round, const Trend& trend) {
  const RuleComparison& rule = round.rules[trend.rule];
  switch (trend.kind) {
    case Trend::Kind::error: return rule.error;
    case Trend::Kind::paper_bound: return rule.paper.refined.half_width;
    case Trend::Kind::all_bounds: return rule.all.refined.half_width;
    default: return round.classical_bound;
  }
}

/// By least squares on logarithmic axes.
std::optional<double> fitted_order(std::span<const Trend::Point> points) {
  if (points.size() < 2) return std::nullopt;
  const auto finer = points.last(std::max<std::size_t>((points.size() + 1) / 2, 2));
  const auto log_width = [](const Trend::Point& point) {
    return -std::log10(static_cast<double>(point.panels));
  };
  double mean = 0;
  for (const Trend::Point& point : finer) mean += log_width(point) / static_cast<double>(finer.size());
  double covariance = 0;
  double variance = 0;
  for (const Trend::Point& point : finer) {
    const double offset = log_width(point) - mean;
    covariance += offset * rough_log10(point.value);
    variance += offset * offset;
  }
  return covariance / variance;
}

}  // namespace

std::vector<Trend> trends_of(std::span<const Round> rounds) {
  std::vector<Trend> trends;
  for (std::size_t i = 0; i < rounds.front().rules.size(); ++i) {
    const NamedRule& rule = rounds.front().rules[i].rule;
    trends.push_back({Trend::Kind::error, i});
    if (i == 0) trends.push_back({Trend::Kind::paper_bound, i});
    if (i == 0 && !rule.table->policy().paper_only) trends.push_back({Trend::Kind::all_bounds, i});
    if (rule.name == "simpson") trends.push_back({Trend::Kind::classical, i});
  }
  for (Trend& trend : trends) {
    for (const Round& round : rounds) {
      const std::optional<BigInterval> value = value_in(round, trend);
      if (value && is_resolved(*value)) trend.points.push_back({round.panels, *value});
    }
    trend.order = fitted_order(trend.points);
  }
  return trends;
}

double rough_log10(const BigInterval& x) {
  const Magnitude size = magnitude(x);
  return std::log10(size.mantissa()) + std::log10(2.0) * static_cast<double>(size.exponent());
}

}  // namespace certquad::detail
